import path from "node:path";
import { filesIn } from "../base/case-file.ts";
import { check, type Path } from "../base/check.ts";
import { getOrCreate, tally } from "../base/collections.ts";
import { messageOf, place, UserError } from "../base/errors.ts";
import type { JsonObject } from "../base/json.ts";
import { unknownName } from "../base/suggest.ts";
import type { ModelRef } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { sourcePlace } from "../config/source-place.ts";
import type { Case } from "../dataset/case.ts";
import { datasetFromValues } from "../dataset/from-values.ts";
import { type Dataset, loadDataset } from "../dataset/load-dataset.ts";
import type { Model } from "../model/model.ts";
import { DEFAULT_TIMEOUT_MS } from "../model/pipeline.ts";
import type { Models } from "../model/scope.ts";
import type { Prompt, PromptRef } from "../prompt/load-prompt.ts";
import { promptFrom } from "../prompt/load-prompt.ts";
import type { Calibration } from "../results/correction.ts";
import { readCalibrations } from "./calibration-file.ts";
import type { Declaration } from "./registry.ts";
import type { Untyped } from "./scorer.ts";
import { ScorerSet, UNNAMED } from "./scorer-set.ts";
import type { ModelVariant } from "./suite-options.ts";
import { suiteOptionsSchema } from "./suite-options.ts";
import { functionVariant, modelVariant, type Variant } from "./variant.ts";

/** A declaration with its names resolved and its files read. */
export interface Suite {
  name: string;
  file?: string;
  /** `file:line` of one of its options. */
  where(keys: Path): string;
  options: Declaration["options"];
  dataset: Dataset;
  variants: Variant[];
  scorers: ScorerSet;
  calibrations: Calibration[];
  /** Undefined where the user has set none. */
  trials: Declaration["options"]["trials"];
  timeoutMs: number;
  /** The suite's prompts with a model that it does not list. */
  variantsWith(model: Model): Variant[];
}

/** Cases that a function gives are got once, however often the suite is planned. */
const fetched = new WeakMap<Declaration, Promise<unknown>>();

export async function ownCases(declaration: Declaration, where: string, root = "."): Promise<Dataset> {
  const { name, options, plain, file } = declaration;
  const { dataset: given } = options;
  const unavailable = (why: string): UserError => new UserError(`${where}: ${why}`, "cases-unavailable");
  const get = async (): Promise<unknown> => (typeof given === "function" ? given() : given);
  const rows = await getOrCreate(fetched, declaration, get).catch((error: unknown) => {
    throw unavailable(`the cases could not be loaded. ${messageOf(error)}`);
  });
  const dataset = datasetFromValues(name, rows, where, plain, file ? path.dirname(file) : root);
  if (dataset.cases.length === 0) throw unavailable("there are no cases.");
  return dataset;
}

/** Checks a declaration, and everything that it names, without making a call. */
export async function planSuite(declaration: Declaration, project: Project, models: Models): Promise<Suite> {
  const { name, options, file, plain } = declaration;
  const { root, config } = project;
  const where = (keys: Path): string => (file ? sourcePlace(file, [name, ...keys]) : `suite "${name}"`);
  /** An error about a name gets the line where the name stands; one about a file has its own. */
  function located<T>(
    keys: Path,
    resolve: () => T,
    isPlaced = (error: UserError) => error.code !== "not-found",
  ): T {
    try {
      return resolve();
    } catch (error) {
      if (!(error instanceof UserError) || isPlaced(error)) throw error;
      throw new UserError(`${where(keys)}: ${error.message}`, error.code);
    }
  }

  if (typeof name !== "string" || name.trim() === "")
    throw new UserError(
      file ? `${place(file)}: a suite needs a name. Write suite("name", { … }).` : '"name" must be text.',
    );
  if (!plain) check(suiteOptionsSchema, options, where);
  const { output, prompts = [], models: listed = [], task, stream, mode, repair } = options;
  const how = { output, task, stream, mode, repair };

  const loaded = new Map<PromptRef, Prompt>();
  function promptOf(ref: PromptRef, variables?: JsonObject): Prompt {
    const load = (): Prompt =>
      located([typeof ref === "string" ? ref : ref.name], () => promptFrom(ref, root, variables));
    return variables ? load() : getOrCreate(loaded, ref, load);
  }
  const modelAt = (ref: ModelRef, label = ""): Model =>
    located(
      [typeof ref === "string" ? ref : "models"],
      () => models.get(ref, `${name}/${label}`),
      () => false,
    );
  /** A variant cannot run without its simulated user, so it is skipped as that model's own variants are. */
  function withUser(variant: Variant, answer?: object): Variant {
    const { simulatedUser }: { simulatedUser?: ModelRef } = answer ?? {};
    const user = simulatedUser === undefined ? undefined : modelAt(simulatedUser, "user");
    return user?.missingKey && !variant.model?.missingKey ? { ...variant, model: user } : variant;
  }
  const listedPrompts = prompts.map((ref) => promptOf(ref));
  const matrix = (columns: Model[]): Variant[] =>
    (prompts.length > 0 ? listedPrompts : [undefined]).flatMap((prompt) =>
      columns.map((model) =>
        withUser(
          modelVariant(prompt ? `${prompt.name}/${model.name}` : model.name, { ...how, model, prompt }),
          task,
        ),
      ),
    );
  function variantOf(
    label: string,
    { prompt, variables, model, ...own }: ModelVariant<Untyped, Untyped>,
  ): Variant {
    if (variables && !prompt)
      throw new UserError(`${where([label, "variables"])}: variables need a prompt. Add one.`);
    return modelVariant(label, {
      ...how,
      ...own,
      variables,
      model: modelAt(model, label),
      prompt: prompt ? promptOf(prompt, variables) : undefined,
    });
  }

  if (prompts.length > 0 && listed.length === 0) {
    throw new UserError(`${where(["prompts"])}: prompts need models to run on. Add models: ["…"].`);
  }
  const variants = [
    ...matrix(listed.map((ref) => modelAt(ref))),
    ...Object.entries(options.variants ?? {}).map(([label, variant]) =>
      typeof variant === "function"
        ? withUser(functionVariant(label, variant, output), variant)
        : withUser(variantOf(label, variant), { ...how, ...variant }.task),
    ),
  ];
  // A plain suite that is known only by its stored run comes without any.
  const isStored = plain && options.variants === undefined;
  if (variants.length === 0 && !isStored) {
    throw new UserError(
      `${where([])}: the suite has nothing to run. Give it prompts with models, or variants.`,
    );
  }
  const twice = [...tally(variants.map((variant) => variant.info.name))].find(([, times]) => times > 1);
  if (twice) throw new UserError(`${where([])}: two variants are named "${twice[0]}". Remove or rename one.`);

  for (const gated of options.gate?.variants ?? []) {
    const names = variants.map(({ info }) => info.name);
    if (!names.includes(gated))
      throw new UserError(`${where(["gate", gated])}: ${unknownName("variant", gated, names).message}`);
  }

  const ref = options.dataset;
  const dataset =
    typeof ref === "string"
      ? located(["dataset"], () => loadDataset(ref, { root }))
      : await ownCases(declaration, where([plain ? "data" : "dataset"]), root);
  if (dataset.cases.length === 0)
    throw new UserError(`${place(dataset.file)}: the dataset has no cases. Add some.`);
  const timeoutMs = config.testTimeout ?? DEFAULT_TIMEOUT_MS;
  return {
    name,
    file,
    where,
    options,
    dataset,
    variants,
    scorers: new ScorerSet(options.scorers, timeoutMs, plain ? UNNAMED : undefined),
    calibrations: project.keepsHistory ? readCalibrations(root, name) : [],
    trials: options.trials ?? config.trialCount,
    timeoutMs,
    variantsWith: (model) => (listed.length > 0 ? matrix([model]) : []),
  };
}

/** A task may not send its case's files at all, so only its calls are checked. */
function checkFiles({ input }: Case, variants: Variant[]): void {
  for (const file of filesIn(input)) {
    for (const { model, prompt, check } of variants) {
      const why = check && model?.checkFile?.(file);
      if (!why || (prompt && !JSON.stringify(prompt.render(input)).includes(file.base64()))) continue;
      throw new UserError(
        `The model "${model?.name}" ${why}, so it cannot be sent "${file.$file}". Use another model, or another file.`,
      );
    }
  }
}

/** Refuses a case that a prompt cannot be filled from, or whose file a model cannot take, before any call is made. */
export function checkCases({ dataset }: Suite, variants: Variant[], wanted: ReadonlySet<string>): void {
  const perPrompt = new Map(variants.filter((v) => v.check).map((v) => [v.prompt, v]));
  dataset.cases.forEach((item, index) => {
    if (!wanted.has(item.id)) return;
    try {
      for (const variant of perPrompt.values()) variant.check?.(item);
      checkFiles(item, variants);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const at = dataset.values
        ? `${dataset.file}, case ${index + 1}`
        : place(dataset.file, dataset.lineOf(index));
      throw new UserError(`${error.message}\nThe case is "${item.id}", at ${at}.`);
    }
  });
}
