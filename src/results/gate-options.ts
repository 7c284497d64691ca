import { z } from "zod";
import { closedObject } from "../base/check.ts";

/** A floor for every scorer, or floors by scorer name. */
export type Floors = number | Record<string, number>;

/** "Each case passes at least 8 of 10 trials" is `{ passes: 8, of: 10 }`. */
export interface CaseRule {
  /** How many trials each case must pass. */
  passes: number;
  /**
   * Out of how many. With no `trials` set, `baseline` and `gate` take this many of every case; to repeat only some
   * cases, make `trials` a function. A case with more trials must pass the same share, and one with fewer is an error.
   */
  of: number;
  /** What a trial must score to pass, from each scorer named; 1 from all by default. */
  score?: Floors;
  /** The ids of the cases that it covers; all by default. */
  cases?: string[];
}

/** What `casebook gate` asks of a suite. Scores and tolerances run from 0 to 1. */
export interface GateOptions {
  /** The variants that are gated, and saved in the baseline; all by default. */
  variants?: string[];
  /** The lowest mean allowed: one number for every scorer, or numbers by scorer name. */
  min?: Floors;
  /** The same within a category, by its name. */
  categories?: Record<string, Floors>;
  /** A drop that is too small to matter; 0.02 by default. */
  tolerance?: number;
  /** The score that a `critical` case needs from each scorer named, in every trial; 1 from all by default. */
  critical?: Floors;
  /** How many of its trials each case must pass, such as `{ passes: 8, of: 10 }`. May be a list of such rules. */
  perCase?: CaseRule | CaseRule[];
  /** The share of answers that a scorer may leave unscored; 0.1 by default. */
  maxUnscored?: number;
  /** The most that one variant's answers may cost, replayed or not. */
  maxCostUsd?: number;
  /** The most that the 95th percentile of a variant's latency may be, in milliseconds. Replays keep their latency. */
  maxP95LatencyMs?: number;
  /**
   * The lowest Cohen's κ that a calibration may have: one number for every judge and calibrated scorer, or numbers
   * by scorer name. It is an error if a calibration is missing or stale, or if no judge ran.
   */
  minKappa?: Floors;
  /** The same as the suite's own `deterministic`. */
  deterministic?: boolean;
}

export const caseRules = (gate: GateOptions | undefined): CaseRule[] => [gate?.perCase ?? []].flat();

const share = z.number().min(0).max(1, { error: "must be from 0 to 1: write 80% as 0.8" });
export const floorsSchema = z.union([share, z.record(z.string(), share)], {
  error: "must be a number from 0 to 1, or such numbers by scorer name",
});

const trialCount = z.int({ error: "must be a whole number of trials, as in { passes: 8, of: 10 }" }).min(1);
const caseRuleSchema = closedObject({
  passes: trialCount,
  of: trialCount,
  score: floorsSchema.optional(),
  cases: z.array(z.string()).min(1).optional(),
}).refine(({ passes, of }) => passes <= of, { path: ["passes"], error: 'must not be more than "of"' });

const caseRulesItem = z
  .looseObject({}, { error: "must be a rule, such as { passes: 8, of: 10 }" })
  .pipe(caseRuleSchema);

export const gateOptionsSchema = closedObject(
  {
    variants: z.array(z.string()).min(1).optional(),
    min: floorsSchema.optional(),
    categories: z.record(z.string(), floorsSchema).optional(),
    tolerance: share.optional(),
    critical: floorsSchema.optional(),
    perCase: z.preprocess((rules) => [rules].flat(), z.array(caseRulesItem).min(1)).optional(),
    minKappa: floorsSchema.optional(),
    maxUnscored: share.optional(),
    maxCostUsd: z.number().min(0).optional(),
    maxP95LatencyMs: z.number().positive().optional(),
    deterministic: z.boolean().optional(),
  },
  { noun: "gate option" },
);

/** A number is the floor of every scorer. */
export const floorFor = (floors: Floors | undefined, scorer: string): number | undefined =>
  typeof floors === "object" ? floors[scorer] : floors;
