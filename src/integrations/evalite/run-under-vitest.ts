// All that Casebook assumes about evalite's insides: how its runner sets vitest up, and how a test
// reports. evalite is pinned exactly, and tests/evalite.test.ts holds this file to it.

import { mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { FILES_LOCATION } from "evalite/backend-only-constants";
import type { Evalite } from "evalite/types";
import { createVitest, type Reporter, type TestCase } from "vitest/node";
import { messageOf } from "../../base/errors.ts";
import { packagePath } from "../../base/project-root.ts";
import type { Project } from "../../config/project.ts";
import { loadFailure } from "../../config/source-place.ts";
import type { FilteredTest, WorkerRun } from "./worker-run.ts";
import { MODEL_MODULES, WORKER_RUN } from "./worker-run.ts";

export interface EvaliteRun {
  files: string[];
  /** The suites wanted; all, if there are none. */
  names: string[];
  trials?: number;
  worker: WorkerRun;
  signal: AbortSignal;
  onCollected(tests: number): void;
  /** A test that was skipped submits nothing. */
  onTest(submitted?: Evalite.Eval, filtered?: FilteredTest): void;
  onFileEnd(file: string): void;
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

type Annotation =
  | { type: "EVAL_STARTED"; initialEval: Evalite.InitialEvalResult }
  | { type: "EVAL_SUBMITTED"; eval: Evalite.Eval };

function annotationsOf(test: TestCase): Annotation[] {
  return test
    .annotations()
    .flatMap(({ message }) => (message.startsWith('{"type":"EVAL_') ? [JSON.parse(message)] : []));
}

/** A test that timed out has announced its start and nothing else. */
function evalOf(test: TestCase): Evalite.Eval | undefined {
  const last = annotationsOf(test).at(-1);
  if (last?.type !== "EVAL_STARTED") return last?.eval;
  const output = test.result().errors?.[0] ?? { message: "The case did not finish." };
  const nothing = { scores: [], traces: [], taskCacheHits: [], renderedColumns: [] };
  return {
    ...last.initialEval,
    ...nothing,
    status: "fail",
    input: undefined,
    output,
    duration: test.diagnostic()?.duration ?? 0,
  };
}

/** Runs eval files under vitest. Returns what went wrong outside any case. */
export async function runUnderVitest(
  { root, config, viteConfig }: Project,
  run: EvaliteRun,
): Promise<string[]> {
  const problems: string[] = [];
  const reporter: Reporter = {
    onTestModuleCollected: (module) => run.onCollected([...module.children.allTests("pending")].length),
    onTestCaseResult: (test) => run.onTest(evalOf(test), Reflect.get(test.meta(), "filtered")),
    onTestModuleEnd(module) {
      const errors = [module, ...module.children.allSuites()].flatMap((each) => each.errors());
      problems.push(
        ...errors.map((error) => loadFailure(module.moduleId, Object.assign(new Error(), error))),
      );
      run.onFileEnd(module.moduleId);
    },
    onTestRunEnd: (_modules, errors) =>
      void problems.push(...errors.map((error) => `Unhandled error: ${error.message}`)),
    onUserConsoleLog: ({ content }) => void process.stderr.write(content),
  };
  const { test, ...vite } = (await viteConfig?.()) ?? {};
  const names = run.names.map((name) => name.replace(/[^\w\s]/g, "\\$&")).join("|");
  mkdirSync(path.join(root, FILES_LOCATION), { recursive: true });
  const hasLimits =
    run.worker.maxCost !== undefined ||
    Object.values(config.models ?? {}).some((model) => typeof model !== "string");
  const modules: Record<string, string> = {
    ...MODEL_MODULES,
    ...(run.worker.filters && { evalite: "src/integrations/evalite/filtered.js" }),
  };
  const ownModules = {
    name: "casebook",
    enforce: "pre" as const,
    resolveId(id: string, importer = "") {
      const own = Object.hasOwn(modules, id) && !importer.startsWith(packagePath("dist")) && modules[id];
      return own ? packagePath("dist", own) : undefined;
    },
  };
  const ours = STOP_SIGNALS.flatMap((name) => process.listeners(name));
  const vitest = await createVitest(
    "test",
    {
      ...test,
      root,
      config: false,
      watch: false,
      include: ["**/*.eval.?(m)ts"],
      reporters: [reporter],
      // evalite names both the describe block and each test after the suite and its variant.
      testNamePattern: names ? new RegExp(`^((?:${names})(?: \\[.*\\])?) \\1$`) : undefined,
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
    trialCount: run.trials ?? config.trialCount,
    cacheDebug: false,
    cacheEnabled: true,
  };
  for (const [key, value] of Object.entries(provided)) vitest.provide(key as never, value as never);
  const { exitCode } = process;
  // Asked once, vitest waits for the tests that are running; asked twice, it ends their workers.
  const cancel = (): Promise<void> => vitest.cancelCurrentRun("keyboard-input");
  run.signal.addEventListener("abort", () => void Promise.allSettled([cancel(), cancel()]));
  try {
    if (!run.signal.aborted) await vitest.start(run.files);
  } catch (error) {
    problems.push(`vitest could not run the evalite files: ${messageOf(error)}`);
  } finally {
    await vitest.close();
    process.exitCode = exitCode;
  }
  return problems;
}
