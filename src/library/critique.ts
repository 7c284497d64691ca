import path from "node:path";
import { at, unique } from "../base/collections.ts";
import { messageOf, place, UserError } from "../base/errors.ts";
import { unknownName } from "../base/suggest.ts";
import type { Critique, CritiqueOptions } from "../critique/critique.ts";
import { CRITIQUE_DEFAULTS } from "../critique/defaults.ts";
import { keepCritique } from "../critique/kept-critique.ts";
import { datasetNameFor, datasetNames } from "../dataset/folder.ts";
import type { Dataset } from "../dataset/load-dataset.ts";
import { loadDataset, splitRef } from "../dataset/load-dataset.ts";
import { casesHashOf } from "../results/records.ts";
import type { Session } from "../run/session.ts";
import type { Suite } from "../suite/plan-suite.ts";
import { planSuite } from "../suite/plan-suite.ts";
import type { Declaration } from "../suite/registry.ts";
import type { Untyped } from "../suite/scorer.ts";
import type { CallOptions, Opened, SuiteDefinition } from "./open.ts";
import { asPrinted, withSession } from "./open.ts";

interface Subject {
  dataset: Dataset;
  /** The suites that use it. */
  suites: Suite[];
  importCommand?: string;
}

/** A suite's own cases, under the name that they would have as a dataset. */
function asSubject(root: string, dataset: Dataset, file: string | undefined, suites: Suite[]): Subject {
  const name = datasetNameFor(dataset.name);
  const importCommand =
    file && !datasetNames(root).includes(name)
      ? `casebook dataset import ${place(file)} --suite ${JSON.stringify(dataset.name)} --name ${name}`
      : undefined;
  return { dataset: { ...dataset, name }, suites, importCommand };
}

/** An eval file that needs vitest is known by its last run: its cases and answers, and nothing to try. */
async function subjectOfLastRun(
  { store, project, models }: Session,
  name: string,
): Promise<Subject | undefined> {
  const stored = store.runs.latestWhole(name);
  if (!stored || casesHashOf(stored) !== undefined) return undefined;
  const dataset = store.browser.cases(stored.setId, 0, stored.cases);
  const file = path.join(project.root, stored.file);
  const suite = await planSuite(
    { name, file, options: { dataset, scorers: [] }, plain: true },
    project,
    models,
  );
  return asSubject(project.root, suite.dataset, file, [suite]);
}

async function subjectOf({ session, names, declarations: given, project }: Opened): Promise<Subject> {
  const { root } = session.project;
  const { name, version } = splitRef(at(names, 0));
  const files =
    project && given.length === 0 ? await (await import("../project/discover.ts")).discover(project) : [];
  for (const { problem } of files) if (problem) session.notify(problem);
  const declarations = [...given, ...files.flatMap(({ suites }) => suites)];
  const plan = (each: Declaration): Promise<Suite> => planSuite(each, session.project, session.models);
  const usedBy = ({ options }: Declaration): string | undefined =>
    typeof options?.dataset === "string" ? splitRef(options.dataset).name : undefined;
  async function named(dataset: string): Promise<Subject> {
    const users = declarations.filter((each) => usedBy(each) === dataset);
    return { dataset: loadDataset(dataset, { root }), suites: await Promise.all(users.map(plan)) };
  }

  const declaration = declarations.find((each) => each.name === names[0]);
  if (given.length === 0 && datasetNames(root).includes(name)) {
    if (version === undefined) return named(name);
    throw new UserError(`Proposals go to the working copy. Write "${name}", with no version.`);
  }
  if (declaration) {
    const dataset = usedBy(declaration);
    if (dataset !== undefined) return named(dataset);
    const suite = await plan(declaration);
    return asSubject(root, suite.dataset, suite.file, [suite]);
  }
  const last = await subjectOfLastRun(session, at(names, 0));
  if (last) return last;
  throw unknownName(
    "dataset or suite",
    name,
    unique([...datasetNames(root), ...declarations.map((each) => each.name)]),
  );
}

/**
 * Finds what a dataset, or a suite's cases, lack and proposes more, as `casebook critique --json` does.
 * Proposals are saved for review, unless the cases are values and no project is named.
 */
export async function critique<Input = Untyped, Out = string, Expected = Untyped>(
  subject: string | SuiteDefinition<Input, Out, Expected>,
  options: CallOptions & Partial<CritiqueOptions> = {},
): Promise<Critique> {
  const { critiqueDataset } = await import("../critique/critique.ts");
  const {
    model,
    count = CRITIQUE_DEFAULTS.count,
    rounds = CRITIQUE_DEFAULTS.rounds,
    budget = CRITIQUE_DEFAULTS.budget,
  } = options;
  return withSession(subject, options, async (opened) => {
    const { dataset, suites, importCommand } = await subjectOf(opened);
    const report = await critiqueDataset(opened.session, dataset, suites, {
      model,
      secondOpinion: options.secondOpinion,
      variant: options.variant,
      count,
      rounds,
      budget,
      try: (options.try ?? true) && suites.every(({ variants }) => variants.length > 0),
    });
    const whole = { ...report, importCommand };
    const { root, keepsHistory } = opened.session.project;
    try {
      if (keepsHistory) keepCritique(root, whole);
    } catch (error) {
      // It was paid for, so it is still shown.
      whole.problem ??= `The critique could not be kept for review: ${messageOf(error)}`;
    }
    return asPrinted(whole);
  });
}
