// What the store keeps about a run. These shapes are stored as JSON: add fields, and change none.
import type { Calibration } from "./correction.ts";
import type { Filters } from "./filters.ts";
import type { GateOptions } from "./gate-options.ts";
import type { Outcome, ScorerInfo, VariantInfo } from "./trial.ts";

/** "stopped" is a run that ended early and can be resumed. */
export type RunStatus = "running" | "done" | "stopped";

/** How a comparison's run chose when to stop. Any later test between its variants must allow for that. */
export type StoppingRule =
  /** The share of the significance level that was left for the last look. */
  | { kind: "auto-trials"; share: number }
  /** `units` is how many cases or groups the test had read, in the order of this seed. */
  | { kind: "stop-early"; seed: number; units: number };

export interface RunInfo {
  command: string;
  filters: Filters;
  git: { commit: string; dirty: boolean } | null;
  /** The process that is, or was, running it. */
  pid: number;
  processStart?: string;
  /** Set under --no-cache: only answers made since then were replayed. */
  freshSince?: number;
  /** Set under --batch. */
  batch?: boolean;
  stoppingRule?: StoppingRule;
  notices: string[];
  /** Why the run did not do the whole job, apart from cases that errored. */
  problems: string[];
}

export interface Run extends RunInfo {
  id: number;
  startedAt: string;
  finishedAt: string | null;
  /** What the user has called it. */
  name?: string;
  status: RunStatus;
}

export interface SuiteInfo {
  name: string;
  /** Relative to the project; empty for a suite that was given as a value. */
  file: string;
  /** Null where the cases are the suite's own, as a plain evalite suite's are. */
  dataset: { name: string; version: number | null; hash: string } | null;
  /** The kind of structured output: "object", "array", "choice" or "json". */
  output?: string;
  /** A fingerprint of its schema. Runs of the first release have none. */
  outputHash?: string;
  /** The hash of cases that are the suite's own. A suite that ran under vitest has none. */
  casesHash?: string;
  cases: number;
  /** The fewest that any case was to have. */
  trials: number;
  /** The user has set no trials, so those after the first are ones that Casebook chose to add. */
  autoTrials?: boolean;
  /** Whether some of the dataset's cases were left out. */
  partial: boolean;
  scorers: ScorerInfo[];
  gate?: GateOptions;
  calibrations?: Calibration[];
  /** Variants that did not run, and the variable that would let them. */
  skipped: { name: string; missingKey: string }[];
}

/** What statistics need to know of a case. */
export interface CaseRef extends Pick<Outcome, "metadataHash" | "metadataReadHash"> {
  id: string;
  /** Of its input and expected value. */
  hash: string;
  category?: string;
  group?: string;
  critical?: boolean;
}

export interface StoredSuite extends SuiteInfo {
  id: number;
  runId: number;
  setId: number;
  variants: (VariantInfo & { id: number })[];
}

/** One variant's figures, with all that is needed to read them. */
export interface Scoresheet {
  scorers: ScorerInfo[];
  cases: CaseRef[];
  outcomes: Outcome[];
}

/** Undefined for a suite that vitest ran: its cases are not known before they run. */
export const casesHashOf = ({ dataset, casesHash }: SuiteInfo): string | undefined =>
  dataset?.hash ?? casesHash;
