import { at } from "../base/collections.ts";
import { count, percent, points, pValue, thousands } from "../base/words.ts";
import { brokeOrFixed, type CasePair, moved } from "../compare/pairing.ts";
import { clustersIn } from "../stats/rearrangements.ts";
import type { Check, GatedSuite } from "./check.ts";
import { type CategoryComparison, type Comparison, categoriesOf, comparisonsOf } from "./comparisons.ts";
import { coverageChecks } from "./coverage.ts";
import { inDoubt, type Regression, type RegressionItem, testRegressions } from "./regression.ts";
import { baselineTrials, gateTrials } from "./trial-counts.ts";

function finding(result: Regression, { tolerance, deterministic }: RegressionItem): string {
  const { verdict, difference, before, after, adjustedP } = result;
  if (Math.abs(difference) < 0.0005 && verdict === "pass") return `Held at ${percent(after)}.`;
  const change = `${difference < 0 ? "Fell" : "Rose"} ${points(difference)}, from ${percent(before)} to ${percent(after)}`;
  if (verdict === "pass") return difference < 0 ? `${change}, within the tolerance.` : `${change}.`;
  if (deterministic) return `${change}; the tolerance is ${points(tolerance)}.`;
  return `${change}, which chance ${verdict === "fail" ? "does not" : "could"} explain (corrected ${pValue(adjustedP)}).`;
}

/** What a pass is worth: the smallest drop that would have been caught, and how to catch a smaller one. */
export function reach({ detectable, toSee, before }: Regression, grouped = false): string {
  if (before === 0) return "The baseline's score is 0, so it cannot fall.";
  const sees =
    detectable === null
      ? `There are too few ${grouped ? "groups" : "cases"} for this gate to see any drop`
      : `This gate sees drops from ${points(detectable)}`;
  if (!toSee) return `${sees}.`;
  const orTrials = toSee.trials === null ? "" : ` or ${count(toSee.trials, "trial")}`;
  return `${sees}; ${count(toSee.cases, "case")}${grouped ? ", in groups like these," : orTrials} would see ${points(toSee.drop)}.`;
}

const trialsOn = (side: "before" | "after", pairs: CasePair[]): number =>
  pairs.reduce((most, pair) => Math.max(most, pair[side].length), 0);

function adviceOn(
  { suite, sheet, pairs, deterministic }: Comparison,
  { verdict, before }: Regression,
): string | undefined {
  const { info, buysTrials } = suite;
  if (deterministic || before === 0) return undefined;
  const callsModel = sheet.outcomes[0]?.task !== undefined;
  const [then, now] = [trialsOn("before", pairs), trialsOn("after", pairs)];
  if (info.autoTrials && !buysTrials && verdict === "inconclusive" && now < gateTrials(info.cases))
    return 'This run was not made by the gate. "casebook gate" buys the trials that settle a doubt, and so does "casebook gate --resume" after a merge.';
  if (info.autoTrials && then < baselineTrials(info.cases) && (callsModel || now > 1))
    return `The baseline of ${info.name} holds ${count(then, "trial")} a case. Save a new one on the main branch: it will hold ${baselineTrials(info.cases)}, and the gate will see smaller drops.`;
  if (!callsModel && verdict === "inconclusive")
    return `If ${info.name} always gives the same answers, set deterministic: true, and any drop beyond the tolerance fails.`;
  return undefined;
}

function checkOf(item: Comparison | CategoryComparison, found: Regression): Check {
  const { about, pairs, replayed } = item;
  const whole = "sheet" in item ? item : undefined;
  // Asking a function again teaches nothing, unless its answers have been seen to vary.
  const steady =
    whole &&
    !whole.sheet.outcomes[0]?.task &&
    pairs.every(({ before }) => before.every((s) => s === before[0]));
  const result = steady && found.toSee ? { ...found, toSee: { ...found.toSee, trials: null } } : found;
  const { broke, fixed } = brokeOrFixed(replayed ? [] : pairs);
  const oldName = whole?.suite.renamedFrom?.get(about.variant);
  const message = [
    oldName && `Compared with ${oldName}, whose place it took.`,
    finding(result, item),
    broke.length + fixed.length > 0 &&
      `${count(broke.length, "case")} broke, and ${thousands(fixed.length)} ${fixed.length === 1 ? "was" : "were"} fixed.`,
    whole && reach(result, clustersIn(pairs).length < pairs.length),
  ];
  return {
    kind: "regression",
    ...about,
    verdict: result.verdict,
    message: message.filter(Boolean).join(" "),
    advice: whole && adviceOn(whole, result),
    cases: result.verdict === "pass" ? undefined : moved(pairs, -1),
    regression: { ...result, pairs: pairs.length, broke, fixed },
  };
}

/** Every suite, variant, scorer and category is tested as one family, so that a wide gate is no likelier to cry wolf. */
const familyOf = (all: Comparison[]): (Comparison | CategoryComparison)[] =>
  all.filter(({ pairs }) => pairs.length > 0).flatMap((each) => [each, ...categoriesOf(each)]);

/** A category that held is left out. */
export function regressionChecks(
  suites: GatedSuite[],
  all: Comparison[] = suites.flatMap(comparisonsOf),
): Check[] {
  const family = familyOf(all);
  const tested = testRegressions(family).flatMap((result, index) => {
    const item = at(family, index);
    return "sheet" in item || result.verdict !== "pass" ? [checkOf(item, result)] : [];
  });
  const unpaired = all
    .filter(({ pairs }) => pairs.length === 0)
    .map(
      ({ about }): Check => ({
        kind: "regression",
        ...about,
        verdict: "error",
        message:
          'No case has a score both here and in the baseline. If the cases were replaced, run "casebook baseline".',
      }),
    );
  return [...tested, ...unpaired, ...all.flatMap(coverageChecks)];
}

/** The variants whose verdict more trials could change, each as often as it has a doubt. */
export function variantsInDoubt(suites: GatedSuite[]): { suite: string; variant: string }[] {
  const all = suites.flatMap(comparisonsOf);
  const family = familyOf(all);
  const doubts = inDoubt(family);
  const lostScores = all.filter((each) =>
    coverageChecks(each).some(({ verdict, coverage }) => verdict === "inconclusive" && coverage?.lostScores),
  );
  return [...family.filter((_, index) => doubts[index]), ...lostScores].map(({ about }) => about);
}
