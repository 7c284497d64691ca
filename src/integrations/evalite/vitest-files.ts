// Eval files that use vitest itself, for its hooks or mocks, as a part of a run.
import { unique } from "../../base/collections.ts";
import { place } from "../../base/errors.ts";
import { unknownName } from "../../base/suggest.ts";
import { type Filters, narrowsCases, narrowsVariants } from "../../results/filters.ts";
import type { ExternalFiles, ProgressCounter } from "../../run/plan-run.ts";
import type { Session } from "../../run/session.ts";
import type { Suite } from "../../suite/plan-suite.ts";
import type { FileRun } from "./read-file-run.ts";
import { runUnderVitest } from "./run-under-vitest.ts";
import { storeSuiteRun } from "./store-suite-run.ts";
import type { Listing, WorkerRun } from "./worker-run.ts";

interface Wanted extends Pick<WorkerRun, "names" | "declared"> {
  files: string[];
  filters: Filters;
  /** The run's other suites. A filter may name a variant or a case of theirs. */
  others: Suite[];
}

export const vitestFiles = (session: Session, wanted: Wanted): ExternalFiles => ({
  files: wanted.files,
  run: (files, runId, counter) => runFiles(session, runId, { ...wanted, files }, counter),
});

function unknownAmong(
  kind: string,
  names: string[] | undefined,
  known: string[],
  more: string[] = [],
): string[] {
  return (names ?? [])
    .filter((name) => !known.includes(name))
    .map((name) => unknownName(kind, name, unique([...known, ...more])).message);
}

async function runFiles(
  session: Session,
  runId: number,
  { files, names, declared, filters, others }: Wanted,
  counter: ProgressCounter,
): Promise<string[]> {
  const { project, budget, freshSince, store } = session;
  // Workers read the spend so far from the ledger.
  await store.written();
  const taken = new Set(store.runs.suites(runId).map(({ name }) => name));
  const listings: Listing[] = [];
  const problems: string[] = [];

  function onFileEnd({ file, suites, problems: own }: FileRun): void {
    problems.push(...own);
    listings.push(...suites.flatMap(({ listing }) => listing ?? []));
    const stopped = suites.find(({ listing }) => listing?.stopped)?.listing?.stopped;
    if (stopped) session.stop(stopped);
    const unfinished = session.stopped !== undefined || own.length > 0;
    for (const suite of suites) {
      const tests = suite.tests.filter(({ error }) => stopped === undefined || error !== stopped);
      if (tests.length === 0) continue;
      const how = { runId, file, unfinished, pickedById: Boolean(filters.cases?.length) };
      if (taken.has(suite.name))
        problems.push(`${place(file)}: another suite is also named "${suite.name}". Rename one.`);
      else store.transaction(() => storeSuiteRun(session, { ...suite, tests }, how));
      taken.add(suite.name);
    }
  }

  const outside = await runUnderVitest(project, {
    files,
    worker: { root: project.root, runId, maxCost: budget?.mostUsd, freshSince, names, declared, filters },
    signal: session.models.signal,
    counter,
    onFileEnd,
  });
  // A run that was stopped says nothing of which suites its files hold.
  if (session.stopped) return problems;
  const unknown = [
    ...unknownAmong("suite", names, [...taken, ...listings.map(({ name }) => name)], store.runs.suiteNames()),
    ...unknownAmong("variant", filters.variants, [
      ...listings.flatMap(({ variants }) => variants),
      ...others.flatMap(({ variants }) => variants.map(({ info }) => info.name)),
    ]),
    ...unknownAmong("case", filters.cases, [
      ...listings.flatMap(({ ids }) => ids),
      ...others.flatMap(({ dataset }) => dataset.cases.map(({ id }) => id)),
    ]),
  ];
  const all = [...outside, ...problems, ...unknown];
  if (taken.size > 0 || all.length > 0) return all;
  const isFiltered = narrowsCases(filters) || narrowsVariants(filters);
  return [
    `Nothing ran: ${isFiltered ? "no case and variant match all the filters" : "the evalite files hold no cases"}.`,
  ];
}
