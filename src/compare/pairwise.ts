import { messageOf } from "../base/errors.ts";
import { asText, sameJson } from "../base/json.ts";
import { askJudge, builtInJudgePrompt, referenceFor } from "../model/ask-judge.ts";
import { type Spend, spendOf, totalSpend } from "../results/spend.ts";
import { mapJobs } from "../run/run-trials.ts";
import type { Session } from "../run/session.ts";
import { type Estimate, meanInterval, wilson } from "../stats/mean-interval.ts";

export interface AnswerPair {
  input: unknown;
  expected?: unknown;
  a: unknown;
  b: unknown;
}

/** A verdict names the answer, not the slot that it stood in. */
export type Preference = "a" | "b" | "tie";

export interface JudgedPair {
  /** With A first, and with B first. Null if the judge gave no verdict. */
  original: Preference | null;
  swapped: Preference | null;
  /** A tie where the two orders disagree. */
  winner: Preference | null;
  longer: Preference;
  reason: string;
}

export interface JudgedPairs {
  model: string;
  verdicts: JudgedPair[];
  spend: Spend;
}

export interface JudgingOptions {
  criterion?: string;
  /** The run that the judge's calls are booked to. */
  runId?: number;
}

/** Asks the judge which answer is better, in both orders. Equal answers tie without a call. */
export async function judgePairs(
  session: Session,
  suite: string,
  pairs: AnswerPair[],
  { criterion, runId }: JudgingOptions,
): Promise<JudgedPairs> {
  const judge = session.models.forRole("judge");
  const prompt = builtInJudgePrompt("pairwise");
  const spends: Spend[] = [];
  const verdicts = await mapJobs(session, pairs, async ({ input, expected, a, b }): Promise<JudgedPair> => {
    if (sameJson(a, b))
      return {
        original: "tie",
        swapped: "tie",
        winner: "tie",
        longer: "tie",
        reason: "The answers are the same.",
      };
    const scope = session.newScope("judge", { suite, runId });
    const answers = { a: a ?? "", b: b ?? "" };
    async function ask(
      first: "a" | "b",
      second: "a" | "b",
    ): Promise<{ pick: Preference | null; reason: string }> {
      const sections = {
        criterion,
        input,
        reference: referenceFor(expected),
        first: answers[first],
        second: answers[second],
      };
      const { choice, reason } = await askJudge(judge, prompt, sections, scope).catch((error) => ({
        choice: null,
        reason: messageOf(error),
      }));
      return {
        pick: choice === null ? null : choice === "first" ? first : choice === "second" ? second : "tie",
        reason,
      };
    }
    const [original, swapped] = [await ask("a", "b"), await ask("b", "a")];
    spends.push(...scope.timeline.steps.flatMap(({ call }) => (call ? [spendOf(call)] : [])));
    const gap = asText(a).length - asText(b).length;
    const disagree = original.pick && swapped.pick && original.pick !== swapped.pick;
    return {
      original: original.pick,
      swapped: swapped.pick,
      winner: original.pick && swapped.pick && (original.pick === swapped.pick ? original.pick : "tie"),
      longer: gap === 0 ? "tie" : gap > 0 ? "a" : "b",
      reason: disagree
        ? `Its verdict changed with the order. With A first: ${original.reason}`
        : (swapped.pick ? original : swapped).reason,
    };
  });
  return { model: judge.id, verdicts, spend: totalSpend(spends) };
}

export interface JudgeHabits {
  /** Pairs with a verdict in both orders, and those without. */
  pairs: number;
  unscored: number;
  sameInBothOrders: number;
  firstSlotBothTimes: number;
  secondSlotBothTimes: number;
  /** The share of verdicts for the first slot, ties counting half. An unbiased judge has 0.5. */
  firstSlot: Estimate | null;
  /** Of the pairs with a winner and unequal lengths, the share that the longer answer won. */
  longerAnswer: Estimate | null;
}

export function habitsOf(verdicts: JudgedPair[]): JudgeHabits {
  const whole = verdicts.filter(({ winner }) => winner !== null);
  const having = (first: Preference, second: Preference): number =>
    whole.filter(({ original, swapped }) => original === first && swapped === second).length;
  const forSlot = (pick: Preference | null, first: Preference): number =>
    pick === "tie" ? 0.5 : Number(pick === first);
  const decided = whole.filter(({ winner, longer }) => winner !== "tie" && longer !== "tie");
  return {
    pairs: whole.length,
    unscored: verdicts.length - whole.length,
    sameInBothOrders: whole.filter(({ original, swapped }) => original === swapped).length,
    firstSlotBothTimes: having("a", "b"),
    secondSlotBothTimes: having("b", "a"),
    firstSlot:
      whole.length > 0
        ? meanInterval(whole.map((each) => (forSlot(each.original, "a") + forSlot(each.swapped, "b")) / 2))
        : null,
    longerAnswer:
      decided.length > 0
        ? wilson(decided.filter(({ winner, longer }) => winner === longer).length, decided.length)
        : null,
  };
}
