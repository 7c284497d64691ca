// Accounts for all that the baseline holds and the test did not compare. Each such case is taken to score 0
// now: an edit may have made it easier, and a scorer may have thrown just because the answer was broken.
import { groupBy, isPresent } from "../base/collections.ts";
import { count, percent, points, some } from "../base/words.ts";
import type { CaseScore } from "../results/case-scores.ts";
import { floorFor } from "../results/gate-options.ts";
import { mean, sum } from "../stats/describe.ts";
import { ROUNDING } from "../stats/pair.ts";
import type { Check, Verdict } from "./check.ts";
import { type Comparison, categoryTolerance } from "./comparisons.ts";

type Reason = "removed" | "edited" | "unscored";

const ACCEPT = 'If the change to the cases is meant, run "casebook baseline" and commit it.';

const meanOf = (scores: readonly CaseScore[]): string => percent(mean(scores.map((score) => score.mean)));

/** How much the paired cases' means owe to leaving out unscored trials, beyond what they owed in the baseline. */
function lostTrials({ pairs, saved, sheet, about }: Comparison): number {
  const index = sheet.scorers.findIndex(({ name }) => name === about.scorer);
  const missing = sheet.outcomes.filter(({ scores }) => !isPresent(scores[index]));
  if (missing.length === 0) return 0;
  const now = groupBy(missing, ({ caseId }) => caseId);
  const then = new Map(saved.cases.map(({ id, scores }) => [id, scores[about.scorer]?.length ?? 0]));
  const owed = (scored: number[], all: number): number => mean(scored) * (1 - scored.length / all);
  return sum(
    pairs.map(
      ({ id, before, after }) =>
        owed(after, after.length + (now.get(id)?.length ?? 0)) - owed(before, then.get(id) ?? before.length),
    ),
  );
}

function describe(reason: Reason, cases: CaseScore[], after: CaseScore[]): string {
  const ids = new Set(cases.map(({ id }) => id));
  const now = reason === "edited" ? after.filter(({ id }) => ids.has(id)) : [];
  const what =
    reason === "unscored"
      ? `${count(cases.length, "case")} with no score now`
      : count(cases.length, `${reason} case`);
  return `${what}, which scored ${meanOf(cases)}${now.length > 0 ? ` and now ${meanOf(now)}` : ""}`;
}

/** Undefined where every saved score was compared. */
function coverageCheck(comparison: Comparison, category?: string): Check | undefined {
  const { about, before, after, pairs, sheet, tolerance } = comparison;
  const paired = new Set(pairs.length === before.length ? [] : pairs.map(({ id }) => id));
  const left = pairs.length === before.length ? [] : before.filter(({ id }) => !paired.has(id));
  const partly = lostTrials(comparison);
  const wasCritical = category === undefined ? before.filter(({ critical }) => critical) : [];
  if (left.length === 0 && partly <= ROUNDING && wasCritical.length === 0) return undefined;

  const refs = new Map(sheet.cases.map((ref) => [ref.id, ref]));
  const scored = new Set(after.map(({ id }) => id));
  const byReason = groupBy(left, ({ id, hash }): Reason => {
    if (!refs.has(id)) return "removed";
    return scored.has(id) || refs.get(id)?.hash !== hash ? "edited" : "unscored";
  });
  const unscored = byReason.get("unscored") ?? [];
  const totalOf = (cases: CaseScore[]): number => sum(cases.map((each) => each.mean));
  const lost = Math.max(0, totalOf(unscored) + partly);
  const hidden = totalOf(left) - totalOf(unscored) + lost;
  // An edited case that is still critical is held to its floor, but what it asked before is no longer asked.
  const released = wasCritical.filter(
    ({ id }) => !refs.get(id)?.critical || (left.length > 0 && !paired.has(id) && scored.has(id)),
  );
  if (left.length === 0 && hidden <= ROUNDING && released.length === 0) return undefined;

  // Some category of many has always fallen by chance, and its own test judges that.
  const seenDrop =
    comparison.replayed || category !== undefined ? 0 : -sum(pairs.map(({ change }) => change));
  const worstDrop = (hidden + seenDrop) / before.length;
  const couldHide = hidden > ROUNDING && worstDrop > tolerance + ROUNDING;
  // A judge's slip does not come back trial after trial. A scorer that cannot read the answer does.
  const persists =
    sheet.outcomes.some(({ trial }) => trial > 0) && totalOf(unscored) / before.length > tolerance + ROUNDING;
  const verdict: Verdict =
    (category === undefined && pairs.length * 2 < before.length) || (couldHide && persists)
      ? "error"
      : couldHide || released.length > 0
        ? "inconclusive"
        : "pass";
  const parts = [
    ...[...byReason].map(([reason, cases]) => describe(reason, cases, after)),
    ...(partly > ROUNDING ? ["trials with no score now"] : []),
  ];
  const edited = left.length > unscored.length || released.length > 0;
  const message = [
    parts.length > 0 &&
      `Compared ${pairs.length} of the baseline's ${count(before.length, "case")}, leaving out ${parts.join("; ")}.`,
    released.length > 0 &&
      `${count(released.length, "critical case")} ${released.length === 1 ? "was" : "were"} removed, edited or unmarked: ${some(released.map(({ id }) => id))}.`,
    couldHide && `That could hide a drop of ${points(worstDrop)}.`,
    category === undefined &&
      after.length > 0 &&
      `The whole run scores ${meanOf(after)}, and the baseline ${meanOf(before)}.`,
    verdict !== "pass" && lost > ROUNDING && '"casebook show --case ID" says why a score is missing.',
    verdict !== "pass" && edited && ACCEPT,
  ];
  return {
    kind: "coverage",
    ...about,
    category,
    verdict,
    message: message.filter(Boolean).join(" "),
    cases: verdict === "pass" || unscored.length === 0 ? undefined : unscored.map(({ id }) => id),
    coverage: { saved: before.length, compared: pairs.length, worstDrop, lostScores: lost > ROUNDING },
  };
}

/** A category can be lost outright, and hardly count in the whole. The baseline does not name a removed case's. */
function categoryChecks(comparison: Comparison): Check[] {
  const { about, before, after, pairs, sheet, tolerance, suite } = comparison;
  const index = sheet.scorers.findIndex(({ name }) => name === about.scorer);
  const incomplete = new Set(
    sheet.outcomes.flatMap(({ caseId, scores }) => (isPresent(scores[index]) ? [] : caseId)),
  );
  if (incomplete.size === 0 && pairs.length === before.length) return [];
  const categoryOf = new Map(sheet.cases.map(({ id, category }) => [id, category]));
  const split = <T extends { id: string }>(all: readonly T[]): Map<string | undefined, T[]> =>
    groupBy(all, ({ id }) => categoryOf.get(id));
  const [then, now, paired, refs] = [split(before), split(after), split(pairs), split(sheet.cases)];
  const outcomes = groupBy(sheet.outcomes, ({ caseId }) => categoryOf.get(caseId));
  return [...then].flatMap(([category, saved]) => {
    const compared = paired.get(category) ?? [];
    const lost = saved.length - compared.filter(({ id }) => !incomplete.has(id)).length;
    if (category === undefined || lost === 0) return [];
    // However few the lost cases, they may not be what keeps a category above its floor.
    const floor = floorFor(suite.info.gate?.categories?.[category], about.scorer);
    const room = floor === undefined ? 1 : Math.max(0, mean(saved.map((each) => each.mean)) - floor);
    const own = { cases: refs.get(category) ?? [], outcomes: outcomes.get(category) ?? [] };
    const check = coverageCheck(
      {
        ...comparison,
        ...{ before: saved, after: now.get(category) ?? [], pairs: compared, sheet: { ...sheet, ...own } },
        tolerance: Math.min(room, categoryTolerance(tolerance, lost)),
      },
      category,
    );
    return check && check.verdict !== "pass" ? [check] : [];
  });
}

/** The whole's check and, if that passes, those of the categories that do not. */
export function coverageChecks(comparison: Comparison): Check[] {
  const whole = coverageCheck(comparison);
  if (whole && whole.verdict !== "pass") return [whole];
  return [...(whole ? [whole] : []), ...categoryChecks(comparison)];
}
