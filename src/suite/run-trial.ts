import { isSdkError } from "../base/ai-sdk.ts";
import { messageOf } from "../base/errors.ts";
import { asText, canonical, isRecord, ownCopy } from "../base/json.ts";
import { withExactNumbers } from "../base/parse-json.ts";
import type { Case } from "../dataset/case.ts";
import { rightAnswers } from "../dataset/case.ts";
import { splitReasoning } from "../model/reasoning.ts";
import type { Models } from "../model/scope.ts";
import { inStep, newScope, type Scope, type Timeline } from "../model/scope.ts";
import { type Call, type Spend, spendOf, totalSpend } from "../results/spend.ts";
import type { Step } from "../results/trial.ts";
import { isZeroed, type Result } from "../results/trial.ts";
import type { Suite } from "./plan-suite.ts";
import type { Turn } from "./scorer.ts";
import type { Scored } from "./scorer-set.ts";
import type { TaskOutput } from "./structured.ts";
import { withinTime } from "./time-limit.ts";
import type { Variant } from "./variant.ts";
import { watchMetadata } from "./watch-metadata.ts";

export interface Trial {
  suite: Suite;
  variant: Variant;
  item: Case;
  trial: number;
  /** Casebook added it, and the user did not ask for it. */
  optional?: boolean;
}

const twins = new WeakMap<Case[], Map<string, number>>();

/** How many earlier cases have the same input. Each of them is asked apart, as it would be with no cache. */
function twinIndex(cases: Case[], id: string): number {
  let indexes = twins.get(cases);
  if (!indexes) {
    indexes = new Map();
    const seen = new Map<string, number>();
    for (const item of cases) {
      const input = typeof item.input === "string" ? item.input : canonical(item.input);
      const earlier = seen.get(input) ?? 0;
      if (earlier > 0) indexes.set(item.id, earlier);
      seen.set(input, earlier + 1);
    }
    twins.set(cases, indexes);
  }
  return indexes.get(id) ?? 0;
}

/** Answers one case once, and scores the answer. Throws only if the whole command has been stopped. */
export async function runTrial(
  { suite, variant, item, trial }: Trial,
  models: Models,
  {
    onText,
    ...more
  }: Pick<Partial<Scope>, "onText" | "alwaysStream" | "observer" | "context" | "runId"> = {},
): Promise<Result> {
  const cacheSalt = `${trial}.${twinIndex(suite.dataset.cases, item.id)}`;
  const scope = newScope(models, "task", { suite: suite.name, cacheSalt, ...more });
  const { timeline } = scope;
  const { id, metadata } = item;
  const { input, expected } = suite.dataset.values?.get(id) ?? item;
  let hidCause = false;
  let answered: TaskOutput | undefined;
  let error: string | undefined;
  try {
    answered = await inStep(
      { ...scope, onText, case: { id, input: item.input, metadata } },
      { kind: "task", name: variant.info.name },
      () => {
        const getModel = (ref: Parameters<Models["get"]>[0]) => models.get(ref).language;
        const answer = variant.answer(
          { id, input: ownCopy(input) },
          { id, trial, metadata: ownCopy(metadata), output: suite.options.output, getModel },
        );
        return withinTime(answer, suite.timeoutMs, scope);
      },
    );
  } catch (thrown) {
    error = messageOf(thrown);
    hidCause = isSdkError(thrown, "AI_NoOutputGeneratedError");
  }
  // A client may hand over a stream's answer before its usage has come.
  if (timeline.ownCalls.size > 0) await Promise.allSettled(timeline.ownCalls);
  const taskSteps = timeline.steps.slice();
  const calls = taskSteps.filter((step) => step.kind === "model" && !step.recorded && !isUsers(step));
  const last = calls.find((step) => step.error && step.output !== undefined) ?? calls.at(-1);
  // A task's own streamText hides why a stream failed, and ends with the part that came, or with no text.
  // And an application may catch its provider's failure, and answer with an apology.
  if (
    last?.error &&
    (last.output !== undefined || hidCause || (answered && timeline.failedCalls.has(last)))
  ) {
    [answered, error] = [undefined, last.error];
  }
  const apologised = answered && (failedTurn(taskSteps, timeline) ?? failedInTool(taskSteps));
  if (apologised) [answered, error] = [undefined, apologised.error];
  if (timeline.failure) [answered, error] = [undefined, messageOf(timeline.failure)];
  if (answered && (suite.options.output?.name ?? "text") === "text")
    answered = asTextAnswer(answered, timeline, calls);
  else if (answered && typeof last?.output === "string")
    answered.output = withExactNumbers(answered.output, last.output);

  let scored: Scored[] = [];
  const isWatched = answered && !isZeroed(answered) && (metadata || suite.scorers.namesMetadata);
  const watch = isWatched ? watchMetadata(metadata) : undefined;
  if (answered && !timeline.stopped) {
    const args = { input, output: answered.output, expected, metadata: watch?.metadata };
    // Pass undefined where tools may have run unseen: [] would mean that none was called.
    const blind = timeline.toolsUnseen && !taskSteps.some(({ kind }) => kind === "tool");
    scored = isZeroed(answered)
      ? suite.scorers.zeros()
      : await suite.scorers.score(
          { ...args, steps: blind ? undefined : taskSteps, turns: turnsIn(taskSteps, blind) },
          scope,
        );
  }
  if (timeline.ownCalls.size > 0) await Promise.allSettled(timeline.ownCalls);
  if (timeline.stopped) throw timeline.stopped;

  const failed = scored.map((s) =>
    isRecord(s.metadata) && Array.isArray(s.metadata.failed) ? s.metadata.failed.map(String) : null,
  );
  const choices = rightAnswers(item.expected) ?? [item.expected];
  const isChoice = suite.options.output?.name === "choice" && answered && item.expected !== undefined;
  return {
    caseId: id,
    trial,
    error,
    ...answered,
    output: answered ? answered.output : last?.error && last.output,
    scores: scored.map(({ score }) => score),
    failed: failed.some((names) => names?.length) ? failed : undefined,
    choice: isChoice
      ? [
          asText(choices.find((each) => each === answered?.output) ?? choices[0]),
          answered?.fault ? "(invalid)" : asText(answered?.output),
        ]
      : undefined,
    latencyMs: latencyOf(taskSteps),
    ...paceOf(last?.call),
    answeredBy: timeline.answeredBy,
    unfinished:
      (timeline.modelStopped && (!answered || scored.some(({ score }) => score === null))) || undefined,
    ...watch?.hashes(),
    responseModels: responseModelsIn(timeline.steps),
    task: spendIn(taskSteps.filter((step) => !isUsers(step))),
    user: spendIn(taskSteps.filter(isUsers)),
    judge: spendIn(timeline.steps.slice(taskSteps.length)),
    details: scored.map(({ metadata, unscored }) => ({ metadata, unscored })),
    steps: timeline.steps,
  };
}

const isUsers = ({ call }: Step): boolean => call?.purpose === "user";

function turnsIn(steps: Step[], blind?: boolean): Turn[] | undefined {
  const starts = steps.flatMap((step, index) => (step.turn ? [{ step, index }] : []));
  if (starts.length === 0) return undefined;
  return starts.map(({ step: { input, output }, index }, nth) => ({
    input,
    output,
    steps: blind
      ? undefined
      : steps.slice(index + 1, starts[nth + 1]?.index).filter((step) => !isUsers(step)),
  }));
}

/** The failed call that ended some turn of a conversation. Whatever the application said then, later turns rest on it. */
function failedTurn(steps: Step[], { failedCalls }: Timeline): Step | undefined {
  if (failedCalls.size === 0) return undefined;
  return turnsIn(steps)
    ?.map((turn) => turn.steps?.findLast(({ kind }) => kind === "model"))
    .find((call) => call && failedCalls.has(call));
}

/** The failed call that made a tool fail. The agent takes it for the tool's own error, and still answers. */
function failedInTool(steps: Step[]): Step | undefined {
  const failed = steps.filter(({ error }) => error !== undefined);
  const isInTool = ({ start }: Step): boolean =>
    failed.some((tool) => tool.kind === "tool" && start >= tool.start && start < tool.start + tool.ms);
  return failed.find((step) => step.kind === "model" && isInTool(step));
}

/** A stream, or the application's own client, may have handed the task a reply with its reasoning still in it. */
function lessReasoning(answer: string, { streamedReasoning }: Timeline, calls: Step[]): string {
  if (!streamedReasoning && !calls.some(({ ownCall }) => ownCall)) return answer;
  const { text, reasoning = "" } = splitReasoning(answer);
  const isModels = calls.some((step) => (step.reasoning ?? "").includes(reasoning));
  return streamedReasoning || isModels ? text : answer;
}

/** No schema shows that a text is not whole, so the last reply's finish reason must. */
function asTextAnswer(answered: TaskOutput, timeline: Timeline, calls: Step[]): TaskOutput {
  const { output: given } = answered;
  const output = typeof given === "string" ? lessReasoning(given, timeline, calls) : given;
  const fault = calls.findLast(({ call }) => call?.purpose === "task")?.call?.incomplete;
  if (!fault || answered.fault) return { ...answered, output };
  return { output, fault, scoredAsIs: asText(output ?? "").trim() !== "" || undefined };
}

function responseModelsIn(steps: Step[]): Result["responseModels"] {
  const named = steps.flatMap(({ call }) =>
    call?.responseModel ? [[call.modelId, call.responseModel]] : [],
  );
  return named.length > 0 ? Object.fromEntries(named) : undefined;
}

function paceOf(call: Call | undefined): Pick<Result, "firstTokenMs" | "firstFieldMs" | "tokensPerSecond"> {
  if (call?.firstTokenMs === undefined || call.latencyMs === null) return {};
  const { firstTokenMs, firstFieldMs, latencyMs, tokens } = call;
  // Reasoning that the provider keeps to itself is over before the first token comes.
  const written = tokens.output - tokens.reasoning;
  const seconds = (latencyMs - firstTokenMs) / 1000;
  return {
    firstTokenMs,
    firstFieldMs,
    tokensPerSecond: seconds > 0 && written > 0 ? Math.round(written / seconds) : undefined,
  };
}

function spendIn(steps: Step[]): Spend | undefined {
  const calls = steps.flatMap(({ call }) => (call ? [spendOf(call)] : []));
  return calls.length > 1 ? totalSpend(calls) : calls[0];
}

/**
 * The task's time as a user of it would see it: each model call counts as long as the provider took,
 * not as long as it waited on a limit or took to replay. Calls that overlap count as their longest.
 * A simulated user's time does not count.
 */
function latencyOf([task, ...steps]: Step[]): number | null {
  let total = task?.ms ?? 0;
  let until = 0;
  let longest = 0;
  for (const { call, start, ms } of steps) {
    if (!call) continue;
    const latencyMs = call.purpose === "user" ? 0 : call.latencyMs;
    if (latencyMs === null) return null;
    if (start >= until - 0.02) longest = 0;
    total += Math.max(0, latencyMs - longest) - Math.max(0, start + ms - Math.max(start, until));
    longest = Math.max(longest, latencyMs);
    until = Math.max(until, start + ms);
  }
  return Math.max(0, Math.round(total));
}
