import { existsSync } from "node:fs";
import path from "node:path";
import { place, UserError } from "../base/errors.ts";
import { unknownName } from "../base/suggest.ts";
import { some } from "../base/words.ts";
import { loadFailure } from "../config/source-place.ts";
import type { Case } from "../dataset/case.ts";
import { ownCases } from "../suite/plan-suite.ts";
import type { Declaration } from "../suite/registry.ts";
import { collect } from "../suite/registry.ts";
import { type LoadedProject, loadProject } from "./load-project.ts";

const BYTES = "the inputs are bytes, which a dataset cannot hold.";

function chooseOne<T>(
  candidates: [string, T][],
  wanted: string | undefined,
  kind: string,
  flag: string,
  file: string,
): T {
  const names = candidates.map(([name]) => name);
  const [first, second] = candidates.filter(([name]) => name === (wanted ?? name));
  if (!first) throw unknownName(`${kind} in ${place(file)} named`, wanted ?? "", names);
  if (second) throw new UserError(`${place(file)}: choose with ${flag}: ${some(names, 20)}.`);
  return first[1];
}

/** The plain evalite suites of a file that only vitest can load, with their cases and nothing to run. */
async function listedByVitest(project: LoadedProject, file: string): Promise<Declaration[]> {
  if (!(await project.loader.importsOf(file)).packages.includes("evalite")) return [];
  const { listUnderVitest } = await import("../integrations/evalite/run-under-vitest.ts");
  const listings = await listUnderVitest(project, [file]);
  return listings.map(({ name, cases, problem, hasBytes }) => {
    const refusal = problem ?? (hasBytes ? BYTES : undefined);
    const dataset = (): Case[] => {
      if (refusal) throw new UserError(refusal);
      return cases;
    };
    return { name, options: { dataset, scorers: [] }, plain: true };
  });
}

/**
 * The rows that a source file holds: the cases of a suite that it declares, or an array that it exports.
 * A suite's cases keep their ids, so its baseline still gates once it uses the dataset.
 */
export async function casesInCode(
  root: string,
  file: string,
  { suite, list }: { suite?: string; list?: string },
): Promise<{ rows: unknown[]; ofSuite: boolean }> {
  if (!existsSync(file)) throw new UserError(`${place(file)}: there is no such file. Check the path.`);
  const project = await loadProject(root);
  try {
    let exported: Record<string, unknown> = {};
    const declarations = await collect(file, async () => {
      exported = await project.loader.load(path.resolve(file));
    }).catch(async (error: unknown) => {
      const listed = list === undefined ? await listedByVitest(project, path.resolve(file)) : [];
      if (listed.length > 0) return listed;
      throw new UserError(
        `${loadFailure(file, error)}\nIf the file needs vitest, export its cases from a file that does not.`,
      );
    });
    const own = declarations.filter(({ options }) => typeof options.dataset !== "string");
    if (suite !== undefined || (list === undefined && own.length > 0)) {
      const chosen = chooseOne(
        own.map((each): [string, Declaration] => [each.name, each]),
        suite,
        "suite with cases of its own",
        "--suite",
        file,
      );
      const { cases, values } = await ownCases(chosen, place(file));
      if ([...(values?.values() ?? [])].some(({ input }) => input instanceof Uint8Array))
        throw new UserError(`${place(file)}: ${BYTES}`);
      return { rows: cases, ofSuite: true };
    }
    const arrays = Object.entries(exported).filter(([name, value]) => Array.isArray(value) || name === list);
    if (arrays.length === 0 && list === undefined)
      throw new UserError(
        `${place(file)}: it declares no suite with cases of its own, and exports no array.`,
      );
    const value = chooseOne(arrays, list, "exported array", "--list", file);
    const rows: unknown = await (typeof value === "function" ? value() : value);
    if (!Array.isArray(rows))
      throw new UserError(`${place(file)}: "${list}" is not an array, nor a function that gives one.`);
    return { rows, ofSuite: false };
  } finally {
    await project.close();
  }
}
