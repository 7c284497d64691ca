import { isFileRef } from "./file-ref.ts";

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type JsonObject = { [key: string]: Json };

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A string as it is, and anything else as JSON, but for NaN and the infinities, which JSON calls null. */
export const asText = (value: unknown, indent?: number): string =>
  typeof value === "string" || typeof value === "number"
    ? `${value}`
    : value === undefined
      ? ""
      : toJson(value, indent);

/** Deeper values overflow the stack in one step or another. */
const DEEPEST = 500;

/** How many more values may be looked at; negative once they are used up, or one is not plain JSON. */
function roomAfter(value: unknown, room: number): number {
  if (typeof value === "bigint" || typeof value === "function") return -1;
  let left = room - 1;
  if (typeof value !== "object" || value === null) return left;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return -1;
  for (const item of Object.values(value)) if (left >= 0) left = roomAfter(item, left);
  return left;
}

/** JSON would make `{}` of any map or set. */
const plainOf = (item: unknown): unknown =>
  item instanceof Map ? Object.fromEntries(item) : item instanceof Set ? [...item] : item;

function stringify(value: unknown, indent?: number, mostValues = Infinity): string {
  // A replacer makes JSON.stringify several times slower, and a small, plain value needs none.
  if (roomAfter(value, DEEPEST - 1) >= 0) return JSON.stringify(value, null, indent) ?? "null";
  const ancestors: unknown[] = [];
  let values = 0;
  function replace(this: unknown, _key: string, item: unknown): unknown {
    if (++values > mostValues)
      throw new RangeError(`it holds over ${mostValues.toLocaleString("en-US")} values`);
    if (typeof item === "bigint") return item.toString();
    if (typeof item !== "object" || item === null) return item;
    ancestors.length = ancestors.lastIndexOf(this) + 1;
    if (ancestors.includes(item)) return "[circular]";
    if (ancestors.length > 2 * DEEPEST) throw new RangeError(`it is nested more than ${DEEPEST} deep`);
    const plain = plainOf(item);
    ancestors.push(item, plain);
    return plain;
  }
  return JSON.stringify(value, replace, indent) ?? "null";
}

/** JSON for whatever a task or scorer returns: big integers, maps, sets and cycles included. */
export const toJson = (value: unknown, indent?: number): string => stringify(value, indent);

const MOST_VALUES = 5_000_000;

/** A copy as it will be stored, which later changes cannot reach. Throws for a value that cannot be. */
export function snapshot(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  // Within the records that will hold it, so that they are not too deep either.
  const levels = 10;
  const wrapped = Array.from({ length: levels }).reduce((inner) => [inner], value);
  return JSON.parse(stringify(wrapped, undefined, MOST_VALUES).slice(levels, -levels));
}

function inOrder(item: unknown): unknown {
  if (item instanceof Set) return [...item].sort((a, b) => byCodePoint(canonical(a), canonical(b)));
  const plain = plainOf(item);
  return isRecord(plain)
    ? Object.fromEntries(Object.entries(plain).sort(([a], [b]) => byCodePoint(a, b)))
    : plain;
}

/** JSON with sorted keys: equal values give equal text. Files are equal if their bytes are. */
export const canonical = (value: unknown): string =>
  typeof value !== "object"
    ? (JSON.stringify(value) ?? "")
    : JSON.stringify(value, (_key, item: unknown) =>
        isFileRef(item) ? { $file: item.sha256 } : inOrder(item),
      );

export const sameJson = (a: unknown, b: unknown): boolean => a === b || canonical(a) === canonical(b);

/** An order that is the same on every machine, which `localeCompare` is not. */
export const byCodePoint = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** A copy for code that may change it. Only plain objects and lists are copied: a class would lose its methods. */
export function ownCopy<T>(value: T, copies?: Map<unknown, unknown>): T {
  if (!Array.isArray(value) && !(isRecord(value) && Object.getPrototypeOf(value) === Object.prototype))
    return value;
  const made = copies ?? new Map<unknown, unknown>();
  if (made.has(value)) return made.get(value) as T;
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  made.set(value, copy);
  for (const key of Object.keys(copy)) copy[key] = ownCopy(copy[key], made);
  return copy as T;
}
