// Sets vitest up as evalite's own runner does. evalite is pinned exactly, and tests/evalite-vitest.test.ts holds
// this folder to it.

import { mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { FILES_LOCATION } from "evalite/backend-only-constants";
import { createVitest, type Reporter, type TestModule } from "vitest/node";
import { messageOf } from "../../base/errors.ts";
import { packagePath } from "../../base/project-root.ts";
import { escapeRegExp } from "../../base/words.ts";
import type { Project } from "../../config/project.ts";
import type { ProgressCounter } from "../../run/plan-run.ts";
import { type FileRun, readFileRun } from "./read-file-run.ts";
import { LISTED_SUITE, type Listing, MODEL_MODULES, WORKER_RUN, type WorkerRun } from "./worker-run.ts";

export interface EvaliteRun {
  files: string[];
  worker: WorkerRun;
  signal?: AbortSignal;
  counter?: ProgressCounter;
  onFileEnd(run: FileRun): void;
}

const OWN_MODULES: Record<string, string> = { ...MODEL_MODULES, evalite: "src/library/evalite/index.js" };

const SET_BY_VITEST = ["MODE", "BASE_URL", "DEV", "PROD"];

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Runs eval files under vitest. Returns what went wrong outside any file. */
export async function runUnderVitest(
  { root, config, viteConfig }: Project,
  run: EvaliteRun,
): Promise<string[]> {
  const problems: string[] = [];
  const unended = new Set<TestModule>();
  const reporter: Reporter = {
    onTestModuleCollected(module) {
      unended.add(module);
      run.counter?.expect([...module.children.allTests("pending")].length);
    },
    onTestCaseResult(test) {
      const { state } = test.result();
      if (state !== "skipped") run.counter?.advance(state === "failed");
    },
    onTestModuleEnd(module) {
      unended.delete(module);
      run.onFileEnd(readFileRun(module));
    },
    onTestRunEnd: (_modules, errors) =>
      void problems.push(...errors.map((error) => `Unhandled error: ${error.message}`)),
    onUserConsoleLog: ({ content }) => void process.stderr.write(content),
  };
  const { test, ...vite } = (await viteConfig?.()) ?? {};
  const { names, filters, listOnly } = run.worker;
  mkdirSync(path.join(root, FILES_LOCATION), { recursive: true });
  const hasLimits =
    run.worker.maxCost !== undefined ||
    Object.values(config.models ?? {}).some((model) => typeof model !== "string");
  const ownModules = {
    name: "casebook",
    enforce: "pre" as const,
    resolveId(id: string, importer = "") {
      const own =
        Object.hasOwn(OWN_MODULES, id) && !importer.startsWith(packagePath("dist")) && OWN_MODULES[id];
      return own ? packagePath("dist", own) : undefined;
    },
  };
  const ours = STOP_SIGNALS.flatMap((name) => process.listeners(name));
  const { prepareStackTrace } = Error;
  const unset = SET_BY_VITEST.filter((name) => !(name in process.env));
  // Node loads an installed Casebook itself. Vite would compile a linked one, in every worker.
  const external = [
    test?.server?.deps?.external ?? [],
    new RegExp(`^${escapeRegExp(packagePath("dist"))}`),
  ].flat();
  const vitest = await createVitest(
    "test",
    {
      ...test,
      root,
      config: false,
      watch: false,
      server: { ...test?.server, deps: { ...test?.server?.deps, external } },
      include: ["**/*.eval.?(m)ts"],
      reporters: [reporter],
      // Where suites are named, a file's other tests and its hooks for them do not run.
      testNamePattern: names.length > 0 || listOnly ? new RegExp(LISTED_SUITE) : undefined,
      // The filters may leave a suite with no test.
      passWithNoTests: true,
      testTimeout: config.testTimeout ?? 30_000,
      maxConcurrency: config.maxConcurrency,
      setupFiles: [
        createRequire(import.meta.url).resolve("evalite/env-setup-file"),
        packagePath("dist/src/library/vitest-setup.js"),
        ...(config.setupFiles ?? []),
      ],
      sequence: { concurrent: true, ...test?.sequence },
      env: { ...test?.env, EVALITE_REPORT_TRACES: "true", [WORKER_RUN]: JSON.stringify(run.worker) },
      // Each worker has its own limits and count of the spend, so they hold only if files take turns.
      ...(hasLimits && { fileParallelism: false }),
    },
    { ...vite, plugins: [ownModules, ...(vite.plugins ?? [])] },
    { stdout: process.stderr, stderr: process.stderr },
  );
  // Vitest would exit on these signals, before the run is stored and reported.
  for (const name of STOP_SIGNALS)
    for (const listener of process.listeners(name)) if (!ours.includes(listener)) process.off(name, listener);
  const provided = {
    cwd: root,
    trialCount: filters.trials ?? config.trialCount,
    cacheDebug: false,
    cacheEnabled: true,
  };
  for (const [key, value] of Object.entries(provided)) vitest.provide(key as never, value as never);
  const { exitCode } = process;
  // Asked once, vitest waits for the tests that are running; asked twice, it ends their workers.
  const cancel = (): Promise<void> => vitest.cancelCurrentRun("keyboard-input");
  run.signal?.addEventListener("abort", () => void Promise.allSettled([cancel(), cancel()]));
  try {
    if (!run.signal?.aborted) await vitest.start(run.files);
  } catch (error) {
    problems.push(`vitest could not run the evalite files: ${messageOf(error)}`);
  } finally {
    await vitest.close();
    process.exitCode = exitCode;
    Error.prepareStackTrace = prepareStackTrace;
    for (const name of unset) delete process.env[name];
  }
  // Those whose worker was ended.
  for (const module of unended) run.onFileEnd(readFileRun(module));
  return problems;
}

/** The suites that these files declare, with their cases. No test is run. */
export async function listUnderVitest(
  project: Project,
  files: string[],
): Promise<(Listing & { file: string })[]> {
  const listings: (Listing & { file: string })[] = [];
  await runUnderVitest(project, {
    files,
    worker: { root: project.root, runId: 0, names: [], filters: {}, listOnly: true },
    onFileEnd({ file, suites }) {
      for (const { listing } of suites) if (listing) listings.push({ ...listing, file });
    },
  });
  return listings;
}
