import path from "node:path";
import type { Evalite } from "evalite/types";
import { getOrCreate, groupBy, unique } from "../../base/collections.ts";
import { place } from "../../base/errors.ts";
import { fingerprint } from "../../base/hash.ts";
import { asText, isRecord, type Json } from "../../base/json.ts";
import { unknownName } from "../../base/suggest.ts";
import { type Case, idMaker } from "../../dataset/case.ts";
import { type Filters, narrowsCases, narrowsVariants } from "../../results/filters.ts";
import type { Call } from "../../results/spend.ts";
import { spendOf, totalSpend } from "../../results/spend.ts";
import type { Result } from "../../results/trial.ts";
import type { ExternalFiles, ProgressCounter } from "../../run/plan-run.ts";
import type { Session } from "../../run/session.ts";
import { sum } from "../../stats/describe.ts";
import type { Suite } from "../../suite/plan-suite.ts";
import { DEFAULT_VARIANT } from "./plain.ts";
import type { EvaliteRun } from "./run-under-vitest.ts";
import { runUnderVitest } from "./run-under-vitest.ts";
import { callOfTrace } from "./traces.ts";
import type { FilteredTest } from "./worker-run.ts";

/** A test's result, with what the worker said of it in a run with filters. */
type Submitted = Evalite.Eval & Partial<FilteredTest>;

interface Wanted extends Pick<EvaliteRun, "files" | "names"> {
  filters: Filters;
  /** The run's other suites. A filter may name a variant or a case of theirs. */
  others: Suite[];
}

/** Eval files that use vitest itself, for its hooks or mocks. `names` are the suites wanted; all, if there are none. */
export const vitestFiles = (session: Session, wanted: Wanted): ExternalFiles => ({
  files: wanted.files,
  run: (files, runId, counter) => runFiles(session, runId, { ...wanted, files }, counter),
});

async function runFiles(
  session: Session,
  runId: number,
  { files, names, filters, others }: Wanted,
  counter: ProgressCounter,
): Promise<string[]> {
  const { variants, cases, limit, trials } = filters;
  const isFiltered = narrowsCases(filters) || narrowsVariants(filters);
  const { project, budget, freshSince, store } = session;
  // Workers read the spend so far from the ledger.
  await store.written();
  const pending = new Map<string, Submitted[]>();
  const taken = new Set(session.store.runs.suites(runId).map(({ name }) => name));
  const problems: string[] = [];
  const seen = {
    suite: new Set<string>(),
    variant: new Set(others.flatMap((suite) => suite.variants.map(({ info }) => info.name))),
    case: new Set(others.flatMap(({ dataset }) => dataset.cases.map(({ id }) => id))),
  };

  // A case's id depends on the cases before it, so a file's results are stored together.
  function storeFile(file: string): void {
    for (const [name, evals] of groupBy(
      pending.get(file) ?? [],
      (each) => each.variantGroup ?? each.suiteName,
    )) {
      if (taken.has(name))
        problems.push(`${place(file)}: another suite is also named "${name}". Rename one.`);
      else session.store.transaction(() => storeSuite(session, runId, name, evals));
      taken.add(name);
    }
    pending.delete(file);
  }

  const outside = await runUnderVitest(session.project, {
    files,
    names,
    trials,
    worker: {
      root: project.root,
      runId,
      maxCost: budget?.mostUsd,
      freshSince,
      filters: isFiltered ? { variants, cases, limit } : undefined,
    },
    signal: session.models.signal,
    onCollected: counter.expect,
    onFileEnd: storeFile,
    onTest(submitted, filtered) {
      if (filtered) {
        seen.suite.add(filtered.suite);
        seen.variant.add(filtered.variant);
        if (filtered.caseId !== undefined) seen.case.add(filtered.caseId);
      }
      if (!submitted) return counter.expect(filtered ? -1 : 0);
      // Cases with one input are told apart by their order, which is lost where some are picked out.
      const caseId = cases?.length ? filtered?.caseId : undefined;
      getOrCreate(pending, submitted.filepath, () => []).push({ ...submitted, ...filtered, caseId });
      counter.advance(submitted.status === "fail");
    },
  });
  for (const file of pending.keys()) storeFile(file);
  // A run that was stopped says nothing of which suites its files hold.
  if (session.stopped) return problems;
  const suiteNames = unique([...taken, ...session.store.runs.suiteNames()]);
  const unknown = [
    ...unknownAmong(
      "suite",
      names.filter((name) => !taken.has(name) && !seen.suite.has(name)),
      suiteNames,
    ),
    ...unknownAmong(
      "variant",
      variants?.filter((name) => !seen.variant.has(name)),
      seen.variant,
    ),
    ...unknownAmong(
      "case",
      cases?.filter((id) => !seen.case.has(id)),
      seen.case,
    ),
  ];
  if (taken.size === 0 && unknown.length === 0)
    problems.push(
      `Nothing ran: ${isFiltered ? "no case and variant match all the filters" : "the evalite files hold no cases"}.`,
    );
  return [...outside, ...problems, ...unknown];
}

const unknownAmong = (kind: string, names: string[] = [], known: Iterable<string>): string[] =>
  names.map((name) => unknownName(kind, name, [...known]).message);

function storeSuite(
  { store, project, stopped }: Session,
  runId: number,
  name: string,
  evals: Submitted[],
): void {
  evals.sort((a, b) => a.order - b.order);
  const trials = evals.reduce((most, each) => Math.max(most, (each.trialIndex ?? 0) + 1), 1);
  const rows = groupBy(evals, (each) => Math.floor(each.order / trials));
  const nextId = idMaker();
  const cases = [...rows.values()].map((row): Case => {
    const { input = null, expected } = (row.find((each) => each.input !== undefined) ?? {}) as {
      input?: Json;
      expected?: Json;
    };
    return { id: row[0]?.caseId ?? nextId(input), input, expected };
  });
  const names = (evals.find((each) => each.scores.length > 0)?.scores ?? []).map((score) => score.name);
  const scorers = names.map((scorer, index) => {
    const nth = names.slice(0, index + 1).filter((each) => each === scorer).length;
    return { name: nth > 1 ? `${scorer}-${nth}` : scorer, fingerprint: null, models: [] };
  });
  const variantOf = (each: Evalite.Eval): string => each.variantName ?? DEFAULT_VARIANT;
  const file = path.relative(project.root, evals[0]?.filepath ?? "");
  const { variants } = store.runs.addSuite(
    runId,
    store.results.caseSet(fingerprint(cases), cases),
    {
      name,
      file,
      dataset: null,
      cases: cases.length,
      trials,
      partial: stopped !== undefined || evals.some(({ partial }) => partial),
      scorers,
      skipped: [],
    },
    unique(evals.map(variantOf))
      .sort()
      .map((variant) => ({ name: variant })),
  );
  [...rows.values()].forEach((row, index) => {
    for (const each of row) {
      const variant = variants.find(({ name }) => name === variantOf(each));
      store.results.add(variant?.id ?? 0, resultOf(each, cases[index]?.id ?? ""));
    }
  });
}

function resultOf(
  { status, output, scores, traces, duration, trialIndex }: Evalite.Eval,
  caseId: string,
): Result {
  const failed = status === "fail";
  const valid = (score: unknown): score is number => typeof score === "number" && score >= 0 && score <= 1;
  // Casebook's model wrapper adds the call to each trace that it reports.
  const own = traces.flatMap((trace) => (trace as { call?: Call }).call ?? []);
  const calls = own.length > 0 ? own : traces.map(callOfTrace);
  const started = Date.now() - duration - (traces[0]?.start ?? 0);
  return {
    caseId,
    trial: trialIndex ?? 0,
    error: failed
      ? asText(isRecord(output) ? (output.message ?? "The data could not be loaded.") : output)
      : undefined,
    output: failed ? undefined : output,
    scores: scores.map(({ score }) => (valid(score) ? score : null)),
    details: scores.map(({ score, metadata }) => ({
      metadata,
      unscored: valid(score) ? undefined : "The scorer gave no score from 0 to 1.",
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
