import { statSync } from "node:fs";
import path from "node:path";
import { check } from "../base/check.ts";
import { tally } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import { isRecord } from "../base/json.ts";
import { recoverProject } from "../base/lock.ts";
import { findRoot } from "../base/project-root.ts";
import { addEnvironmentSecrets, redactedJson } from "../base/secrets.ts";
import type { Config } from "../config/config.ts";
import { configSchema } from "../config/config-schema.ts";
import { installAutoevalsClient } from "../integrations/autoevals/client.ts";
import { watchFetch } from "../model/own-calls/watch-fetch.ts";
import { ownVariable } from "../project/lend-variables.ts";
import type { LoadedProject } from "../project/load-project.ts";
import type { Filters } from "../results/filters.ts";
import type { Progress } from "../run/execute-run.ts";
import type { PlanOptions, RunPlan } from "../run/plan-run.ts";
import { planRun } from "../run/plan-run.ts";
import type { Interceptor, SessionOptions } from "../run/session.ts";
import { Session } from "../run/session.ts";
import type { Store } from "../store/store.ts";
import { openStore } from "../store/store.ts";
import { planSuite } from "../suite/plan-suite.ts";
import type { Declaration } from "../suite/registry.ts";
import type { Untyped } from "../suite/scorer.ts";
import type { SuiteOptions } from "../suite/suite-options.ts";
import { ambientScope } from "./ambient.ts";
import { checkOptions } from "./check-options.ts";

/** A suite as a value. */
export interface SuiteDefinition<Input = Untyped, Out = Untyped, Expected = Untyped>
  extends SuiteOptions<Input, Out, Expected> {
  name?: string;
}

/** Suites as values, or a project's by name or file. An empty list is all of the project's. */
export type Suites = string | readonly string[] | SuiteDefinition | readonly SuiteDefinition[];

export interface CallOptions extends SessionOptions {
  /**
   * A project's folder. Its `.env`, config, cache and history are then used. Naming a suite implies the project
   * that holds the current folder, where names of datasets, prompts and baselines are looked up too.
   */
  root?: string;
  /** Settings as a value, such as `{ judge, maxConcurrency }`, over the project's if there is one. */
  config?: Config;
  /** Stops the run. `evaluate` then resolves with `status: "stopped"` and the results so far. */
  signal?: AbortSignal;
  /** Is called with `{ done, total, errors }` as the run goes on, and with `batches` while any are awaited. */
  onProgress?(progress: Progress): void;
}

/** For Casebook's own front doors, which own their process. */
export interface FrontDoorOptions extends CallOptions {
  instrument?(session: Session): Promise<void>;
  interceptor?(store: Store): Interceptor;
}

export interface Opened {
  session: Session;
  /** The suites that were asked for, by name or file. */
  names: string[];
  /** Those that were given as values. */
  declarations: Declaration[];
  /** Absent for values alone. */
  project?: LoadedProject;
  plan(filters: Filters, options?: Pick<PlanOptions, "allowNone">): Promise<RunPlan>;
}

const INTERRUPTED = "Interrupted. The answers so far are kept.";

function declarationsOf(definitions: unknown[]): Declaration[] {
  const declarations = definitions.map((definition): Declaration => {
    if (!isRecord(definition))
      throw new UserError(
        "Give suites by name or as values, such as { dataset, variants, scorers }, and not both.",
      );
    const { name = "evaluation", ...options } = definition as unknown as SuiteDefinition;
    return { name, options };
  });
  const [twice] = [...tally(declarations.map(({ name }) => name))].find(([, times]) => times > 1) ?? [];
  if (twice !== undefined) throw new UserError(`Two suites are named "${twice}". Rename one.`);
  return declarations;
}

async function openProject(root: string): Promise<LoadedProject> {
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`${root} is not a folder. Check "root".`);
  recoverProject(root);
  // Only a project needs Vite.
  return (await import("../project/load-project.ts")).loadProject(root);
}

/** Opens all that one call of the library needs, and gives it all back afterwards. */
export function withSession<T>(
  suites: Suites,
  options: FrontDoorOptions,
  work: (opened: Opened) => Promise<T>,
): Promise<T> {
  // Before the config loads: it may import the application.
  const unwatch = watchFetch();
  return openSession(suites, options, work).finally(unwatch);
}

async function openSession<T>(
  suites: Suites,
  options: FrontDoorOptions,
  work: (opened: Opened) => Promise<T>,
): Promise<T> {
  checkOptions(options);
  const given: unknown[] = [suites].flat();
  const byName = given.every((each) => typeof each === "string");
  const declarations = byName ? [] : declarationsOf(given);
  const names = byName ? (given as string[]) : declarations.map(({ name }) => name);
  const overrides = options.config && (check(configSchema, options.config, () => "config") as Config);
  const root = options.root === undefined ? findRoot() : path.resolve(options.root);
  const loaded = byName || options.root !== undefined ? await openProject(root) : undefined;
  const project = loaded && { ...loaded, config: { ...loaded.config, ...overrides } };
  if (!project) addEnvironmentSecrets();

  const uninstall = installAutoevalsClient(ambientScope);
  const { signal } = options;
  let session: Session | undefined;
  const interrupt = (): void =>
    void session?.stop(signal?.reason instanceof UserError ? signal.reason.message : INTERRUPTED);
  try {
    const alone = {
      root,
      config: overrides ?? {},
      keepsHistory: false,
      env: ownVariable,
      where: () => "config",
    };
    const own = new Session(project ?? alone, options, options.interceptor);
    session = own;
    signal?.addEventListener("abort", interrupt);
    if (signal?.aborted) interrupt();
    await options.instrument?.(own);
    async function plan(filters: Filters, more?: Pick<PlanOptions, "allowNone">): Promise<RunPlan> {
      if (byName && project)
        return (await import("../project/find-suites.ts")).planProjectRun(own, project, filters, more);
      const planned = await Promise.all(declarations.map((each) => planSuite(each, own.project, own.models)));
      return planRun(own, planned, filters, more);
    }
    return await work({ session: own, names, declarations, project, plan });
  } finally {
    signal?.removeEventListener("abort", interrupt);
    uninstall();
    await Promise.all([session?.close(), loaded?.close()]);
  }
}

/** A result exactly as `--json` prints it. */
export const asPrinted = <T>(result: T): T => JSON.parse(redactedJson(result));

/** Runs `work` on a project's store, for a call that runs nothing. */
export function withStore<T>({ root = findRoot() }: CallOptions, work: (store: Store, root: string) => T): T {
  const store = openStore(path.resolve(root));
  try {
    return work(store, path.resolve(root));
  } finally {
    store.close();
  }
}
