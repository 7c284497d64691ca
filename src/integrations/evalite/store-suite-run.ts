// Stores a suite that vitest ran, as the engine would have stored it.
import path from "node:path";
import { groupBy, unique } from "../../base/collections.ts";
import { fingerprint } from "../../base/hash.ts";
import type { Json } from "../../base/json.ts";
import { type Case, idMaker } from "../../dataset/case.ts";
import { type Call, spendOf, totalSpend } from "../../results/spend.ts";
import type { Result, ScorerInfo } from "../../results/trial.ts";
import type { Session } from "../../run/session.ts";
import { sum } from "../../stats/describe.ts";
import { type Scored, UNNAMED, withDistinctNames } from "../../suite/scorer-set.ts";
import type { SuiteRun, TestRun } from "./read-file-run.ts";
import { callOfTrace } from "./traces.ts";

/** Casebook's model wrapper adds these to each trace that it reports. */
type OwnTrace = { call?: Call; error?: string };

/** Many scorers tell their name only in a result. */
function scorersOf({ listing, tests }: SuiteRun): ScorerInfo[] {
  const listed =
    listing?.scorers ?? tests.find(({ scores }) => scores.length > 0)?.scores.map(() => ({ name: "" }));
  const all = (listed ?? []).map((scorer, index) => {
    const told = tests.find(({ scores }) => scores[index]?.name)?.scores[index]?.name;
    return { fingerprint: null, ...scorer, name: told ?? (scorer.name || UNNAMED), models: [] };
  });
  return withDistinctNames(all);
}

function resultOf(
  { output, scores, traces, duration, trial, error: thrown }: TestRun,
  caseId: string,
): Result {
  const error = thrown ?? (traces as OwnTrace[]).findLast((trace) => trace.call ?? trace.error)?.error;
  const scored: Scored[] = error === undefined ? scores : [];
  const valid = (score: unknown): score is number => typeof score === "number" && score >= 0 && score <= 1;
  const own = traces.flatMap((trace) => (trace as OwnTrace).call ?? []);
  const calls = own.length > 0 ? own : traces.filter((trace) => !(trace as OwnTrace).error).map(callOfTrace);
  const started = Date.now() - duration - (traces[0]?.start ?? 0);
  return {
    caseId,
    trial,
    error,
    output: error === undefined ? output : undefined,
    scores: scored.map(({ score }) => (valid(score) ? score : null)),
    details: scored.map(({ score, metadata, unscored }) => ({
      metadata,
      unscored: valid(score) ? undefined : (unscored ?? "The scorer gave no score from 0 to 1."),
    })),
    latencyMs: Math.round(
      duration + sum(calls.map(({ cached, latencyMs }) => (cached ? (latencyMs ?? 0) : 0))),
    ),
    task: totalSpend(calls.map(spendOf)),
    steps: traces.map(({ input, output, start, end }) => ({
      kind: "span",
      name: "trace",
      start: started + start,
      ms: end - start,
      input,
      output,
    })),
  };
}

interface Storing {
  runId: number;
  file: string;
  /** The file has more to do, so a resumed run does it again. */
  unfinished: boolean;
  /** Cases with one input are told apart by their order, which is lost where some were picked out. */
  pickedById: boolean;
}

export function storeSuiteRun(
  { store, project }: Session,
  suite: SuiteRun,
  { runId, file, unfinished, pickedById }: Storing,
): void {
  const { name, listing, tests } = suite;
  const nextId = idMaker();
  const rows = [...groupBy(tests, ({ row }) => row)]
    .sort(([a], [b]) => a - b)
    .map(([row, own]) => {
      // Baselines hold the ids of evalite's form of an input, which differs from ours for bytes.
      const listed = listing?.cases[row];
      const { input = null, expected } = (own.find((each) => each.input !== undefined) ?? listed ?? {}) as {
        input?: Json;
        expected?: Json;
      };
      const item: Case = { id: pickedById && listed ? listed.id : nextId(input), input, expected };
      return { item, own };
    });
  const cases = rows.map(({ item }) => item);
  const { variants } = store.runs.addSuite(
    runId,
    store.results.caseSet(fingerprint(cases), cases),
    {
      name,
      file: path.relative(project.root, file),
      dataset: null,
      cases: cases.length,
      trials: tests.reduce((most, { trial }) => Math.max(most, trial + 1), 1),
      partial: unfinished || listing?.cases.length !== listing?.ids.length,
      scorers: scorersOf(suite),
      skipped: [],
    },
    unique(tests.map(({ variant }) => variant))
      .sort()
      .map((variant) => ({ name: variant })),
  );
  for (const { item, own } of rows)
    for (const test of own)
      store.results.add(variants.find(({ name }) => name === test.variant)?.id ?? 0, resultOf(test, item.id));
}
