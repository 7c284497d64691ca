import path from "node:path";
import { unique } from "../base/collections.ts";
import { codeOf, messageOf, place, UserError } from "../base/errors.ts";
import { unknownName } from "../base/suggest.ts";
import { activeMocks } from "../integrations/vitest/mocks.ts";
import type { Filters } from "../results/filters.ts";
import type { ExternalFiles, PlanOptions, RunPlan } from "../run/plan-run.ts";
import { planRun } from "../run/plan-run.ts";
import type { Session } from "../run/session.ts";
import type { Suite } from "../suite/plan-suite.ts";
import { planSuite } from "../suite/plan-suite.ts";
import { affectedBy } from "./affected.ts";
import type { EvalFile } from "./discover.ts";
import { discover } from "./discover.ts";
import type { LoadedProject } from "./load-project.ts";
export function suiteNotFound(name: string, files: EvalFile[]): UserError {
  const known = files.flatMap(({ suites }) => suites.map((suite) => suite.name));
  const { message, code } = unknownName("suite", name, known);
  return new UserError([...unique(files.flatMap(({ problem }) => problem ?? [])), message].join("\n"), code);
}

/** One suite, for a command that works on its scorers or variants. */
export async function findSuite(session: Session, project: LoadedProject, name: string): Promise<Suite> {
  const files = await discover(project);
  const declaration = files.flatMap(({ suites }) => suites).find((each) => each.name === name);
  if (!declaration) throw suiteNotFound(name, files);
  return planSuite(declaration, project, session.models);
}

/** Casebook loads eval files itself, so the real module would be called while the test took it for mocked. */
async function refuseMocked({ loader }: LoadedProject, evalFiles: string[]): Promise<void> {
  const mocks = activeMocks();
  const bare = (name: string): string => name.replace(/^node:/, "");
  for (const file of mocks.length > 0 ? unique(evalFiles) : []) {
    const { files, packages } = await loader.importsOf(file);
    const mock = mocks.find(({ raw, id }) => files.includes(id) || packages.map(bare).includes(bare(raw)));
    if (mock)
      throw new UserError(
        `vi.mock("${mock.raw}") does not reach ${place(file)}, whose suites are given by name. Pass the suite as a value, such as the one that suite() returns.`,
      );
  }
}

/** Plans a run of the suites in a project's eval files that `filters.suites` names, by name or file; or of all. */
export async function planProjectRun(
  session: Session,
  project: LoadedProject,
  filters: Filters,
  options?: Pick<PlanOptions, "allowNone">,
): Promise<RunPlan> {
  const found = await discover(project);
  if (found.length === 0)
    throw new UserError(
      `There are no *.eval.ts files in ${project.root}. Write one, or start with "casebook init".`,
    );
  const files = filters.changed ? await affectedBy(project, session.models, found, filters.changed) : found;

  const namesFile = (name: string, file = ""): boolean =>
    [".", project.root].some((from) => path.resolve(from, name) === file);
  const isIn = (within: EvalFile[], name: string): boolean =>
    within.some(({ file, suites }) => namesFile(name, file) || suites.some((each) => each.name === name));
  // A suite that is named, and that the change does not reach, is not an unknown one.
  const asked = (filters.suites ?? []).filter((name) => isIn(files, name) || !isIn(found, name));
  if (files.length === 0 || (asked.length === 0 && filters.suites?.length))
    throw new UserError("No suite depends on those files.", "nothing-affected");
  const isAsked = (file?: string): boolean =>
    asked.length === 0 || asked.some((name) => namesFile(name, file));
  const declarations = files
    .flatMap(({ suites }) => suites)
    .filter(({ name, file }) => isAsked(file) || asked.includes(name))
    .sort((a, b) => Number(a.plain ?? false) - Number(b.plain ?? false));
  // Only running a file under vitest shows the names of its suites.
  const others = asked.filter(
    (name) =>
      !declarations.some((each) => each.name === name) && !files.some(({ file }) => namesFile(name, file)),
  );
  const wanted = files.filter(({ file }) => others.length > 0 || isAsked(file));
  const forVitest = wanted.filter(({ needsVitest }) => needsVitest).map(({ file }) => file);
  if (others[0] !== undefined && forVitest.length === 0) throw suiteNotFound(others[0], files);
  // A plain suite has none of these.
  const { models, prompts, categories, splits, tags } = filters;
  const plainCanMatch = [models, prompts, categories, splits, tags].every((names) => !names?.length);

  const problems = unique(wanted.flatMap(({ problem }) => problem ?? []));
  for (const { problem } of files) if (problem && !problems.includes(problem)) session.notify(problem);
  await refuseMocked(project, [...declarations.flatMap(({ file }) => file ?? []), ...forVitest]);
  const suites: Suite[] = [];
  for (const declaration of declarations) {
    try {
      suites.push(await planSuite(declaration, project, session.models));
    } catch (error) {
      // A database that is down is no reason to hold the other suites back.
      if (codeOf(error) !== "cases-unavailable") throw error;
      problems.push(messageOf(error));
    }
  }
  let external: ExternalFiles | undefined;
  if (forVitest.length > 0 && plainCanMatch) {
    const { vitestFiles } = await import("../integrations/evalite/vitest-files.ts");
    external = vitestFiles(session, { files: forVitest, names: others, found, filters, others: suites });
  }
  return planRun(session, suites, filters, { ...options, external, problems });
}
