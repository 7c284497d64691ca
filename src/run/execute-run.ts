import { messageOf } from "../base/errors.ts";
import { thisProcess } from "../base/process-identity.ts";
import { some } from "../base/words.ts";
import type { BatchProgress } from "../model/batch/batches.ts";
import type { RunInfo, Scoresheet } from "../results/records.ts";
import type { Result } from "../results/trial.ts";
import type { Suite } from "../suite/plan-suite.ts";
import type { Trial } from "../suite/run-trial.ts";
import type { Variant } from "../suite/variant.ts";
import { gitState } from "./git.ts";
import type { ProgressCounter, RunPlan } from "./plan-run.ts";
import { Recorder } from "./recorder.ts";
import type { Resume } from "./resume.ts";
import { reopen } from "./resume.ts";
import type { TrialOptions } from "./run-trials.ts";
import { runTrials, trialsOf } from "./run-trials.ts";
import type { Session } from "./session.ts";
export interface Progress {
  done: number;
  /** It grows if trials are added. */
  total: number;
  errors: number;
  /** Given while batches are awaited. */
  batches?: BatchProgress;
}

export interface RunOptions extends Pick<TrialOptions, "shouldStop"> {
  command: string;
  /** Resumes a stored run, and starts none. */
  resume?: Resume;
  onProgress?(progress: Progress): void;
  onResult?(result: Result, trial: Trial): void;
  /** Runs the trials. By default it adds those of the plan; it may add more, at any time until it ends. */
  drive?(run: ActiveRun): Promise<unknown>;
  /** Asked when the run ends, and stored with it. */
  stoppingRule?(): RunInfo["stoppingRule"];
}

export interface ActiveRun {
  id: number;
  plan: RunPlan;
  /** Resolves when these trials have ended, or the session has been stopped. */
  add(trials: Trial[]): Promise<void>;
  /** One variant's results so far. */
  scoresheet(suite: Suite, variant: Variant): Scoresheet;
  /** How many trials the store holds of the variant's case that has most, and whether any errored. */
  extent(suite: Suite, variant: Variant): { trials: number; errored: boolean };
}

async function startRun(
  session: Session,
  plan: RunPlan,
  { command, resume }: RunOptions,
): Promise<[number, RunInfo]> {
  const { store, project } = session;
  // Under --no-cache, the answers that the run itself has made are fresh.
  if (resume) session.freshSince = resume.run.freshSince ?? session.freshSince;
  const info: RunInfo = {
    command: resume && command === "run" ? resume.run.command : command,
    filters: plan.filters,
    git: resume ? resume.run.git : project.keepsHistory ? await gitState(project.root) : null,
    ...thisProcess(),
    freshSince: session.freshSince,
    batch: session.batches?.submits || undefined,
    notices: [...session.notices],
    problems: [...plan.problems],
  };
  const id = resume?.run.id ?? store.runs.start(info);
  if (resume) store.runs.update(id, "running", info);
  session.tracer?.startRun(id, info);
  return [id, info];
}

function notePendingBatches(session: Session, what: string): void {
  const left = session.batches?.host.records.pending().filter(({ cancelled }) => !cancelled) ?? [];
  if (left.length === 0) return;
  const names = some(left.map(({ id, model }) => `${id ?? "a batch whose id was not heard"} (${model})`));
  session.notify(
    `${what}: ${names}. A run that asks the same collects a batch, as --resume does; "casebook run --cancel-batches" gives it up.`,
  );
}

/** Runs a plan, and returns the run's id. Whatever happens, the results so far are in the store. */
export async function executeRun(session: Session, given: RunPlan, options: RunOptions): Promise<number> {
  const { resume, onProgress, onResult, shouldStop } = options;
  const { store } = session;
  const models = given.selections.flatMap(({ variants }) => variants.flatMap(({ model }) => model ?? []));
  for (const model of new Set(models)) await session.budget?.admit(model);
  const { plan, isLeft } = resume ? reopen(session, resume, given) : { plan: given, isLeft: () => true };
  if (!resume) notePendingBatches(session, "Submitted earlier");
  const [id, info] = await startRun(session, plan, options);
  const recorders = new Map(plan.selections.map((each) => [each.suite, new Recorder(session, id, each)]));
  const recorderOf = (suite: Suite): Recorder => recorders.get(suite) as Recorder;

  const progress: Progress = { done: 0, total: 0, errors: 0 };
  const counter: ProgressCounter = {
    expect(more) {
      progress.total += more;
      onProgress?.({ ...progress });
    },
    advance(errored) {
      progress.done++;
      progress.errors += Number(errored);
      onProgress?.({ ...progress });
    },
  };
  if (session.batches)
    session.batches.onProgress = (batches) => onProgress?.({ ...Object.assign(progress, { batches }) });
  function record(result: Result, trial: Trial): void {
    // A recording may hold fewer trials than Casebook would like, which is no error of the user's.
    if (trial.optional && result.steps.some(({ errorCode }) => errorCode === "no-recording")) {
      recorderOf(trial.suite).expect(trial, -1);
      counter.expect(-1);
      return;
    }
    recorderOf(trial.suite).add(result, trial);
    counter.advance(result.error !== undefined);
    onResult?.(result, trial);
  }
  const run: ActiveRun = {
    id,
    plan,
    add(trials) {
      for (const trial of trials) recorderOf(trial.suite).expect(trial);
      const left = trials.filter(isLeft);
      counter.expect(left.length);
      const onText = (text: string, trial: Trial): void => recorderOf(trial.suite).streaming(text, trial);
      return runTrials(session, left, record, { runId: id, shouldStop, onText });
    },
    scoresheet: (suite, variant) => recorderOf(suite).scoresheet(variant),
    extent: (suite, variant) => recorderOf(suite).extent(variant),
  };

  let failure: { error: unknown } | undefined;
  try {
    await (options.drive?.(run) ?? run.add(plan.selections.flatMap(trialsOf)));
    const { external } = plan;
    if (external?.files.length && info.batch)
      session.notify("Eval files that need vitest run as usual, at full price.");
    if (external?.files.length && !session.stopped)
      info.problems.push(...(await external.run(external.files, id, counter)));
  } catch (error) {
    // The process may live on, so a run that is left as it is would seem to be going for ever.
    failure = { error };
    session.stop(messageOf(error));
  }
  for (const recorder of recorders.values()) recorder.close();
  await store.written();
  notePendingBatches(session, "Not collected");
  if (session.stopped) info.problems.push(session.stopped.message);
  else if (!shouldStop?.())
    info.problems.push(...[...recorders.values()].flatMap((each) => each.reconcile()));
  store.runs.update(id, session.stopped ? "stopped" : "done", {
    ...info,
    stoppingRule: options.stoppingRule?.(),
    notices: [...session.notices],
  });
  if (failure) throw failure.error;
  return id;
}
