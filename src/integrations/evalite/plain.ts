// How evalite reads the arguments of a plain suite.
import type { Evalite } from "evalite/types";

export type PlainOptions = Evalite.RunnerOpts<unknown, unknown, unknown, unknown>;

export interface PlainVariant {
  name: string;
  input: unknown;
  only?: boolean;
}

/** The name of the one variant of a suite that does not use `evalite.each`. */
export const DEFAULT_VARIANT = "default";

export const chosen = <T extends { only?: boolean }>(all: readonly T[]): readonly T[] =>
  all.some(({ only }) => only === true) ? all.filter(({ only }) => only === true) : all;

export const rowsOf = async ({
  data,
}: PlainOptions): Promise<readonly Evalite.DataShape<unknown, unknown>[]> =>
  chosen(typeof data === "function" ? await data() : await data);
