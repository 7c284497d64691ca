import { groupBy, isPresent } from "../base/collections.ts";
import { count, duration, percent, usd } from "../base/words.ts";
import { activeScorers, caseScores } from "../results/case-scores.ts";
import { type CaseRule, caseRules, type Floors, floorFor } from "../results/gate-options.ts";
import type { Scoresheet, SuiteInfo } from "../results/records.ts";
import { totalSpend } from "../results/spend.ts";
import { mean, percentile } from "../stats/describe.ts";
import { ROUNDING } from "../stats/pair.ts";
import type { Check } from "./check.ts";

/** Each scorer that ran and has a floor. One that did not run is an integrity fault. */
const floorsOf = (sheet: Scoresheet, floors: Floors | undefined): { scorer: string; floor: number }[] =>
  activeScorers(sheet).flatMap(({ name }) => {
    const floor = floorFor(floors, name);
    return floor === undefined ? [] : [{ scorer: name, floor }];
  });

function floorChecks(sheet: Scoresheet, floors: Floors | undefined, category?: string): Check[] {
  return floorsOf(sheet, floors).map(({ scorer, floor }): Check => {
    const scores = caseScores(sheet, scorer).filter(
      (score) => category === undefined || score.category === category,
    );
    const about = { kind: "floor", scorer, category } as const;
    if (scores.length === 0)
      return { ...about, verdict: "error", message: "There is no score to hold to the floor." };
    const average = mean(scores.map((score) => score.mean));
    const held = average >= floor - ROUNDING;
    const below = scores.filter((score) => score.mean < floor).sort((a, b) => a.mean - b.mean);
    return {
      ...about,
      verdict: held ? "pass" : "fail",
      message: `${percent(average)} ${held ? "meets" : "is below"} the floor of ${percent(floor)}.`,
      cases: held ? undefined : below.map(({ id }) => id),
    };
  });
}

/** Every trial must be seen to reach the floor: one with no score may be the one that failed. */
function criticalChecks(sheet: Scoresheet, floors: Floors = 1): Check[] {
  const critical = sheet.cases.filter((ref) => ref.critical).map(({ id }) => id);
  if (critical.length === 0) return [];
  const byCase = groupBy(sheet.outcomes, ({ caseId }) => caseId);
  return floorsOf(sheet, floors).map(({ scorer, floor }): Check => {
    const index = sheet.scorers.findIndex(({ name }) => name === scorer);
    const trialsOf = (id: string): (number | null)[] =>
      byCase.get(id)?.map(({ scores }) => scores[index] ?? null) ?? [null];
    const lowestOf = (id: string): number => Math.min(...trialsOf(id).filter(isPresent));
    const failed = critical
      .filter((id) => lowestOf(id) < floor - ROUNDING)
      .sort((a, b) => lowestOf(a) - lowestOf(b));
    const unscored = critical.filter((id) => trialsOf(id).includes(null) && !failed.includes(id));
    const about = { kind: "critical", scorer } as const;
    const ofAll = `of ${count(critical.length, "critical case")}`;
    const message = [
      failed[0] !== undefined &&
        `${failed.length} ${ofAll} failed. The lowest trial scored ${percent(lowestOf(failed[0]))}, and each needs ${percent(floor)}.`,
      unscored.length > 0 && `No score for ${unscored.length} ${ofAll}, in one trial or more.`,
    ];
    if (failed.length + unscored.length === 0)
      return { ...about, verdict: "pass", message: `${critical.length} ${ofAll} passed.` };
    return {
      ...about,
      verdict: unscored.length > 0 ? "error" : "fail",
      message: message.filter(Boolean).join(" "),
      cases: [...failed, ...unscored],
    };
  });
}

/** "Passes at least 8 of 10 trials". More trials are held to the same share, and fewer cannot be judged. */
function caseRuleCheck(sheet: Scoresheet, { passes, of, score = 1, cases }: CaseRule): Check {
  const kind = "perCase";
  const rule = `at least ${passes} of ${count(of, "trial")}`;
  const floors = floorsOf(sheet, score).map(({ scorer, floor }) => ({
    index: sheet.scorers.findIndex(({ name }) => name === scorer),
    floor,
  }));
  const byCase = groupBy(sheet.outcomes, ({ caseId }) => caseId);
  const tallies = sheet.cases
    .filter(({ id }) => cases?.includes(id) ?? true)
    .map(({ id }) => {
      const trials = byCase.get(id) ?? [];
      const passedIfUnscoredIs = (standIn: number): number =>
        trials.filter(({ scores }) =>
          floors.every(({ index, floor }) => (scores[index] ?? standIn) >= floor - ROUNDING),
        ).length;
      return { id, trials: trials.length, passed: passedIfUnscoredIs(-1), atBest: passedIfUnscoredIs(1) };
    });
  const ids = (some: { id: string }[]): string[] => some.map(({ id }) => id);
  const ofAll = `of ${count(tallies.length, "case")}`;
  if (floors.length === 0 || tallies.length === 0)
    return {
      kind,
      verdict: "error",
      message: `The rule of ${rule} covers no ${tallies.length === 0 ? "case" : "scorer"}.`,
    };
  const short = tallies.filter(({ trials }) => trials < of);
  if (short.length > 0) {
    const message = `${short.length} ${ofAll} had too few trials to pass ${rule}. Give them ${of}, with the suite's trials or --trials.`;
    return { kind, verdict: "error", message, cases: ids(short) };
  }
  const missed = tallies
    .filter(({ passed, trials }) => passed * of < passes * trials)
    .sort((a, b) => a.passed / a.trials - b.passed / b.trials);
  const failed = missed.filter(({ atBest, trials }) => atBest * of < passes * trials);
  if (failed[0]) {
    const message = `${failed.length} ${ofAll} did not pass ${rule}. The worst passed ${failed[0].passed} of ${failed[0].trials}.`;
    return { kind, verdict: "fail", message, cases: ids(failed) };
  }
  if (missed.length > 0) {
    const message = `${missed.length} ${ofAll} had too many unscored trials to pass ${rule}.`;
    return { kind, verdict: "error", message, cases: ids(missed) };
  }
  return { kind, verdict: "pass", message: `${tallies.length} ${ofAll} passed ${rule}.` };
}

function budgetCheck(
  what: string,
  value: number | null,
  most: number | undefined,
  show: (n: number) => string,
): Check[] {
  if (most === undefined) return [];
  if (value === null)
    return [
      {
        kind: "budget",
        verdict: "error",
        message: `The ${what} is unknown, so its budget cannot be checked.`,
      },
    ];
  const within = value <= most + ROUNDING;
  return [
    {
      kind: "budget",
      verdict: within ? "pass" : "fail",
      message: `The ${what}, ${show(value)}, is ${within ? "within" : "over"} the budget of ${show(most)}.`,
    },
  ];
}

const noLatency = (answers: number): Check => ({
  kind: "budget",
  verdict: "error",
  message: `The p95 latency is unknown: ${count(answers, "answer")} came from a batch. Run with --no-cache and without --batch.`,
});

/** The fixed limits on one variant: floors, rules for single cases, and budgets. */
export function limitChecks(sheet: Scoresheet, { gate = {}, autoTrials }: SuiteInfo): Check[] {
  // The trials that the gate added are no part of what the variant costs.
  const asked = autoTrials ? sheet.outcomes.filter(({ trial }) => trial === 0) : sheet.outcomes;
  const latencies = sheet.outcomes
    .filter(({ error }) => error === undefined)
    .map(({ latencyMs }) => latencyMs);
  const timed = latencies.filter((ms) => ms !== null);
  const batched = latencies.length - timed.length;
  return [
    ...floorChecks(sheet, gate.min),
    ...Object.entries(gate.categories ?? {}).flatMap(([category, floors]) =>
      floorChecks(sheet, floors, category),
    ),
    ...criticalChecks(sheet, gate.critical),
    ...caseRules(gate).map((rule) => caseRuleCheck(sheet, rule)),
    ...budgetCheck(
      batched > 0 ? "cost at batch prices" : "cost",
      totalSpend(asked.map(({ task }) => task)).costUsd,
      gate.maxCostUsd,
      usd,
    ),
    ...(batched > 0 && gate.maxP95LatencyMs !== undefined
      ? [noLatency(batched)]
      : budgetCheck("p95 latency", percentile(timed, 0.95), gate.maxP95LatencyMs, duration)),
  ];
}
