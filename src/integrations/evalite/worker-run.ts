import type { Filters } from "../../results/filters.ts";

/** What a vitest worker must know of the run that started it. */
export interface WorkerRun {
  root: string;
  runId: number;
  maxCost?: number;
  freshSince?: number;
  /** Those that can match a plain suite. Undefined if there are none. */
  filters?: Pick<Filters, "variants" | "cases" | "limit">;
}

/** What a worker tells of each test in a run with filters, whether or not it skips it. */
export interface FilteredTest {
  suite: string;
  variant: string;
  caseId?: string;
  /** Whether the filters leave out any case of its suite. */
  partial: boolean;
}

export const WORKER_RUN = "CASEBOOK_WORKER_RUN";

/** Undefined unless this process is such a worker. */
export const workerRun = (): WorkerRun | undefined =>
  JSON.parse(process.env[WORKER_RUN] ?? "null") ?? undefined;

/** Modules of evalite whose models must go through Casebook, and Casebook's own in their place. */
export const MODEL_MODULES: Record<string, string> = {
  "evalite/ai-sdk": "src/library/evalite/ai-sdk.js",
  "evalite/scorers": "src/library/evalite/scorers.js",
};
