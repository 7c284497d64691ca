import { count } from "../base/words.ts";
import { type Case, rightAnswers } from "../dataset/case.ts";
import type { Finding } from "../dataset/health/check-dataset.ts";
import { NoModelError } from "../model/failures.ts";
import type { Models } from "../model/scope.ts";
import { inScope, newScope } from "../model/scope.ts";
import { callScorer } from "../suite/scorer-set.ts";
import { plain, type SuiteEvidence } from "./evidence.ts";

function refuse(): never {
  throw new NoModelError("No model is called for this.");
}

/** Only running a scorer shows whether it is a judge. With these, one that is fails before any call. */
const NO_MODELS: Models = {
  get: refuse,
  forRole: refuse,
  adopt: refuse,
  pipelineFor: refuse,
  ownCalls: refuse,
  notify: () => {},
  has: () => false,
  config: {},
  cache: { get: () => undefined },
  signal: new AbortController().signal,
};

/**
 * The lowest score that the suite's scorers give an answer against some expected value. Judges are left
 * out, as they cost money; with no other scorer, the two must be the same text.
 */
export async function agreement(
  evidence: SuiteEvidence | undefined,
  { input, metadata }: Case,
  output: unknown,
  expected: unknown,
): Promise<number> {
  const scores: number[] = [];
  for (const scorer of evidence?.suite.options.scorers ?? []) {
    const { score } = await inScope(newScope(NO_MODELS, "judge"), () =>
      callScorer(scorer, { input, metadata, output, expected }),
    ).catch(() => ({ score: null }));
    if (score !== null) scores.push(score);
  }
  if (scores.length > 0) return Math.min(...scores);
  return Number((rightAnswers(expected) ?? [expected]).some((each) => plain(output) === plain(each)));
}

/** The cases that teach nothing. */
export function alwaysPassed(evidence: SuiteEvidence): Finding[] {
  const easy = [...evidence.attempts]
    .filter(([, attempts]) => attempts.every(({ score }) => score === 1))
    .map(([{ id }]) => id);
  if (easy.length === 0) return [];
  const message = `Every variant of ${evidence.suite.name} always passes ${count(easy.length, "case")}. They guard against regressions, but tell no variants apart.`;
  return [{ kind: "always-passes", severity: "note", message, cases: easy }];
}
