import { UserError } from "../base/errors.ts";
import type { Evaluation } from "../compare/run-verdicts.ts";
import { withVerdicts } from "../compare/run-verdicts.ts";
import { runReport } from "../history/run-report.ts";
import { shardFile, writeShard } from "../history/shard-file.ts";
import { activeScorers } from "../results/case-scores.ts";
import type { Filters } from "../results/filters.ts";
import type { TrialResult } from "../results/trial.ts";
import type { CallTally, DryRun } from "../run/dry-run.ts";
import { countingInterceptor, dryRun } from "../run/dry-run.ts";
import { executeRun, type RunOptions } from "../run/execute-run.ts";
import type { RunPlan } from "../run/plan-run.ts";
import type { Resume } from "../run/resume.ts";
import { isFinished, runToResume } from "../run/resume.ts";
import type { Interceptor, Session } from "../run/session.ts";
import type { Store } from "../store/store.ts";
import type { Untyped } from "../suite/scorer.ts";
import type { CallOptions, Opened, SuiteDefinition, Suites } from "./open.ts";
import { asPrinted, withSession } from "./open.ts";
export interface EvaluateOptions extends CallOptions {
  filters?: Omit<Filters, "suites" | "gatedOnly">;
  /** Finishes the project's latest run with these suites and filters; "retry-errors" also redoes what errored. */
  resume?: boolean | "retry-errors";
  /** Where a shard's file goes. */
  out?: string;
}

export function resumeOf(
  session: Session,
  filters: Filters,
  how: EvaluateOptions["resume"],
): Resume | undefined {
  if (!how) return undefined;
  const run = runToResume(session.store, filters);
  const retryErrors = how === "retry-errors";
  if (!run) session.notify("There is no run to resume, so this is a new one.");
  else if (!retryErrors && run.problems.length === 0 && isFinished(session.store, run))
    session.notify(`Run ${run.id} had already finished. For a new run, leave out --resume.`);
  return run && { run, retryErrors };
}

async function planned(
  { session, names, plan }: Opened,
  options: EvaluateOptions,
): Promise<{ plan: RunPlan; resume?: Resume }> {
  const filters = { suites: names, ...options.filters };
  const resume = resumeOf(session, filters, options.resume);
  if (resume) session.resumeBatches(resume.run);
  if (options.out && !(resume?.run.filters ?? filters).shard)
    throw new UserError("--out names the file of a --shard.");
  return { plan: await plan(resume?.run.filters ?? filters), resume };
}

/** A run that `baseline` or `gate` began is finished with the trials that they would have taken. */
async function driveOf(session: Session, { run }: Resume): Promise<RunOptions["drive"]> {
  if (run.command === "run") return undefined;
  const { ALL_TRIALS, NO_MORE_TRIALS, driveTrials } = await import("../gate/auto-trials.ts");
  const { settleDoubts } = await import("../gate/gate-run.ts");
  const { readBaseline } = await import("../gate/baseline-file.ts");
  const doubts = settleDoubts(session.store, (suite) => readBaseline(session.project.root, suite));
  const policy =
    run.command === "merge"
      ? NO_MORE_TRIALS
      : run.command === "gate" && !run.filters.shard
        ? doubts
        : ALL_TRIALS;
  return (active) => driveTrials(session, active, policy);
}

function resultsOf({ runs, results }: Store, runId: number): TrialResult[] {
  return runs.suites(runId).flatMap((suite) =>
    results.caseRefs(suite.setId).flatMap(({ id }) => {
      const { input, expected } = results.case(suite.setId, id) ?? {};
      return suite.variants.flatMap((variant) =>
        results.trials(variant.id, id).map(({ caseId, trial, output, error, fault, latencyMs, scores }) => ({
          ...{
            suite: suite.name,
            variant: variant.name,
            caseId,
            trial,
            input,
            expected,
            output,
            error,
            fault,
            latencyMs,
          },
          scores: Object.fromEntries(
            activeScorers(suite).map((scorer) => [
              scorer.name,
              scores[suite.scorers.indexOf(scorer)] ?? null,
            ]),
          ),
        })),
      );
    }),
  );
}

/**
 * Runs suites, and gives the document that `casebook run --json` prints. With values alone it reads no config
 * and writes nothing. Bad input rejects; a case that errors is counted in the document.
 */
export function evaluate<Input = Untyped, Out = string, Expected = Untyped>(
  suite: SuiteDefinition<Input, Out, Expected> | readonly SuiteDefinition[],
  options?: EvaluateOptions,
): Promise<
  Evaluation & {
    /** Every answer. It is not enumerable, and so no part of the JSON. */ results: TrialResult[];
  }
>;
export function evaluate(suites: string | readonly string[], options?: EvaluateOptions): Promise<Evaluation>;
export function evaluate(suites: Suites, options: EvaluateOptions = {}): Promise<Evaluation> {
  return withSession(suites, options, async (opened) => {
    const { session, declarations } = opened;
    const { store } = session;
    const { plan, resume } = await planned(opened, options);
    const runId = await executeRun(session, plan, {
      command: "run",
      resume,
      onProgress: options.onProgress,
      drive: resume && (await driveOf(session, resume)),
    });
    const { shard } = plan.filters;
    if (shard) writeShard(store, runId, plan.selections, options.out ?? shardFile(shard));
    const evaluation = asPrinted(withVerdicts(store, runReport(store, runId)));
    if (declarations.length === 0) return evaluation;
    return Object.defineProperty(evaluation, "results", { value: resultsOf(store, runId) });
  });
}

/** Says how many calls `evaluate` would make, and at what cost, as `casebook run --dry-run --json` does. */
export function estimate(suites: Suites, options: EvaluateOptions = {}): Promise<DryRun> {
  const calls: CallTally = new Map();
  const interceptor = (store: Store): Interceptor => countingInterceptor(calls, store);
  return withSession(suites, { ...options, interceptor }, async (opened) =>
    asPrinted(await dryRun(opened.session, (await planned(opened, options)).plan, calls)),
  );
}
