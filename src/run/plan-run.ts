import { groupBy, unique } from "../base/collections.ts";
import { messageOf, UserError } from "../base/errors.ts";
import { fingerprint } from "../base/hash.ts";
import { refuseUnworkable } from "../model/schema/index.ts";
import type { Filters } from "../results/filters.ts";
import { narrowsCases, narrowsVariants } from "../results/filters.ts";
import { missingCheck } from "../suite/output.ts";
import type { Suite } from "../suite/plan-suite.ts";
import type { Selection } from "../suite/selection.ts";
import { select } from "../suite/selection.ts";
import type { Session } from "./session.ts";
export interface ProgressCounter {
  expect(more: number): void;
  advance(errored: boolean): void;
}

/** Eval files that another runner must run. It stores their results, and gives what went wrong outside any case. */
export interface ExternalFiles {
  files: string[];
  run(files: string[], runId: number, counter: ProgressCounter): Promise<string[]>;
}

export interface RunPlan {
  filters: Filters;
  selections: Selection[];
  external?: ExternalFiles;
  /** Suites that could not be loaded. */
  problems: string[];
}

/** Refuses a schema that cannot be used, and notes the fingerprint of each that can. */
async function checkSchemas(selections: Selection[]): Promise<void> {
  for (const selection of selections) {
    const { suite, variants } = selection;
    const providers = new Set(
      variants.flatMap(({ model, sendsSchema }) => (model && sendsSchema ? [model.language.provider] : [])),
    );
    try {
      if (suite.options.output) await missingCheck(suite.options.output);
      const format = await suite.options.output?.responseFormat;
      selection.outputHash = fingerprint(JSON.stringify(format?.type === "json" ? format : null));
      for (const provider of providers) refuseUnworkable(provider, format);
    } catch (error) {
      throw new UserError(`${suite.where(["output"])}: ${messageOf(error)}`);
    }
  }
}

/** A variant with no `check` has a task, which may send the input itself. */
const promptWarnings = (selections: Selection[]): string[] =>
  selections
    .flatMap(({ variants }) => variants)
    .flatMap(
      ({ prompt, check }) => prompt?.warnings.filter(({ code }) => check || code !== "unused-input") ?? [],
    )
    .map(({ message }) => message);

export interface PlanOptions extends Partial<Pick<RunPlan, "external" | "problems">> {
  /** For a caller that picks the variants itself, and so need not have a key for any that a suite lists. */
  allowNone?: boolean;
}

/** Works out all that a run will do. Bad input is refused here, before any call. */
export async function planRun(
  session: Session,
  suites: Suite[],
  filters: Filters,
  { external, problems = [], allowNone = false }: PlanOptions = {},
): Promise<RunPlan> {
  const selections = select(suites, filters, session.models, external !== undefined);
  await checkSchemas(selections);
  for (const warning of promptWarnings(selections)) session.notify(warning);
  const skipped = selections.flatMap((selection) => selection.skipped.flatMap(({ model }) => model ?? []));
  for (const [variable, models] of groupBy(new Set(skipped), (model) => model.missingKey)) {
    session.notify(
      `Skipping ${unique(models.map((model) => model.name)).join(", ")}: set ${variable}, in the environment or .env.`,
    );
  }
  if (!external && selections.every(({ variants }) => variants.length === 0 && !allowNone)) {
    const filtered = narrowsCases(filters) || narrowsVariants(filters);
    const why =
      selections.length > 0
        ? "no model has a key."
        : filtered && (suites.length > 0 || problems.length === 0)
          ? "no case and variant match all the filters."
          : "no suite was found.";
    throw new UserError([...problems, `Nothing ran: ${why}`].join("\n"));
  }
  // External files cannot be split, so the first shard takes them.
  return { filters, selections, external: (filters.shard?.index ?? 1) > 1 ? undefined : external, problems };
}
