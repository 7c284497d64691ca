import { randomUUID } from "node:crypto";
import path from "node:path";
import { findRoot } from "../base/project-root.ts";
import type { WorkerRun } from "../integrations/evalite/worker-run.ts";
import { workerRun } from "../integrations/evalite/worker-run.ts";
import type { Scope } from "../model/scope.ts";
import { currentScope } from "../model/scope.ts";
import type { Session, SessionOptions } from "../run/session.ts";

// Casebook's judges and model wrapper also run where no trial does: under stock evalite, in a vitest worker,
// or called by hand. Such code has no way to be handed a session, so the process has one.

let opened: Promise<Session> | undefined;

/** The session of the project that holds `from`. The first caller's options stand. */
export function ambientSession(from: string, options: SessionOptions, keepsHistory = true): Promise<Session> {
  opened ??= (async () => {
    const [{ loadProject }, { Session }] = await Promise.all([
      import("../project/load-project.ts"),
      import("../run/session.ts"),
    ]);
    const project = await loadProject(findRoot(from));
    await project.loader.close();
    return new Session({ ...project, keepsHistory }, options);
  })();
  return opened;
}

let forWorker: Promise<Scope> | undefined;

/** All calls of a worker share its cache keys, so the nth time that a request is made gets the nth answer. */
async function workerScope({ root, runId, maxCost, freshSince }: WorkerRun): Promise<Scope> {
  const session = await ambientSession(root, { maxCost });
  session.freshSince = freshSince;
  if (session.budget) session.budget.spentUsd = session.store.ledger.ofRun(runId).knownUsd;
  return session.newScope("task", { runId, cacheSalt: `vitest ${getTestFile()}` });
}

const getTestFile = (): string => path.basename(Reflect.get(globalThis, "__vitest_worker__")?.filepath ?? "");

/** The current trial's scope, or else one of the process's session. Called by hand, nothing is cached or stored. */
export async function ambientScope(): Promise<Scope> {
  const scope = currentScope();
  if (scope) return scope;
  const run = workerRun();
  if (!run) {
    const session = await ambientSession(process.cwd(), {}, false);
    return session.newScope("judge", { cacheSalt: randomUUID() });
  }
  forWorker ??= workerScope(run);
  return forWorker;
}

/** Why the process's session has stopped, if it has one and that has. */
export const whyAmbientStopped = async (): Promise<string | undefined> => (await opened)?.stopped?.message;
