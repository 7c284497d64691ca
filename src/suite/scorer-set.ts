import { messageOf } from "../base/errors.ts";
import { asText, isRecord, ownCopy, snapshot } from "../base/json.ts";
import { excerpt } from "../base/words.ts";
import { rightAnswers } from "../dataset/case.ts";
import { NoModelError } from "../model/failures.ts";
import { inStep, type Scope } from "../model/scope.ts";
import type { ScoreDetail, ScorerInfo } from "../results/trial.ts";
import type { AnyScorer, ScorerInput } from "./scorer.ts";
import { definitionOf, fingerprintsOf } from "./scorer-fingerprint.ts";
import { rubricOf } from "./scorer-rubric.ts";
import { withinTime } from "./time-limit.ts";
import { copyOfMetadata } from "./watch-metadata.ts";

/** What evalite calls a scorer with no name. */
export const UNNAMED = "Unnamed Scorer";

export interface Scored extends ScoreDetail {
  name?: string;
  score: number | null;
}

/** Casebook's own scorers know a case with several right answers. Any other gets each in turn, and the best counts. */
export async function callScorer(scorer: AnyScorer, args: ScorerInput): Promise<Scored> {
  const answers = "definition" in scorer ? undefined : rightAnswers(args.expected);
  if (!answers?.length) return scoreOnce(scorer, args);
  let best: Scored = { score: null };
  for (const expected of answers) {
    const scored = await scoreOnce(scorer, { ...args, expected });
    if (scored.score === null || scored.score === 1) return scored;
    if (scored.score > (best.score ?? -1)) best = scored;
  }
  return best;
}

/** Calls any kind of scorer, and reads any kind of result. What is no score from 0 to 1 is unscored. */
async function scoreOnce(scorer: AnyScorer, args: ScorerInput): Promise<Scored> {
  // A scorer that sorts a list must not change it for the next scorer, or in the stored result.
  const { steps, turns, metadata: given, ...values } = args;
  const own = { ...ownCopy(values), metadata: copyOfMetadata(given), steps, ...(turns && { turns }) };
  const returned: unknown = await (typeof scorer === "function" ? scorer(own) : scorer.scorer(own));
  if (typeof returned === "function" && "definition" in returned)
    return { score: null, unscored: `Call it: ${scorer.name}().` };
  const { name, score, metadata } = isRecord(returned)
    ? returned
    : { score: returned, name: "", metadata: undefined };
  const named = {
    name: typeof name === "string" && name !== UNNAMED ? name : undefined,
    metadata: snapshot(metadata),
  };
  const value = typeof score === "boolean" ? Number(score) : score;
  if (typeof value === "number" && value >= 0 && value <= 1) return { ...named, score: value };
  const reason = isRecord(metadata) && typeof metadata.reason === "string" ? metadata.reason : undefined;
  const unscored =
    value === null
      ? (reason ?? "The scorer gave no score.")
      : `The scorer gave ${excerpt(typeof value === "object" ? asText(value) : String(value), 40)}, not a number from 0 to 1.`;
  return { ...named, score: null, unscored };
}

/** The second scorer of a name gets "-2" after it, and so on. */
export function withDistinctNames(infos: ScorerInfo[]): ScorerInfo[] {
  const seen = new Map<string, number>();
  return infos.map((info) => {
    const nth = (seen.get(info.name) ?? 0) + 1;
    seen.set(info.name, nth);
    return { ...info, name: nth === 1 ? info.name : `${info.name}-${nth}` };
  });
}

/** A suite's scorers, and what is learnt about them as they run: many tell their name only in a result. */
export class ScorerSet {
  readonly #entries: { scorer: AnyScorer; named: boolean; info: ScorerInfo }[];
  readonly #timeoutMs: number;
  /** Counts changes to `infos()`. */
  revision = 0;
  /** Whether a scorer's code names `metadata`, so that a case's lack of any may matter. */
  readonly namesMetadata: boolean;

  constructor(scorers: AnyScorer[], timeoutMs: number, unnamed?: string) {
    this.#timeoutMs = timeoutMs;
    this.namesMetadata = JSON.stringify(scorers.map(definitionOf)).includes("metadata");
    this.#entries = scorers.map((scorer, index) => ({
      scorer,
      named: (typeof scorer !== "function" || "definition" in scorer) && Boolean(scorer.name),
      info: {
        name: scorer.name || unnamed || `scorer-${index + 1}`,
        ...fingerprintsOf(scorer),
        rubric: rubricOf(scorer),
        models: [],
      },
    }));
  }

  infos(): ScorerInfo[] {
    return withDistinctNames(this.#entries.map(({ info }) => info));
  }

  /** Takes over what an earlier part of the same run learnt. */
  recall(infos: ScorerInfo[]): void {
    this.#entries.forEach((entry, index) => {
      const { name, models } = infos[index] ?? entry.info;
      entry.info = { ...entry.info, name: entry.named ? entry.info.name : name, models };
    });
  }

  /** One after another, so that a case never has more than one call in flight. `only` spares the others. */
  async score(args: ScorerInput, scope: Scope, only?: string): Promise<Scored[]> {
    const scores: Scored[] = [];
    for (const entry of this.#entries) {
      const { scorer, info } = entry;
      if (only !== undefined && entry.named && !only.startsWith(info.name)) {
        scores.push({ score: null });
        continue;
      }
      const before = scope.timeline.steps.length;
      try {
        const scored = await inStep({ ...scope, purpose: "judge" }, { kind: "scorer", name: info.name }, () =>
          withinTime(callScorer(scorer, args), this.#timeoutMs, scope),
        );
        if (!entry.named && scored.name) {
          entry.named = true;
          this.#learn(info, { name: scored.name });
        }
        scores.push(scored);
      } catch (error) {
        if (error instanceof NoModelError && !info.skipped) this.#learn(info, { skipped: error.message });
        scores.push({ score: null, unscored: messageOf(error) });
      }
      for (const { call } of scope.timeline.steps.slice(before)) {
        if (call && !info.models.includes(call.modelId)) {
          this.#learn(info, { models: [...info.models, call.modelId].sort() });
        }
      }
    }
    return scores;
  }

  /** The scores of an answer that broke the suite's schema. */
  zeros(): Scored[] {
    return this.#entries.map(() => ({ score: 0 }));
  }

  #learn(info: ScorerInfo, facts: Partial<ScorerInfo>): void {
    Object.assign(info, facts);
    this.revision++;
  }
}
