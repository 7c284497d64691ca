// A prompt's errors and warnings, placed for an editor.

import { messageOf, place } from "../base/errors.ts";
import { findDeep } from "../base/file-ref.ts";
import { escapeRegExp } from "../base/words.ts";
import { YamlFile } from "../base/yaml-file.ts";
import { compilePrompt } from "./load-prompt.ts";
import { promptFileSchema } from "./prompt-file.ts";
import { variablesIn } from "./template.ts";

export interface Diagnostic {
  severity: "error" | "warning";
  message: string;
  /** From 1. */
  line: number;
  /** Offsets in the text. */
  from: number;
  to: number;
}

/** The variables that a prompt which has run reads and does not define: its suite gives them. */
export function variablesFromSuite(source: string): string[] {
  try {
    const { variables, description: _, ...rest } = new YamlFile(source, "").parse(promptFileSchema);
    return findDeep(rest, (item) => typeof item === "string")
      .flatMap(variablesIn)
      .filter((name) => name !== "input" && !(name in variables));
  } catch {
    return [];
  }
}

/** A message about a block of text names the block's first line, and quotes what is wrong somewhere in it. */
function locate(text: string, file: string, source: string): Omit<Diagnostic, "severity"> {
  const prefix = place(file);
  const [where = "", named = "1"] =
    (text.startsWith(prefix) && /^(?::(\d+))?: /.exec(text.slice(prefix.length))) || [];
  const message = where ? text.slice(prefix.length + where.length) : text;
  const lines = source.split("\n");
  const index = Math.min(Number(named), lines.length) - 1;
  const start = lines.slice(0, index).reduce((sum, line) => sum + line.length + 1, 0);
  const own = lines[index] ?? "";
  const indent = own.length - own.trimStart().length;
  const after = lines.slice(index + 1);
  const length = after.findIndex((line) => line.trim() !== "" && line.search(/\S/) <= indent);
  const block = [own, ...(length < 0 ? after : after.slice(0, length))].join("\n");

  const quoted = /"([^"\n]+)"/.exec(message)?.[1] ?? "";
  const word = `(?<!\\w)${escapeRegExp(quoted)}(?!\\w)`;
  // A variable's name may also be a word of the prose around it.
  const inTag = new RegExp(`(?<=\\{[{%][^}]{0,200})${word}`).exec(block);
  const found = quoted && (inTag ?? new RegExp(word).exec(block));
  const from = start + (found ? found.index : indent);
  const to = found ? from + quoted.length : start + own.length;
  return { message, line: source.slice(0, from).split("\n").length, from, to };
}

/** Calls no model, and runs no template. `given` names variables that come from the suite. */
export function diagnosePrompt(source: string, file: string, given: string[] = []): Diagnostic[] {
  const words = new Set(source.split(/[^\w-]+/));
  const variables = Object.fromEntries(given.filter((name) => words.has(name)).map((name) => [name, ""]));
  try {
    const { warnings } = compilePrompt("draft", new YamlFile(source, file), variables);
    return warnings.map(({ message }) => ({ severity: "warning", ...locate(message, file, source) }));
  } catch (error) {
    return [{ severity: "error", ...locate(messageOf(error), file, source) }];
  }
}
