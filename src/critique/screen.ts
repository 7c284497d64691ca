import { findDeep, namesFile } from "../base/file-ref.ts";
import { asText, isRecord, type Json } from "../base/json.ts";
import { parseJson } from "../base/parse-json.ts";
import { idMaker, rightAnswers } from "../dataset/case.ts";
import { caseProblem } from "../dataset/health/case-schema.ts";
import { NearDuplicateIndex } from "../dataset/health/near-duplicates.ts";
import type { Dataset } from "../dataset/load-dataset.ts";
import type { Suite } from "../suite/plan-suite.ts";
import { checkValue } from "../suite/structured.ts";
import type { Proposal } from "./proposals-file.ts";

export type DropReason =
  "malformed" | "breaks-schema" | "repeats-case" | "repeats-pending" | "repeats-rejected";

const kindOf = (value: unknown): string =>
  Array.isArray(value) ? "array" : value === null ? "null" : typeof value;

/** A value in one of the kinds that the dataset has; undefined if it is none of them. */
function asKind(value: unknown, kinds: Set<string>): Json | undefined {
  if (typeof value === "string" && [...kinds].some((kind) => kind !== "string")) {
    try {
      const parsed = parseJson(value);
      if (kinds.has(kindOf(parsed))) return parsed;
    } catch {
      // It is text, which may be one of the kinds.
    }
  }
  if (kinds.size === 0 || kinds.has(kindOf(value))) return value as Json;
  return kinds.has("string") && typeof value === "number" ? asText(value) : undefined;
}

/** Turns what a critic sent into proposals, dropping those that nobody need look at. */
export class Screen {
  readonly #suites: Suite[];
  readonly #dataset: Dataset;
  readonly #known = new NearDuplicateIndex();
  readonly #inputKinds: Set<string>;
  readonly #expectedKinds: Set<string>;
  readonly #problemWith: ReturnType<typeof caseProblem>;
  readonly #nextId: ReturnType<typeof idMaker>;

  /** `dataset` includes its holdout, so that no proposal can leak a case from it. */
  constructor(dataset: Dataset, suites: Suite[], earlier: Proposal[]) {
    const { cases, manifest } = dataset;
    this.#suites = suites;
    this.#dataset = dataset;
    this.#inputKinds = new Set(cases.map(({ input }) => kindOf(input)));
    this.#expectedKinds = new Set(
      cases.flatMap(({ expected }) =>
        expected === undefined ? [] : [expected, ...(rightAnswers(expected) ?? [])].map(kindOf),
      ),
    );
    if (cases.length === 0) {
      for (const [field, kinds] of [
        ["input", this.#inputKinds],
        ["expected", this.#expectedKinds],
      ] as const) {
        kinds.add(String(manifest.schema[field]?.type ?? "string").replace("integer", "number"));
      }
    }
    this.#problemWith = caseProblem(manifest);
    this.#nextId = idMaker([...cases, ...earlier].map(({ id }) => id));
    for (const { id, input } of cases) this.#known.add(`case ${id}`, input);
    for (const { id, input, status } of earlier) this.#known.add(`${status} ${id}`, input);
  }

  async admit(raw: unknown, model: string): Promise<Proposal | DropReason> {
    if (!isRecord(raw) || raw.input === undefined || raw.input === null) return "malformed";
    const labelled = this.#expectedKinds.size > 0;
    const input = asKind(raw.input, this.#inputKinds);
    const expected = labelled ? asKind(raw.expected, this.#expectedKinds) : undefined;
    if (input === undefined || (labelled && expected === undefined) || !(await this.#fits(input, expected)))
      return "breaks-schema";
    // Accepted, it would attach a file that the critic has not seen.
    if (findDeep([input, expected], namesFile).length > 0) return "malformed";
    const twins = this.#known.find(input);
    const repeated = (["case", "rejected", "pending"] as const).find((kind) =>
      twins.some((twin) => twin.startsWith(kind)),
    );
    if (repeated) return `repeats-${repeated}`;
    const id = this.#nextId(input);
    this.#known.add(`pending ${id}`, input);
    const category = typeof raw.category === "string" ? raw.category.trim() || undefined : undefined;
    return {
      id,
      status: "pending",
      input,
      expected,
      category,
      reason: asText(raw.reason),
      source: { model },
    };
  }

  async #fits(input: Json, expected: Json | undefined): Promise<boolean> {
    if (this.#problemWith({ input, expected })) return false;
    const first = this.#dataset.cases.find((item) => item.expected !== undefined)?.expected;
    const usual = rightAnswers(first)?.[0] ?? first;
    for (const { options, variants } of this.#suites) {
      // Expected values need not have the form of an answer, but if they do, this one must.
      const bound = usual !== undefined && !(await checkValue(options.output, usual)).fault;
      for (const answer of bound ? (rightAnswers(expected) ?? [expected]) : [])
        if ((await checkValue(options.output, answer)).fault) return false;
      try {
        for (const variant of variants) variant.check?.({ id: "", input });
      } catch {
        return false;
      }
    }
    return true;
  }
}
