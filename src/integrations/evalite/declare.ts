// What `import … from "evalite"` gives while Casebook reads an eval file: `evalite()` declares a suite as
// `suite()` does, so that it has the same engine, ledger, budget, limits and filters.

import { createScorer as createEvaliteScorer } from "evalite";
import { byCodePoint } from "../../base/json.ts";
import type { Declaration } from "../../suite/registry.ts";
import { collecting } from "../../suite/registry.ts";
import { WRAPPED } from "../../suite/scorer-fingerprint.ts";
import { chosen, DEFAULT_VARIANT, type PlainOptions, type PlainVariant, rowsOf } from "./plain.ts";

export * from "evalite";

/** All of evalite's scorers have one source, so the user's function must be told apart here. */
export const createScorer: typeof createEvaliteScorer = (options) =>
  Object.assign(createEvaliteScorer(options), { [WRAPPED]: options });

function declare(name: string, given: PlainOptions, variants: PlainVariant[]): void {
  const { task, scorers = [], trialCount } = given;
  const options = {
    dataset: () => rowsOf(given),
    variants: Object.fromEntries(
      chosen(variants)
        .toSorted((a, b) => byCodePoint(a.name, b.name))
        .map((variant) => [variant.name, (input: unknown) => task(input, variant.input)]),
    ),
    scorers,
    trials: trialCount,
  };
  collecting()?.push({ name, options: options as Declaration["options"], plain: true });
}

const skip = (): void => {};

const each = (variants: PlainVariant[]) =>
  Object.assign((name: string, options: PlainOptions): void => declare(name, options, variants), { skip });

export const evalite = Object.assign(each([{ name: DEFAULT_VARIANT, input: undefined }]), { each });
