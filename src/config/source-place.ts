import type { Path } from "../base/check.ts";
import { codeOf, messageOf, place } from "../base/errors.ts";
import { readText } from "../base/files.ts";
import { isRecord } from "../base/json.ts";
import { lineAt } from "../base/parse-json.ts";
import { escapeRegExp } from "../base/words.ts";

/** `file:line` of a value in a source file, found by looking for each key after the one before it. */
export function sourcePlace(file: string, keys: Path): string {
  // Comments are blanked, so that a key named in one is skipped.
  const text = readText(file).replace(/^\s*(\/\/|\/?\*).*$/gm, (comment) => comment.replace(/./g, " "));
  let offset = 0;
  for (const key of keys) {
    if (typeof key !== "string") continue;
    const literal = escapeRegExp(key);
    const pattern = new RegExp(`["'\`]${literal}["'\`]|(?<![\\w-])${literal}\\s*:`, "g");
    pattern.lastIndex = offset;
    offset = pattern.exec(text)?.index ?? offset;
  }
  return place(file, lineAt(text, offset));
}

/** A project may import autoevals without naming it, having once got it as a dependency of Casebook's. */
function adviceOn(error: unknown): string {
  const isMissing = codeOf(error) === "ERR_MODULE_NOT_FOUND" && messageOf(error).includes("'autoevals'");
  return isMissing ? "\nCasebook does not install autoevals. Run: npm install --save-dev autoevals@0.3" : "";
}

/** What went wrong when a source file was loaded, with the line where that is known. */
export function loadFailure(file: string, error: unknown): string {
  const message = messageOf(error)
    // biome-ignore lint/suspicious/noControlCharactersInRegex: the compiler colours its messages
    .replace(/\x1b\[[\d;]*m/g, "")
    .trim();
  const stack = isRecord(error) && typeof error.stack === "string" ? error.stack : "";
  const name = file.slice(file.lastIndexOf("/") + 1);
  const line = `${message}\n${stack}`
    .split(`${name}:`)
    .slice(1)
    .map((rest) => Number.parseInt(rest, 10))
    .find(Number.isInteger);
  return `${place(file, line)}: could not be loaded. ${message}${adviceOn(error)}`;
}
