import { UserError } from "../../base/errors.ts";
import { findRoot } from "../../base/project-root.ts";
import { unknownName } from "../../base/suggest.ts";
import { count } from "../../base/words.ts";
import type { Evaluation } from "../../compare/run-verdicts.ts";
import { withVerdicts } from "../../compare/run-verdicts.ts";
import { caseReport, suiteOfRun } from "../../history/case-report.ts";
import { readNotes } from "../../history/notes-file.ts";
import { isComplete, runReport } from "../../history/run-report.ts";
import { caseDocument } from "../../report/case-document.ts";
import { historyDocument, runDocument } from "../../report/run-document.ts";
import { ownModelBlocks } from "../../report/run-overview.ts";
import type { PruneOptions } from "../../store/prune.ts";
import { openStore } from "../../store/store.ts";
import { notice, type Output, present } from "../output.ts";

/** A run's number as it is typed; undefined for the latest. */
export function runNumber(text: string | undefined): number | undefined {
  if (text === undefined || text === "latest") return undefined;
  if (/^\d+$/.test(text)) return Number(text);
  throw new UserError(`"${text}" is not a run. Give a number from "casebook runs", or "latest".`);
}

export interface RunOutput extends Output {
  verbose?: boolean;
}

/** Shows a run that has just ended, and gives its exit code. */
export function presentRun(flags: RunOutput, report: Evaluation): number {
  const { comparisons: verdicts } = report;
  const short = report.suites.length > 1 && !flags.verbose;
  present(flags, report, () => [
    ...runDocument({ ...report, problems: [] }, { verdicts, short }),
    ...(report.command === "run" ? ownModelBlocks(report, verdicts) : []),
  ]);
  report.problems.forEach(notice);
  const errored = report.suites.some(({ variants }) => variants.some(({ errors }) => errors > 0));
  if (report.status === "stopped") notice("To finish this run: casebook run --resume");
  else if (errored) notice("To redo only the cases that errored: casebook run --retry-errors");
  return isComplete(report) ? 0 : 2;
}

export function runs(suite: string | undefined, flags: Output & { limit: number }): void {
  const store = openStore(findRoot());
  const known = store.runs.suiteNames();
  if (suite !== undefined && !known.includes(suite)) throw unknownName("run of a suite named", suite, known);
  const reports = store.runs
    .list(flags.limit, suite)
    .map(({ id }) => runReport(store, id))
    .map((report) => ({ ...report, suites: report.suites.filter(({ name }) => name === (suite ?? name)) }));
  present(flags, { runs: reports }, () => historyDocument(reports));
}

export function show(run: string | undefined, flags: Output & { suite?: string; case?: string }): void {
  const store = openStore(findRoot());
  const { id } = store.runs.get(runNumber(run));
  if (flags.case !== undefined) {
    const report = caseReport(store, id, flags.case, flags.suite);
    const notes = readNotes(findRoot(), report.suite).filter((note) => note.case === flags.case);
    present(flags, { ...report, notes }, () => caseDocument(report, notes));
    return;
  }
  const report = runReport(store, id);
  const only = flags.suite === undefined ? undefined : suiteOfRun(store, id, flags.suite).name;
  if (only) report.suites = report.suites.filter(({ name }) => name === only);
  const shown = withVerdicts(store, report);
  present(flags, shown, () => runDocument(report, { verdicts: shown.comparisons }));
}

export function clearCache(flags: Output): void {
  const removed = openStore(findRoot()).cache.clear();
  present(flags, { removed }, () => [{ text: `Removed ${count(removed, "cached answer")}.` }]);
}

export function prune(flags: Output & PruneOptions): void {
  const pruned = openStore(findRoot()).prune(flags);
  const [before, after] = Object.values(pruned.bytes).map((bytes) => `${(bytes / 1e6).toFixed(1)} MB`);
  const what = `${count(pruned.runs, "run")} and ${count(pruned.answers, "cached answer")}`;
  present(flags, pruned, () => [
    {
      text: flags.dryRun
        ? `Would remove ${what}, from ${before}.`
        : `Removed ${what}: ${before} is now ${after}.`,
    },
  ]);
}
