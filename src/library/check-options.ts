// A misspelt or malformed option would otherwise mean no budget, or other cases, in silence.
import { z } from "zod";
import { callback, check, closedObject } from "../base/check.ts";
import { unknownName } from "../base/suggest.ts";

const names = z.array(z.string());
const atLeastOne = z.int().min(1);
const shard = closedObject({ index: atLeastOne, of: atLeastOne }).refine(({ index, of }) => index <= of, {
  error: 'must have an "index" that is no more than "of"',
});
const trials = z.union([z.number(), z.literal("auto")]);

const filters = closedObject(
  {
    ...Object.fromEntries(
      "suites changed models prompts variants categories splits cases tags"
        .split(" ")
        .map((name) => [name, names]),
    ),
    gatedOnly: z.boolean(),
    limit: atLeastOne.or(z.literal(Infinity)),
    shard,
    trials,
  },
  { noun: "filter" },
).partial();

const common = {
  root: z.string(),
  maxCost: z.custom((value) => typeof value === "number" && value >= 0, {
    error: "must be a number, 0 or more",
  }),
  cache: z.boolean(),
  batch: z.boolean(),
  signal: z.instanceof(AbortSignal, { error: "must be an AbortSignal" }).nullable(),
  onProgress: callback,
  onNotice: callback,
  filters,
  shard,
  trials,
  resume: z.union([z.boolean(), z.literal("retry-errors")]),
};
const commonSchema = z.object(common).partial();

const stem = (name: string): string => name.toLowerCase().replace(/[_-]|s$|usd$/g, "");

/** Each function has options of its own as well, so an unknown one is refused only if it is nearly a common one. */
export function checkOptions(options: object): void {
  check(commonSchema, options, () => "options");
  for (const given of Object.keys(options)) {
    const meant = Object.keys(common).find((name) => name !== given && stem(name) === stem(given));
    if (meant) throw unknownName("option", given, [meant]);
  }
}
