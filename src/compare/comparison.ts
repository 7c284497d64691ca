import { createTwoFilesPatch } from "diff";
import { caseName } from "../base/case-label.ts";
import { UserError } from "../base/errors.ts";
import { caseLabel } from "../history/case-labels.ts";
import type { Store } from "../store/store.ts";
import type { AutoTrials } from "./auto-trials.ts";
import { type ComparedScores, compareScores } from "./compare-scores.ts";
import { conclusion } from "./conclusion.ts";
import { type DatasetEffect, datasetEffect } from "./dataset-effect.ts";
import type { PairwiseResult } from "./judge-sides.ts";
import { type MovedCase, movedCase } from "./moved-cases.ts";
import { type CaseChanges, caseChanges } from "./pairing.ts";
import type { Side } from "./side.ts";
import { type SideSummary, summariseSide } from "./side-summary.ts";
import { anytimeScores } from "./stop-early.ts";

/** What `casebook compare SUITE A B --json` prints: B against A. */
export interface Comparison extends ComparedScores {
  suite: string;
  a: SideSummary;
  b: SideSummary;
  changes: CaseChanges;
  /** The first few of each kind of change, by their input where the id is generated. */
  changeNames: CaseChanges;
  /** On the first scorer, where the two sides have different cases. */
  datasetEffect?: DatasetEffect;
  /** A unified diff; null if the prompts are the same, or a side has none. */
  promptDiff: string | null;
  /** The cases that moved most on the first scorer, or the one asked for, with both answers. */
  examples: { gained: MovedCase[]; lost: MovedCase[] };
  /** Under --stop-early: how many cases were run, of how many. */
  stoppedEarly?: { cases: number; of: number; seed: number };
  /** Under --trials auto: the trials taken, and what those after the first cost. */
  autoTrials?: AutoTrials;
  /** Under --judge. */
  judge?: PairwiseResult;
  conclusion: string;
}

const CHANGES_NAMED = 3;

type Text = { name: string; source: string };

/** A unified diff. */
export const textDiff = (before: Text, after: Text): string =>
  createTwoFilesPatch(before.name, after.name, before.source, after.source).replace(
    /^(Index: .*\n)?=+\n/,
    "",
  );

function promptDiff(a: Side, b: Side): string | null {
  const patches = a.variants.flatMap(({ prompt: before }, index) => {
    const after = b.variants[index]?.prompt;
    if (!before || !after || before.hash === after.hash) return [];
    return textDiff(before, after);
  });
  return [...new Set(patches)].join("").trimEnd() || null;
}

const casesRun = (a: Side, b: Side): number =>
  new Set([...a.sheet.outcomes, ...b.sheet.outcomes].map(({ caseId }) => caseId)).size;

export function compareSides(
  store: Store,
  a: Side,
  b: Side,
  { examples = 5, allowNone = false, scorer = "" } = {},
): Comparison {
  const rule = a.suite.runId === b.suite.runId ? store.runs.get(a.suite.runId).stoppingRule : undefined;
  const isEarly = rule?.kind === "stop-early";
  const scores = isEarly
    ? anytimeScores(a.sheet, b.sheet, rule)
    : compareScores(a.sheet, b.sheet, rule?.share);
  const all = Object.entries(scores.scorers);
  const [firstName = "", first] = all.find(([name]) => name === scorer) ?? all[0] ?? [];
  if (!first && !allowNone) {
    const reasons = Object.entries(scores.leftOut).map(([name, why]) => `${name}: ${why}.`);
    const error = [...a.sheet.outcomes, ...b.sheet.outcomes].find((outcome) => outcome.error)?.error;
    throw new UserError(
      ["There is nothing to compare.", ...reasons, ...(error ? [`A case errored: ${error}`] : [])].join("\n"),
    );
  }
  const shown = (way: 1 | -1, ids: string[] = []): MovedCase[] =>
    ids.slice(0, examples).map((id) => movedCase(store, a, b, firstName, way, id));
  const changes = caseChanges(a.sheet.cases, b.sheet.cases);
  const hasOtherCases = Object.values(changes).some((ids) => ids.length > 0);
  const named = ({ suite }: Side, ids: string[]): string[] =>
    ids.slice(0, CHANGES_NAMED).map((id) => caseName(id, caseLabel(store, suite, id)));
  // pass@k has an ordinary interval, which stopping would spoil.
  const summary = (side: Side): SideSummary => ({
    ...summariseSide(side),
    ...(isEarly && { reliability: undefined }),
  });
  return {
    suite: b.suite.name,
    a: summary(a),
    b: summary(b),
    ...scores,
    stoppedEarly: isEarly ? { cases: casesRun(a, b), of: a.sheet.cases.length, seed: rule.seed } : undefined,
    changes,
    changeNames: {
      added: named(b, changes.added),
      edited: named(b, changes.edited),
      removed: named(a, changes.removed),
    },
    datasetEffect: first && hasOtherCases ? datasetEffect(a.sheet, b.sheet, firstName, first) : undefined,
    promptDiff: promptDiff(a, b),
    examples: { gained: shown(1, first?.gainedCases), lost: shown(-1, first?.lostCases) },
    conclusion: conclusion(a.label, b.label, scores.scorers),
  };
}
