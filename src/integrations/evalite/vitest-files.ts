// Eval files that use vitest itself, for its hooks or mocks, as a part of a run.
import { unique } from "../../base/collections.ts";
import { place } from "../../base/errors.ts";
import { unknownName } from "../../base/suggest.ts";
import { count } from "../../base/words.ts";
import type { Project } from "../../config/project.ts";
import { type Filters, narrowsCases, narrowsVariants } from "../../results/filters.ts";
import type { ExternalFiles, ProgressCounter } from "../../run/plan-run.ts";
import type { Session } from "../../run/session.ts";
import type { Suite } from "../../suite/plan-suite.ts";
import type { FileRun } from "./read-file-run.ts";
import { listUnderVitest, runUnderVitest } from "./run-under-vitest.ts";
import { storeSuiteRun } from "./store-suite-run.ts";
import type { Listing, WorkerRun } from "./worker-run.ts";

/** One of a project's eval files, with the files that it imports and the suites that this process found in it. */
interface Found {
  file: string;
  sources: string[];
  suites: { name: string }[];
  needsVitest?: boolean;
}

interface Wanted extends Pick<WorkerRun, "names"> {
  files: string[];
  found: Found[];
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

async function importedSuites(
  project: Project,
  files: string[],
  found: Found[],
): Promise<WorkerRun["imported"]> {
  const importsOf = (file: string): Found[] => {
    const { sources = [] } = found.find((each) => each.file === file) ?? {};
    return found.filter((each) => each.file !== file && sources.includes(each.file));
  };
  const toList = unique(files.flatMap(importsOf))
    .filter(({ needsVitest }) => needsVitest)
    .map(({ file }) => file);
  const listed = toList.length > 0 ? await listUnderVitest(project, toList) : [];
  const namesIn = ({ file, suites }: Found): string[] =>
    [...suites, ...listed.filter((each) => each.file === file)].map(({ name }) => name);
  return Object.fromEntries(files.map((file) => [file, importsOf(file).flatMap(namesIn)]));
}

async function runFiles(
  session: Session,
  runId: number,
  { files, names, found, filters, others }: Wanted,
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
      // A stop fails the tests that it cuts short.
      const tests = suite.tests.filter(({ error }) => !session.stopped || error === undefined);
      const left = suite.listing?.blocks.length
        ? suite.listing.cases.length - unique(tests.map(({ row }) => row)).length
        : 0;
      if (left > 0 && !unfinished) session.notify(`Vitest skipped ${count(left, "case")} of ${suite.name}.`);
      if (tests.length === 0) continue;
      const how = { runId, file, unfinished, pickedById: Boolean(filters.cases?.length) };
      if (taken.has(suite.name))
        problems.push(`${place(file)}: another suite is also named "${suite.name}". Rename one.`);
      else store.transaction(() => storeSuiteRun(session, { ...suite, tests }, how));
      taken.add(suite.name);
    }
  }

  const declared = found.flatMap(({ suites }) => suites.map(({ name }) => name));
  const imported = await importedSuites(project, files, found);
  const outside = await runUnderVitest(project, {
    files,
    worker: {
      root: project.root,
      runId,
      maxCost: budget?.mostUsd,
      freshSince,
      names,
      declared,
      imported,
      filters,
    },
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
