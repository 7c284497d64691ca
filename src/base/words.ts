// How figures are written, in the terminal, the reports and the dashboard alike.

import { isFileRef } from "./file-ref.ts";
import { asText, isRecord } from "./json.ts";
import { readable, withFileNames } from "./readable.ts";

export const count = (n: number, noun: string, plural = `${noun}s`): string =>
  `${n.toLocaleString("en-US")} ${n === 1 ? noun : plural}`;

export const percent = (share: number | null): string =>
  share === null ? "–" : `${(share * 100).toFixed(1)}%`;

/** A difference between two scores, in percentage points, with its sign. */
export const signedPoints = (difference: number): string => {
  const size = Math.abs(difference * 100).toFixed(1);
  return size === "0.0" ? size : `${difference < 0 ? "−" : "+"}${size}`;
};

export const points = (difference: number): string => `${Math.abs(difference * 100).toFixed(1)} points`;

export const range = (low: number, high: number): string =>
  `${(low * 100).toFixed(1)} to ${(high * 100).toFixed(1)}`;

export const pValue = (p: number): string =>
  `p = ${p > 0 && p < 1e-4 ? p.toExponential(2) : Number(p.toPrecision(3))}`;

export function usd(amount: number | null): string {
  if (amount === null) return "unknown";
  if (amount === 0) return "$0";
  if (amount < 0) return `−${usd(-amount)}`;
  return `$${amount >= 1 ? amount.toFixed(2) : amount.toFixed(Math.min(8, 1 - Math.floor(Math.log10(amount)) + 1))}`;
}

export function duration(ms: number | null): string {
  if (ms === null) return "–";
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** "a, b, and c". */
export const listed = (items: readonly string[]): string => new Intl.ListFormat("en").format(items);

/** Up to `most` items, and how many more there are. Give `total` if `items` holds only the first ones. */
export const some = (items: readonly string[], most = 5, total = items.length): string =>
  items.slice(0, most).join(", ") + (total > most ? ` and ${total - most} more` : "");

/** One line of at most `most` characters. */
export function excerpt(text: string, most: number): string {
  const characters = [
    ...text
      .slice(0, most * 8)
      .replace(/\s+/g, " ")
      .trim(),
  ];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : characters.join("");
}

/** The start and the end of any value: prompts often begin alike, and an answer that reasons ends with its result. */
export function abridged(value: unknown, most = 200): string {
  const text = asText(withFileNames(value));
  const ends = text.length > most * 16 ? `${text.slice(0, most * 8)} ${text.slice(-most * 8)}` : text;
  const characters = [...ends.replace(/\s+/g, " ").trim()];
  if (characters.length <= most) return characters.join("");
  const head = Math.floor(most * 0.4);
  return `${characters.slice(0, head).join("")} … ${characters.slice(head + 3 - most).join("")}`;
}

/** A case's input. Its fields are written out, as JSON's quotes and escapes would take up the room. */
export const abridgedInput = (input: unknown, most?: number): string =>
  abridged(
    isRecord(input) && !isFileRef(input)
      ? Object.entries(input)
          .map(([name, value]) => `${name}: ${readable(value)}`)
          .join(" · ")
      : readable(input),
    most,
  );

/** Any value, short enough for a cell of a report. */
export const brief = (value: unknown): string => excerpt(asText(withFileNames(value)), 200);

export const thousands = (n: number): string => n.toLocaleString("en-US");

/** A text as it stands in a regular expression. */
export const escapeRegExp = (text: string): string => text.replace(/[^\w\s]/g, "\\$&");
