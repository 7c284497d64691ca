// What makes a scorer the same scorer in two runs: its options, and its version or else its code.
import jsTokens from "js-tokens";
import { unique } from "../base/collections.ts";
import { fingerprint } from "../base/hash.ts";
import { isRecord, type Json } from "../base/json.ts";
import type { ScorerInfo } from "../results/trial.ts";
import type { AnyScorer } from "./scorer.ts";

/** On a built-in scorer: the options that it was made from, functions included. */
export const OPTIONS = Symbol.for("casebook.scorer.options");
/** On a scorer whose own source is only a wrapper: the user's `{ scorer, version }`. */
export const WRAPPED = Symbol.for("casebook.scorer.wrapped");

interface Described {
  version?: unknown;
  scorer?: Described;
  definition?: Json;
  [OPTIONS]?: object;
  [WRAPPED]?: Described;
}

/** Vite numbers a file's imports, so their order would show in the source. So would a mock, which vitest hoists. */
const tokensOf = (code: unknown): { type: string; value: string }[] => [
  ...jsTokens(
    String(code)
      .replace(/(?<!new )__vi_import_\d+__\.([\w$]+)(?=\()/g, "(0,$1)")
      .replace(/__vi(te)?_(ssr_)?import_\d+__\./g, ""),
  ),
];

const isComment = ({ type }: { type: string }): boolean => type.endsWith("Comment");
const isSpace = ({ type }: { type: string }): boolean =>
  type === "WhiteSpace" || type === "LineTerminatorSequence";

/** A function's source, less its comments and layout. */
const sourceOf = (code: unknown): string =>
  tokensOf(code)
    .filter((token) => !isComment(token) && !isSpace(token))
    .map(({ value }) => value)
    .join(" ");

const optionsAsJson = (options: object, describe: (value: Described) => unknown): Json =>
  JSON.parse(
    JSON.stringify(options, (_key, value) => {
      if (value instanceof RegExp) return String(value);
      return typeof value === "function" || isRecord(value) ? describe(value) : value;
    }),
  );

const isScorer = (value: Described): boolean => typeof (value.scorer ?? value) === "function";

/** Options with each function in them replaced by what defines it. */
export const definitionFrom = (options: object): Json =>
  optionsAsJson(options, (value) => (isScorer(value) ? definitionOf(value) : value));

export function definitionOf(scorer: AnyScorer | Described): unknown {
  const given = scorer as Described;
  const code = given.scorer ?? given;
  const { version = code.version } = given;
  if (version !== undefined) return { version: String(version), of: code.definition };
  return code.definition ?? (code[WRAPPED] ? definitionOf(code[WRAPPED]) : sourceOf(code));
}

/** The first release hashed a source with its comments, and with no white space even in its strings. */
function formerDefinitionOf(code: Described, keepsComment: () => boolean): unknown {
  const options = code[OPTIONS];
  if (options)
    return optionsAsJson(options, (value) =>
      typeof value === "function" ? formerDefinitionOf(value, keepsComment) : value,
    );
  if (code.definition) return code.definition;
  // Comments that follow one another count as one.
  let keeps: boolean | undefined;
  return tokensOf(code)
    .filter((token) => {
      if (isSpace(token)) return false;
      keeps = isComment(token) ? (keeps ?? keepsComment()) : undefined;
      return keeps ?? true;
    })
    .map(({ value }) => value.replace(/\s+/g, ""))
    .join("");
}

export function fingerprintsOf(scorer: AnyScorer): Pick<ScorerInfo, "fingerprint" | "formerFingerprints"> {
  const code = (typeof scorer === "function" ? scorer : scorer.scorer) as Described;
  let comments = 0;
  function former(keeps: (comment: number) => boolean): string {
    comments = 0;
    return fingerprint(formerDefinitionOf(code, () => keeps(comments++)));
  }
  const current = fingerprint(definitionOf(scorer));
  // As it stands, and as it stood before all of its comments, or any one, were added.
  const formerFingerprints = unique([
    former(() => true),
    former(() => false),
    ...Array.from({ length: comments }, (_, added) => former((comment) => comment !== added)),
  ]).filter((each) => each !== current);
  return { fingerprint: current, ...(formerFingerprints.length > 0 && { formerFingerprints }) };
}
