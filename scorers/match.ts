import { tally } from "../src/base/collections.ts";
import { asText, canonical } from "../src/base/json.ts";
import { sum } from "../src/stats/describe.ts";
import type { Scorer } from "../src/suite/scorer.ts";
import { defineComparison, type Finding, type Named, NO_EXPECTED } from "./define-scorer.ts";
import { asValue } from "./json.ts";
import { tokensOf } from "./segments.ts";

const matched = (score: boolean): Finding => ({
  score,
  reason: score ? "Matches the expected value." : "Differs from the expected value.",
});

/**
 * The answer is the expected value, in any letter case with `ignoreCase`. White space around a text is ignored, as
 * is the order of an object's keys. The text "42" matches the number 42, since YAML reads `expected: 42` as a
 * number. Where an object or a list is expected, text is read as JSON.
 */
export const exactMatch = (options: Named & { ignoreCase?: boolean } = {}): Scorer =>
  defineComparison("exactMatch", { ...options }, ({ output, expected }) => {
    if (expected === undefined) return NO_EXPECTED;
    const plain = (value: unknown): string => {
      const text = typeof value === "object" ? canonical(value) : asText(value);
      return (options.ignoreCase ? text.toLowerCase() : text).trim();
    };
    const given = typeof expected === "object" ? (asValue(output) ?? output) : output;
    // A dataset can only write a set as a list.
    const wanted = given instanceof Set && Array.isArray(expected) ? new Set(expected) : expected;
    return matched(plain(given) === plain(wanted));
  });

/** Upper case first, so that "ß" and "SS" agree. Accents are kept: "resume" is not "résumé". */
const normalised = (value: unknown): string =>
  asText(value)
    .normalize("NFKC")
    .toUpperCase()
    .toLowerCase()
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[−–](?=\p{Sc}?\.?\d)/gu, "-")
    .replace(/[\u200b\ufeff]/g, "");

/** All but the marks that change a number: those between digits, and a sign or point before one. */
const PUNCTUATION = /(?!(?<=\d)\p{P}\d|(?<!\p{L})(?:-\p{Sc}?\.?|\.)\d)\p{P}/gu;

/**
 * The answer is the expected text, whatever the letter case, spacing and Unicode form. Accents count, and so does
 * punctuation within a number.
 */
export const normalizedMatch = ({
  name,
  ignorePunctuation = false,
}: Named & { ignorePunctuation?: boolean } = {}): Scorer =>
  defineComparison("normalizedMatch", { name, ignorePunctuation }, ({ output, expected }) => {
    if (expected === undefined) return NO_EXPECTED;
    const plain = (value: unknown): string =>
      (ignorePunctuation ? normalised(value).replace(PUNCTUATION, "") : normalised(value))
        .replace(/\s+/g, " ")
        .trim();
    return matched(plain(output) === plain(expected));
  });

/** The harmonic mean of precision and recall. Two empty sides agree. */
export const f1 = (shared: number, given: number, wanted: number): number =>
  given + wanted === 0 ? 1 : (2 * shared) / (given + wanted);

/**
 * F1 of the words that the answer shares with the expected one, in any order and letter case. A number keeps its
 * sign and point.
 */
export const tokenF1 = ({ name }: Named = {}): Scorer =>
  defineComparison("tokenF1", { name }, ({ output, expected }) => {
    if (expected === undefined) return NO_EXPECTED;
    const [given, wanted] = [tokensOf(normalised(output)), tokensOf(normalised(expected))];
    // With no words on either side, as with "+" and "-", only the symbols can tell them apart.
    if (given.length + wanted.length === 0)
      return matched(normalised(output).trim() === normalised(expected).trim());
    const available = tally(given);
    const shared = sum([...tally(wanted)].map(([word, times]) => Math.min(times, available.get(word) ?? 0)));
    const reason = `${shared} words are shared, of ${given.length} given and ${wanted.length} expected.`;
    return { score: f1(shared, given.length, wanted.length), reason };
  });
