import path from "node:path";
import { UserError } from "../base/errors.ts";
import { sameJson } from "../base/json.ts";
import { thisProcess } from "../base/process-identity.ts";
import { type Filters, narrowsCases, narrowsVariants } from "../results/filters.ts";
import type { Run, StoredSuite } from "../results/records.ts";
import { casesHashOf } from "../results/records.ts";
import { sameFingerprint } from "../results/scorer-change.ts";
import { identityOf } from "../results/trial.ts";
import type { Store } from "../store/store.ts";
import type { Trial } from "../suite/run-trial.ts";
import type { Selection } from "../suite/selection.ts";
import { gitState } from "./git.ts";
import type { RunPlan } from "./plan-run.ts";
import type { Session } from "./session.ts";

export interface Resume {
  run: Run;
  /** Also redo the trials that errored. */
  retryErrors: boolean;
}

/** The latest run or, where a command repeats its filters, the latest that had those. */
export function runToResume(store: Store, filters: Filters): Run | undefined {
  const given = Object.values(filters).some((value) => value !== undefined && !sameJson(value, []));
  return store.runs
    .list(200)
    .find((each) => each.command !== "compare" && (!given || sameJson(each.filters, filters)));
}

/** Whether resuming the run would find nothing to do. */
export const isFinished = (store: Store, { id, status }: Run): boolean =>
  status === "done" &&
  store.runs
    .suites(id)
    .every(({ variants }) =>
      variants.every((variant) => !store.results.outcomes(variant.id).some((each) => each.unfinished)),
    );

/**
 * The run that `baseline` or `gate` may continue: the latest with these suites, if it was cut short or merged from
 * shards, at this commit. Any other would be a verdict on answers that today's code may not give.
 */
export async function runToSettle(
  session: Session,
  { suites = [], trials, shard }: Filters,
  retryErrors: boolean,
): Promise<Resume | undefined> {
  const { store, project } = session;
  const run = store.runs
    .list(200)
    .find(
      ({ command, filters }) =>
        command !== "compare" &&
        !narrowsCases(filters) &&
        !narrowsVariants(filters) &&
        sameJson([filters.suites ?? [], filters.trials, filters.shard], [suites, trials, shard]),
    );
  const errored = ({ id }: Run): boolean =>
    store.runs
      .suites(id)
      .some(({ variants }) => variants.some((variant) => store.results.extent(variant.id).errored));
  const open = run && (run.command === "merge" || !isFinished(store, run) || (retryErrors && errored(run)));
  if (open && run.git?.commit === (await gitState(project.root))?.commit) return { run, retryErrors };
  session.notify("There is no unfinished run of this commit to resume, so this is a new one.");
  return undefined;
}

/** In one transaction, so that of two commands that resume a run, one is refused. */
function claim(store: Store, runId: number): void {
  store.transaction(() => {
    const { id, status, startedAt: _started, finishedAt: _finished, ...info } = store.runs.get(runId);
    // In a restarted container, a dead process whose start is not known had the id that this one has.
    if (status === "running" && (info.pid !== process.pid || info.processStart !== undefined))
      throw new UserError(`Run ${id} is still going, in process ${info.pid}. Wait for it, or stop it first.`);
    store.runs.update(id, "running", { ...info, ...thisProcess() });
  });
}

function changeIn(stored: StoredSuite, selection: Selection | undefined): string | undefined {
  if (!selection) return "it is no longer among the suites";
  const { suite, variants, trials } = selection;
  const facts: [string, unknown, unknown][] = [
    ["its cases", casesHashOf(stored), suite.dataset.hash],
    ["its trials", stored.trials, trials],
    ["its output and schema", stored.outputHash ?? selection.outputHash, selection.outputHash],
    [
      "its scorers",
      stored.scorers.map(() => true),
      suite.scorers.infos().map((now, index) => sameFingerprint(stored.scorers[index] ?? now, now)),
    ],
    [
      "its variants, prompts or models",
      stored.variants.map(identityOf),
      variants.map(({ info }) => identityOf(info)),
    ],
  ];
  return facts.find(([, before, after]) => !sameJson(before, after))?.[0].concat(" have changed");
}

/** Makes a run ready to resume, and says which of a plan's trials are still to do. One run never mixes two setups. */
export function reopen(
  { store, project }: Session,
  { run, retryErrors }: Resume,
  plan: RunPlan,
): { plan: RunPlan; isLeft(trial: Trial): boolean } {
  const done = new Set<string>();
  const key = (...parts: (string | number)[]): string => parts.join("\n");
  const suites = store.runs.suites(run.id);
  const own = suites.filter((suite) => casesHashOf(suite) !== undefined);
  for (const stored of own) {
    const selection = plan.selections.find(({ suite }) => suite.name === stored.name);
    const change = changeIn(stored, selection);
    if (change)
      throw new UserError(
        `Run ${run.id} cannot be resumed: in ${stored.name}, ${change}. Start a new run; the answers that still apply are cached.`,
      );
    selection?.suite.scorers.recall(stored.scorers);
  }
  claim(store, run.id);
  for (const stored of own) {
    for (const { id, name } of stored.variants) {
      // This is stored, so that if the retry is stopped in its turn, --resume finishes it.
      if (retryErrors) store.results.markErrorsUnfinished(id);
      for (const { caseId, trial, unfinished } of store.results.outcomes(id))
        if (!unfinished) done.add(key(stored.name, name, caseId, trial));
    }
  }

  // Vitest runs a file as a whole, so a plain evalite file is either kept or done again.
  const plain = suites.filter((suite) => !own.includes(suite));
  const errored = ({ variants }: StoredSuite): boolean =>
    variants.some(({ id }) => store.results.outcomes(id).some(({ error }) => error !== undefined));
  // A problem that was no file's, such as an unhandled error, must have its chance to come again.
  const hadProblem = run.status === "done" && run.problems.length > 0;
  const redo = new Set(
    plain
      .filter((suite) => hadProblem || suite.partial || (retryErrors && errored(suite)))
      .map(({ file }) => file),
  );
  for (const { id, file } of plain) if (redo.has(file)) store.runs.removeSuite(id);
  const kept = new Set(plain.map(({ file }) => file).filter((file) => !redo.has(file)));
  const isNew = (file = ""): boolean => !kept.has(path.relative(project.root, file));
  return {
    plan: {
      ...plan,
      selections: plan.selections.filter(
        ({ suite }) => own.some(({ name }) => name === suite.name) || isNew(suite.file),
      ),
      external: plan.external && { ...plan.external, files: plan.external.files.filter(isNew) },
    },
    isLeft: ({ suite, variant, item, trial }) =>
      !done.has(key(suite.name, variant.info.name, item.id, trial)),
  };
}
