// What `import … from "evalite"` gives under vitest in a run with filters. evalite registers every test as
// usual, and those that the filters leave out are skipped.

import { evalite as stock } from "evalite";
import type { Evalite } from "evalite/types";
import { beforeEach } from "vitest";
import { idMaker } from "../../dataset/case.ts";
import { asJson } from "../../dataset/from-values.ts";
import { allows } from "../../results/filters.ts";
import { chosen, DEFAULT_VARIANT, type PlainOptions, type PlainVariant, rowsOf } from "./plain.ts";
import { type FilteredTest, workerRun } from "./worker-run.ts";

export * from "evalite";

/** `blocks` gives the variant of each describe block that evalite will make of these options. */
function withFilters(suite: string, options: PlainOptions, blocks: Map<string, string>): PlainOptions {
  const { variants, cases, limit } = workerRun()?.filters ?? {};
  let ids: string[] = [];
  let wanted = new Set<string>();
  beforeEach(({ task, skip }) => {
    const variant = blocks.get(task.suite?.name ?? "");
    if (variant === undefined) return;
    // A case's trials stand together. If the cases could not be loaded there is one test, which says so.
    const tests = task.suite?.tasks ?? [];
    const caseId = ids[Math.floor((tests.indexOf(task) * ids.length) / tests.length)];
    const isWanted = caseId === undefined || wanted.has(caseId);
    const filtered: FilteredTest = { suite, variant, caseId, partial: wanted.size < ids.length };
    Object.assign(task.meta, { filtered });
    if (!isWanted || !allows(variants, variant)) skip();
  });
  async function data(): Promise<Evalite.DataShape<unknown, unknown>[]> {
    const rows = await rowsOf(options);
    const nextId = idMaker();
    ids = rows.map(({ input }) => nextId(asJson(input) ?? null));
    wanted = new Set(ids.filter((id) => allows(cases, id)).slice(0, limit));
    return [...rows];
  }
  // evalite asks once for each variant.
  let loading: ReturnType<typeof data> | undefined;
  return { ...options, data: () => (loading ??= data()) };
}

const each = (variants: PlainVariant[]) =>
  Object.assign(
    (name: string, options: PlainOptions): void => {
      const blocks = new Map(chosen(variants).map((variant) => [`${name} [${variant.name}]`, variant.name]));
      stock.each(variants)(name, withFilters(name, options, blocks));
    },
    { skip: stock.each(variants).skip },
  );

export const evalite = Object.assign(
  (name: string, options: PlainOptions): void =>
    void stock(
      name,
      withFilters(name, options, new Map([[name, DEFAULT_VARIANT]])) as Parameters<typeof stock>[1],
    ),
  { each, skip: stock.skip },
);
