// `evalite()` in a vitest worker that Casebook started. It applies the run's filters, scores as Casebook does,
// and lists the suite for the parent. evalite itself registers and runs the tests.

import { evalite as stock } from "evalite";
import { describe, expect } from "vitest";
import { messageOf } from "../../base/errors.ts";
import { idMaker } from "../../dataset/case.ts";
import { asJson } from "../../dataset/from-values.ts";
import { allows } from "../../results/filters.ts";
import type { AnyScorer, ScorerInput } from "../../suite/scorer.ts";
import { fingerprintsOf } from "../../suite/scorer-fingerprint.ts";
import { callScorer } from "../../suite/scorer-set.ts";
import { chosen, DEFAULT_VARIANT, type PlainOptions, type PlainVariant, rowsOf } from "./plain.ts";
import { LISTED_SUITE, type Listing, type WorkerRun, workerRun } from "./worker-run.ts";

/** Why the worker's calls are being refused, if they are. */
type WhyStopped = () => Promise<string | undefined>;

/** An eval file runs again in each that imports it, and declares its suites once more. */
const skipped = new Set<string>();

function isImported(name: string): boolean {
  const file = expect.getState().testPath ?? "";
  const key = JSON.stringify([file, name]);
  // A second suite of that name is this file's own mistake.
  if (skipped.has(key) || !workerRun()?.imported?.[file]?.includes(name)) return false;
  skipped.add(key);
  return true;
}

async function register(
  listing: Listing,
  options: PlainOptions,
  variants: readonly PlainVariant[] | undefined,
  whyStopped: WhyStopped,
): Promise<void> {
  const { filters, listOnly } = workerRun() as WorkerRun;
  const scorers = (options.scorers ?? []) as AnyScorer[];
  // Once for all variants, so that they answer the same cases in the same order.
  const rows = await rowsOf(options);
  const nextId = idMaker();
  const all = rows.map((row) => {
    const [input = null, expected] = [asJson(row.input), asJson(row.expected)];
    return { row, item: { id: nextId(input), input, expected } };
  });
  const wanted = all.filter(({ item }) => allows(filters.cases, item.id)).slice(0, filters.limit);
  listing.ids = all.map(({ item }) => item.id);
  listing.cases = wanted.map(({ item }) => item);
  listing.hasBytes = rows.some(({ input }) => input instanceof Uint8Array);
  listing.scorers = scorers.map((scorer) => ({ name: scorer.name ?? "", ...fingerprintsOf(scorer) }));
  if (listOnly || wanted.length === 0) return;

  /** The user's code may catch a refused call, and answer all the same. */
  async function unlessStopped<T>(work: () => T | Promise<T>): Promise<T> {
    const outcome = Promise.resolve().then(work);
    await Promise.allSettled([outcome]);
    const stopped = await whyStopped();
    if (stopped === undefined) return outcome;
    listing.stopped = stopped;
    throw new Error(stopped);
  }
  const own = {
    ...options,
    data: wanted.map(({ row }) => row),
    trialCount: filters.trials ?? options.trialCount,
    task: (input: unknown, variant: unknown) => unlessStopped(() => options.task(input, variant)),
    scorers: scorers.map(
      (scorer) => (args: ScorerInput) =>
        unlessStopped(async () => {
          const scored = await callScorer(scorer, args).catch((error) => ({
            score: null,
            unscored: messageOf(error),
          }));
          return typeof scorer === "function" || !scorer.name ? scored : { ...scored, name: scorer.name };
        }),
    ),
  } as never;
  listing.blocks = listing.variants.filter((name) => allows(filters.variants, name));
  if (variants) stock.each(variants.filter(({ name }) => allows(filters.variants, name)))(listing.name, own);
  else if (listing.blocks.length > 0) stock(listing.name, own);
}

export function evaliteInWorker(whyStopped: WhyStopped): typeof stock {
  function declare(name: string, options: PlainOptions, given?: readonly PlainVariant[]): void {
    if (!allows(workerRun()?.names, name) || isImported(name)) return void stock.skip(name, options as never);
    const variants = given && chosen(given);
    const names = variants?.map((each) => each.name) ?? [DEFAULT_VARIANT];
    const listing: Listing = { name, variants: names, blocks: [], ids: [], cases: [], scorers: [] };
    const block = describe(`${LISTED_SUITE}${name}`, () =>
      register(listing, options, variants, whyStopped).catch((error: unknown) => {
        listing.problem = messageOf(error);
      }));
    Object.assign(block.suite?.meta ?? {}, { listing });
  }
  const each = (variants: PlainVariant[]) =>
    Object.assign((name: string, options: PlainOptions) => declare(name, options, variants), {
      skip: stock.each(variants).skip,
    });
  const single = (name: string, options: PlainOptions): void => declare(name, options);
  return Object.assign(single, { each, skip: stock.skip }) as never;
}
