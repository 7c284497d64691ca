import { percent, range, signedPoints } from "../base/words.ts";
import type { Call, Difference } from "../compare/compare-scores.ts";
import type { SuiteReport, VariantReport } from "../history/run-report.ts";
import { activeScorers } from "../results/case-scores.ts";
import type { SuiteInfo } from "../results/records.ts";
import type { ScoreSummary } from "../results/summarise.ts";
import { bad, dim, good, type Line, type Span, warn } from "./document.ts";

export const datasetLabel = (dataset: SuiteInfo["dataset"]): string =>
  dataset === null
    ? "cases in code"
    : dataset.version === null
      ? `${dataset.name} (working copy)`
      : `${dataset.name}@${dataset.version}`;

export const NO_SCORES = { mean: null, low: null, high: null };

export const estimate = ({ mean, low, high }: Pick<ScoreSummary, "mean" | "low" | "high">): Line =>
  low === null || high === null ? warn("no scores") : [percent(mean), dim(` (${range(low, high)})`)];

export const CALLS: Record<Call, Span> = {
  better: good("▲ better"),
  worse: bad("▼ worse"),
  unclear: warn("? unclear"),
};

export const change = ({ difference, low, high }: Difference): Line => [
  signedPoints(difference),
  dim(` (${signedPoints(low)} to ${signedPoints(high)})`),
];

/** The variant with the highest mean on the suite's first scorer. */
export function leader(suite: SuiteReport): VariantReport | undefined {
  const first = activeScorers(suite)[0]?.name ?? "";
  return suite.variants.toSorted((a, b) => (b.scores[first]?.mean ?? -1) - (a.scores[first]?.mean ?? -1))[0];
}
