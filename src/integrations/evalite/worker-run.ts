import type { Case } from "../../dataset/case.ts";
import type { Filters } from "../../results/filters.ts";
import type { ScorerInfo } from "../../results/trial.ts";

/** What a vitest worker must know of the run that started it. */
export interface WorkerRun {
  root: string;
  runId: number;
  maxCost?: number;
  freshSince?: number;
  /** The suites wanted; all, if there are none. */
  names: string[];
  /** The suites of `suite()`, which the parent runs. */
  declared?: string[];
  /** By eval file, the suites of the eval files that it imports. */
  imported?: Record<string, string[]>;
  filters: Pick<Filters, "variants" | "cases" | "limit" | "trials">;
  /** Suites are listed, and not run. */
  listOnly?: boolean;
}

/** What a worker tells of a suite, apart from its results. */
export interface Listing {
  name: string;
  /** All of its variants and case ids. */
  variants: string[];
  ids: string[];
  /** The variants and cases that the filters let through, in the order of their tests. */
  blocks: string[];
  cases: Case[];
  scorers: Pick<ScorerInfo, "name" | "fingerprint" | "formerFingerprints">[];
  /** Whether an input is bytes, for which `cases` has only a hash. */
  hasBytes?: boolean;
  /** Why its cases could not be loaded. */
  problem?: string;
  /** Why its calls were refused, if the worker reached the budget. */
  stopped?: string;
}

/** Starts the name of the describe block around each suite. */
export const LISTED_SUITE = "evalite suite: ";

export const WORKER_RUN = "CASEBOOK_WORKER_RUN";

/** Undefined unless this process is such a worker. */
export const workerRun = (): WorkerRun | undefined =>
  JSON.parse(process.env[WORKER_RUN] ?? "null") ?? undefined;

/** Modules of evalite whose models must go through Casebook, and Casebook's own in their place. */
export const MODEL_MODULES: Record<string, string> = {
  "evalite/ai-sdk": "src/library/evalite/ai-sdk.js",
  "evalite/scorers": "src/library/evalite/scorers.js",
};
