import { groupBy, isPresent } from "../base/collections.ts";
import { type CasePair, pairScores } from "../compare/pairing.ts";
import { activeScorers, type CaseScore, caseScores } from "../results/case-scores.ts";
import type { Scoresheet } from "../results/records.ts";
import { scorerChange } from "../results/scorer-change.ts";
import { mean } from "../stats/describe.ts";
import type { BaselineVariant } from "./baseline-file.ts";
import type { GatedSuite } from "./check.ts";
import type { RegressionItem } from "./regression.ts";
import { gateTrials } from "./trial-counts.ts";

const DEFAULT_TOLERANCE = 0.02;
/** What a comparison's categories weigh together, beside its own 1. */
const CATEGORIES_WEIGHT = 0.25;
/** In a small category one case is many points, so a category has to fall further, and in several cases. */
const CATEGORY_TOLERANCE = 0.1;
const FEWEST_FALLEN = 3;

/** One scorer on one variant, against the baseline. */
export interface Comparison extends RegressionItem {
  about: { suite: string; variant: string; scorer: string };
  pairs: CasePair[];
  suite: GatedSuite;
  saved: BaselineVariant;
  sheet: Scoresheet;
  /** Every case that has a score, paired or not. */
  before: CaseScore[];
  after: CaseScore[];
}

export interface CategoryComparison extends RegressionItem {
  about: Comparison["about"] & { category: string };
  pairs: CasePair[];
}

/** One scorer's scores in a baseline: its own, or those of the best save so far. */
export const savedScores = ({ cases }: BaselineVariant, scorer: string, which?: "best"): CaseScore[] =>
  cases.flatMap((ref) => {
    const { scores, best } = ref;
    const trials = (which && best?.[scorer]) ?? (scores[scorer] ?? []).filter(isPresent);
    return trials.length > 0 ? [{ trials, mean: mean(trials), ...ref }] : [];
  });

const isReplay = ({ outcomes }: Scoresheet): boolean =>
  outcomes.every(({ task, judge }) => task && task.cachedCalls > 0 && task.calls + (judge?.calls ?? 0) === 0);

const repeatsBaseline = ({ before, after }: CasePair): boolean =>
  after.every((score, trial) => score === before[trial]);

export function comparisonsOf(suite: GatedSuite): Comparison[] {
  const { info, variants, baseline, buysTrials } = suite;
  const { tolerance = DEFAULT_TOLERANCE, deterministic = false } = info.gate ?? {};
  const scorers = activeScorers(info).filter((now) =>
    baseline?.scorers.some((old) => old.name === now.name && !scorerChange(old, now)),
  );
  return variants.flatMap(({ name: variant, sheet }) => {
    const saved = baseline?.variants.find(({ name }) => name === variant);
    if (!saved) return [];
    const fromCache = isReplay(sheet);
    return scorers.map(({ name: scorer }): Comparison => {
      const [before, after] = [savedScores(saved, scorer), caseScores(sheet, scorer)];
      const pairs = pairScores(before, after);
      return {
        about: { suite: info.name, variant, scorer },
        ...{ suite, saved, sheet, before, after, pairs, tolerance, deterministic },
        replayed: fromCache && pairs.every(repeatsBaseline),
        // A recording has no more trials than the baseline took from it.
        mostTrials:
          buysTrials && (sheet.outcomes[0]?.task || pairs.some((pair) => pair.before.length > 1))
            ? gateTrials(info.cases)
            : undefined,
      };
    });
  });
}

export const categoryTolerance = (tolerance: number, fallen: number): number =>
  fallen < FEWEST_FALLEN ? 1 : Math.max(tolerance, CATEGORY_TOLERANCE);

/** A comparison's categories. Each is tested by itself, as one can break outright and hardly move the mean. */
export function categoriesOf({ about, pairs, tolerance, replayed }: Comparison): CategoryComparison[] {
  const categories = groupBy(pairs, ({ category }) => category);
  if (categories.size < 2 || replayed) return [];
  return [...categories].flatMap(([category, members]) => {
    if (category === undefined) return [];
    const fallen = members.filter(({ change }) => change < 0).length;
    return {
      about: { ...about, category },
      pairs: members,
      tolerance: categoryTolerance(tolerance, fallen),
      deterministic: false,
      weight: CATEGORIES_WEIGHT / categories.size,
    };
  });
}
