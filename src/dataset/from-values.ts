import { filesIn, openFileIn, openFiles } from "../base/case-file.ts";
import { getOrCreate } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import { isFileRef, replaceDeep } from "../base/file-ref.ts";
import { sha256 } from "../base/hash.ts";
import type { Json } from "../base/json.ts";
import { isRecord, toJson } from "../base/json.ts";
import type { DraftCase } from "./case.ts";
import { parseDraft, tidy, withIds } from "./case.ts";
import type { Dataset } from "./load-dataset.ts";
import { hashOfCases } from "./load-dataset.ts";
import { emptyManifest } from "./manifest.ts";
/** A case as it is written in code. */
export interface CaseValue<Input = unknown, Expected = unknown>
  extends Omit<DraftCase, "input" | "expected"> {
  input: Input;
  expected?: Expected;
}

/** The JSON that stands for a value in ids, hashes and the store. */
export function asJson(value: unknown): Json | undefined {
  if (value instanceof Uint8Array) return { bytes: value.length, sha256: sha256(Buffer.from(value)) };
  if (value === undefined || typeof value === "string") return value;
  const files = new Map(filesIn(value).map((file) => [toJson(file), file]));
  const json: Json = JSON.parse(toJson(value));
  return files.size === 0 ? json : replaceDeep(json, isFileRef, (ref) => files.get(toJson(ref)) ?? ref);
}

/**
 * A dataset of cases that no file holds. `where` is the place of the list, for errors. Rows that are
 * `unchecked` are another tool's: they give their input and expected value, whatever else they hold.
 * A `{ $file }` is in `folder`; with none, it stays data.
 */
export function datasetFromValues(
  name: string,
  given: unknown,
  where: string,
  unchecked = false,
  folder?: string,
): Dataset {
  if (!Array.isArray(given))
    throw new UserError(`${where}: the cases must be an array, such as [{ input, expected }].`);
  const rows = given.map((row, index) =>
    folder === undefined || unchecked
      ? row
      : openFiles(
          row,
          ({ $file }) => openFileIn(folder, $file),
          () => `${where}, case ${index + 1}`,
        ),
  );
  const firstAt = new Map<string, number>();
  const drafts = rows.map((row: unknown, index): DraftCase => {
    const at = (): string => `${where}, case ${index + 1}`;
    if (!isRecord(row)) throw new UserError(`${at()}: a case must be an object. Write { input: … }.`);
    const [input, expected] = [asJson(row.input), asJson(row.expected)];
    if (unchecked) return tidy({ input: input ?? null, expected });
    const draft = parseDraft({ ...row, input, expected }, at);
    if (draft.id === undefined) return draft;
    const first = getOrCreate(firstAt, draft.id, () => index);
    if (first === index) return draft;
    throw new UserError(
      `${at()}: id "${draft.id}" is also that of case ${first + 1}. Give one of them another id.`,
    );
  });
  const lineOf = (index: number): number => index + 1;
  const cases = withIds(drafts, where, lineOf);
  return {
    name,
    file: where,
    cases,
    lineOf,
    version: null,
    hash: hashOfCases(cases),
    manifest: emptyManifest(),
    values: new Map(cases.map(({ id }, index) => [id, rows[index]])),
  };
}
