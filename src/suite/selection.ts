import { unique } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import { sha256 } from "../base/hash.ts";
import { unknownName } from "../base/suggest.ts";
import type { Case } from "../dataset/case.ts";
import type { Model } from "../model/model.ts";
import type { Models } from "../model/scope.ts";
import { allows, type Filters } from "../results/filters.ts";
import { caseRules } from "../results/gate-options.ts";
import { checkCases, type Suite } from "./plan-suite.ts";
import type { Variant } from "./variant.ts";

const MOST_TRIALS = 1000;

/** The part of a suite that a command runs. */
export interface Selection {
  suite: Suite;
  variants: Variant[];
  cases: Case[];
  /** The same cases, where they are to be run in another order. */
  order?: Case[];
  /** The cases of all shards. */
  unsharded?: Case[];
  /** The fewest that any case has. */
  trials: number;
  /** The user has set none, and the answers may vary: `baseline` and `gate` may add trials. */
  autoTrials?: boolean;
  /** Where cases differ in their trials. */
  trialsFor?(item: Case): number;
  /** A fingerprint of the schema of the suite's output. */
  outputHash?: string;
  /** Variants whose model has no key. */
  skipped: Variant[];
}

/** By id alone, so that a case stays on its shard, and so in that shard's cache, as others come and go. */
const inShard = (id: string, { shard }: Filters): boolean =>
  !shard || Number.parseInt(sha256(id).slice(0, 8), 16) % shard.of === shard.index - 1;

function refuseUnknown(kind: string, wanted: string[] | undefined, known: (string | undefined)[]): void {
  if (!wanted?.length) return;
  const names = unique(known.filter((name) => name !== undefined));
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) throw unknownName(kind, unknown, names);
}

/** The suite's own variants on a model, by its name or its `provider:id`; else its prompts with that model. */
function onModel(suite: Suite, model: Model): Variant[] {
  const named = suite.variants.filter((variant) => variant.model === model);
  const same = suite.variants.filter((variant) => variant.model?.id === model.name);
  return [named, same].find((found) => found.length > 0) ?? suite.variantsWith(model);
}

function trialCounts(
  suite: Suite,
  cases: Case[],
  filters: Filters,
): Pick<Selection, "trials" | "trialsFor" | "autoTrials"> {
  const { deterministic, gate } = suite.options;
  const ruled = filters.gatedOnly ? caseRules(gate).map(({ of }) => of) : [];
  const given = filters.trials ?? suite.trials ?? (ruled.length > 0 ? Math.max(...ruled) : undefined);
  if (given === undefined) return { trials: 1, autoTrials: !(gate?.deterministic ?? deterministic) };
  function checked(trials: number): number {
    if (!Number.isInteger(trials) || trials < 1)
      throw new UserError(
        `${suite.name}: a case's trials must be a whole number, at least 1, and not ${trials}.`,
      );
    if (trials > MOST_TRIALS)
      throw new UserError(`${suite.name}: ${trials} trials are over the limit of ${MOST_TRIALS}.`);
    return trials;
  }
  if (typeof given !== "function") return { trials: checked(given) };
  const counts = new Map(cases.map((item) => [item, checked(given(item))]));
  return {
    trials: [...counts.values()].reduce((a, b) => Math.min(a, b)),
    trialsFor: (item) => counts.get(item) ?? 1,
  };
}

/**
 * Applies a command's filters. One that matches nothing is an error, never an empty pass.
 * With `othersFollow`, the variants and cases that it names are left for the runner of the other suites to check.
 */
export function select(suites: Suite[], filters: Filters, models: Models, othersFollow = false): Selection[] {
  const asked = filters.models?.map((name) => models.get(name));
  const offered = suites.map((suite) => {
    const variants = asked?.length ? asked.flatMap((model) => onModel(suite, model)) : suite.variants;
    return { suite, variants: [...new Map(variants.map((v) => [v.info.name, v])).values()] };
  });
  const everyVariant = offered.flatMap(({ variants }) => variants);
  const everyCase = suites.flatMap((suite) => suite.dataset.cases);
  refuseUnknown(
    "prompt",
    filters.prompts,
    suites.flatMap((s) => s.variants.map((v) => v.prompt?.name)),
  );
  refuseUnknown(
    "variant",
    othersFollow ? [] : filters.variants,
    everyVariant.map((variant) => variant.info.name),
  );
  refuseUnknown(
    "category",
    filters.categories,
    everyCase.map((item) => item.category),
  );
  refuseUnknown(
    "split",
    filters.splits,
    everyCase.map((item) => item.split),
  );
  refuseUnknown(
    "tag",
    filters.tags,
    everyCase.flatMap((item) => item.tags ?? []),
  );
  refuseUnknown(
    "case",
    othersFollow ? [] : filters.cases,
    everyCase.map((item) => item.id),
  );

  return offered.flatMap(({ suite, variants }) => {
    const gated = filters.gatedOnly ? suite.options.gate?.variants : undefined;
    const chosen = variants.filter(
      ({ prompt, info }) =>
        allows(filters.prompts, prompt?.name) &&
        allows(filters.variants, info.name) &&
        allows(gated, info.name),
    );
    const unsharded = suite.dataset.cases
      .filter((item) => allows(filters.categories, item.category) && allows(filters.splits, item.split))
      .filter(({ id }) => allows(filters.cases, id))
      .filter(({ tags = [] }) => !filters.tags?.length || tags.some((tag) => allows(filters.tags, tag)))
      .slice(0, filters.limit);
    if (chosen.length === 0 || unsharded.length === 0) return [];
    const cases = unsharded.filter(({ id }) => inShard(id, filters));
    const skipped = chosen.filter((variant) => variant.model?.missingKey);
    const keyless = skipped[0]?.model;
    if (keyless && (asked?.length || filters.variants?.length)) {
      throw new UserError(
        `The model "${keyless.name}" has no key. Set ${keyless.missingKey}, in the environment or .env.`,
      );
    }
    checkCases(suite, chosen, new Set(cases.map((item) => item.id)));
    const runnable = chosen.filter((variant) => !skipped.includes(variant));
    return [
      { suite, variants: runnable, cases, unsharded, skipped, ...trialCounts(suite, unsharded, filters) },
    ];
  });
}
