import { existsSync } from "node:fs";
import path from "node:path";
import { replaceFile } from "./replace-file.ts";

const CONFIG_NAMES = ["ts", "mts", "js", "mjs"].map((extension) => `evalite.config.${extension}`);

export const configFileIn = (folder: string): string | undefined =>
  CONFIG_NAMES.map((name) => path.join(folder, name)).find((file) => existsSync(file));

/** The nearest folder at or above `from` that has a config file or a package.json; else `from`. */
export function findRoot(from: string = process.cwd()): string {
  for (let folder = path.resolve(from); ; folder = path.dirname(folder)) {
    if (configFileIn(folder) || existsSync(path.join(folder, "package.json"))) return folder;
    if (folder === path.dirname(folder)) return path.resolve(from);
  }
}

/** A path in `.casebook/`, which is made on first use and keeps itself out of git. */
export function statePath(root: string, name: string): string {
  const folder = path.join(root, ".casebook");
  const ignore = path.join(folder, ".gitignore");
  if (!existsSync(ignore)) replaceFile(ignore, "*\n");
  return path.join(folder, name);
}

/** A path in Casebook's own package, whether this code runs from src/ or from dist/src/. */
export const packagePath = (...parts: string[]): string => path.join(findRoot(import.meta.dirname), ...parts);

export const foldersUpFrom = (folder: string): string[] =>
  path.dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(path.dirname(folder))];
