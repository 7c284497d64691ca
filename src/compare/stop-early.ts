import { getOrCreate, groupBy, isPresent } from "../base/collections.ts";
import type { Case } from "../dataset/case.ts";
import type { Scoresheet, StoppingRule } from "../results/records.ts";
import type { Result } from "../results/trial.ts";
import { holdingZero } from "../stats/align-interval.ts";
import { mean } from "../stats/describe.ts";
import { seededRandom, shuffled } from "../stats/random.ts";
import { SequentialTest } from "../stats/sequential.ts";
import type { Trial } from "../suite/run-trial.ts";
import type { Selection } from "../suite/selection.ts";
import {
  type ComparedScores,
  callOf,
  comparableScorers,
  describePairs,
  moreCases,
  type ScorerComparison,
} from "./compare-scores.ts";

type EarlyStopRule = Extract<StoppingRule, { kind: "stop-early" }>;

const unitsInOrder = <T extends { group?: string }>(cases: readonly T[], seed: number): T[][] =>
  shuffled([...groupBy(cases, (item) => item.group ?? item).values()], seededRandom(seed));

/**
 * Decides between two sides while their cases are being run. Results are read in the seeded order, not
 * as they arrive: quick answers may differ from slow ones, and that would bias the test. Cases that
 * share a group count as one observation.
 */
export class EarlyStop {
  /** The cases, in the order in which to run them. */
  readonly order: Case[];
  readonly #units: Case[][];
  readonly #seed: number;
  readonly #selection: Selection;
  readonly #inB: (variant: string) => boolean;
  readonly #results = new Map<string, { inB: boolean; scores: Result["scores"] }[]>();
  readonly #test = new SequentialTest();
  #read = 0;

  constructor(selection: Selection, sideB: string[], seed: number) {
    this.#units = unitsInOrder(selection.cases, seed);
    this.#seed = seed;
    this.order = this.#units.flat();
    this.#selection = selection;
    this.#inB = (variant) => sideB.includes(variant);
  }

  get decided(): boolean {
    return this.#test.decided;
  }

  get rule(): EarlyStopRule {
    return { kind: "stop-early", seed: this.#seed, units: this.#read };
  }

  add({ scores }: Result, { item, variant }: Trial): void {
    getOrCreate(this.#results, item.id, () => []).push({ inB: this.#inB(variant.info.name), scores });
    const { variants, trials, trialsFor, suite } = this.#selection;
    const first = suite.scorers.infos().findIndex((scorer) => !scorer.skipped);
    for (let unit = this.#units[this.#read]; unit && !this.decided; unit = this.#units[++this.#read]) {
      if (
        unit.some(
          (each) =>
            (this.#results.get(each.id)?.length ?? 0) < variants.length * (trialsFor?.(each) ?? trials),
        )
      )
        return;
      const differences = unit.flatMap(({ id }) => {
        const [a = [], b = []] = [false, true].map((inB) =>
          (this.#results.get(id) ?? [])
            .filter((each) => each.inB === inB)
            .map((each) => each.scores[first])
            .filter(isPresent),
        );
        return a.length > 0 && b.length > 0 ? [mean(b) - mean(a)] : [];
      });
      if (differences.length > 0) this.#test.add(mean(differences));
    }
  }
}

/** The comparison on the cases that were read, with only intervals and p-values that stopping leaves valid. */
export function anytimeScores(a: Scoresheet, b: Scoresheet, rule: EarlyStopRule): ComparedScores {
  const wereRead = unitsInOrder(a.cases, rule.seed).slice(0, rule.units);
  const { usable, leftOut } = comparableScorers(a, b);
  const scorers = usable.map(([name, all], index): [string, ScorerComparison] => {
    const byId = new Map(all.map((pair) => [pair.id, pair]));
    const units = wereRead.map((unit) => unit.flatMap(({ id }) => byId.get(id) ?? []));
    const test = new SequentialTest();
    for (const unit of units) if (unit.length > 0) test.add(mean(unit.map(({ change }) => change)));
    const result = test.result();
    // Only the first scorer was named in advance; the others share one more chance of being wrong.
    const adjustedP = index === 0 ? result.p : Math.min(1, result.p * usable.length);
    // `p` is from the strongest evidence so far, which later cases may have turned round.
    const verdict = result.low > 0 || result.high < 0 ? callOf(result.difference, adjustedP) : "unclear";
    const read = units.filter((unit) => unit.length > 0).length;
    const casesToSettle = verdict === "unclear" ? moreCases(units.flat()) : undefined;
    return [
      name,
      {
        ...describePairs(units.flat()),
        ...result,
        ...(verdict === "unclear" && holdingZero(result)),
        groups: read < units.flat().length ? read : undefined,
        adjustedP,
        verdict,
        casesToSettle,
        test: "anytime",
        categories: {},
      },
    ];
  });
  return { scorers: Object.fromEntries(scorers), leftOut };
}
