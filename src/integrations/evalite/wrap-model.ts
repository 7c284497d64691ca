// Takes the place of evalite's `wrapAISDKModel`: the model's calls go through Casebook's pipeline.

import type {
  LanguageModelV3,
  LanguageModelV3CallOptions,
  LanguageModelV3GenerateResult,
  LanguageModelV3StreamPart,
} from "@ai-sdk/provider";
import { simulateReadableStream } from "ai";
import { reportTraceLocalStorage } from "evalite/traces";
import { getOrCreate } from "../../base/collections.ts";
import { sha256 } from "../../base/hash.ts";
import type { AnyLanguageModel } from "../../base/model-object.ts";
import type { Generation } from "../../model/generation.ts";
import { reread, withReasoningApart } from "../../model/generation.ts";
import { asLanguageModelV3 } from "../../model/model-versions.ts";
import type { Reply } from "../../model/request.ts";
import type { Models, Scope } from "../../model/scope.ts";
import { currentScope, inScope, inStep } from "../../model/scope.ts";
import { NO_TOKENS } from "../../results/spend.ts";
import type { Step } from "../../results/trial.ts";

const wrapped = new WeakSet<object>();
/** For each command, how often each of evalite's own cache keys has been asked for. */
const asked = new WeakMap<Models, Map<string, number>>();

/**
 * An answer that an earlier release cached for evalite's own wrapper. That key leaves the trial out, so the
 * nth request for it gets the nth answer.
 */
function earlierAnswer(
  { models }: Scope,
  model: string,
  params: LanguageModelV3CallOptions,
  callType: string,
): Reply | undefined {
  const hash = sha256(
    JSON.stringify({ model, params, callType, callParams: params, trialCount: models.config.trialCount }),
  );
  const counts = getOrCreate(asked, models, () => new Map<string, number>());
  const nth = (counts.get(hash) ?? 0) + 1;
  const reply = models.cache.get(`evalite:${hash}:${nth}`);
  if (reply) counts.set(hash, nth);
  return reply;
}

/** Under vitest there is no trial, and evalite's traces are the way to the case's results. */
function reportingToEvalite(scope: Scope): Scope {
  const report = reportTraceLocalStorage.getStore();
  if (!report || currentScope()) return scope;
  const leave = ({ input, output, start, ms, call, error }: Step): void =>
    report({ input, output, start, end: start + ms, ...{ call, error } });
  return { ...scope, observer: { enter: () => undefined, leave } };
}

export function wrapModel(
  model: AnyLanguageModel,
  { tracing = true, caching = true }: { tracing?: boolean; caching?: boolean },
  getScope: () => Promise<Scope>,
): LanguageModelV3 {
  const plain = asLanguageModelV3(model);
  if (wrapped.has(model) || (!tracing && !caching)) return plain;

  async function call<T>(
    options: LanguageModelV3CallOptions,
    callType: "generate" | "stream",
    replay: (value: unknown) => T | undefined,
    send: (own: LanguageModelV3) => PromiseLike<T>,
  ): Promise<T> {
    const scope = reportingToEvalite(await getScope());
    const owner = `${scope.suite}/${scope.purpose === "task" ? scope.timeline.steps[0]?.name : ""}`;
    const { id, name, language } = scope.models.adopt(model, { owner: scope.suite && owner, cache: caching });
    const earlier = caching ? earlierAnswer(scope, model.modelId, options, callType) : undefined;
    const replayed = earlier && replay(earlier.value);
    if (!earlier || !replayed) return inScope(scope, () => send(language));
    return inStep(scope, { kind: "model", name }, (step) => {
      const latencyMs = Math.round(earlier.latencyMs ?? 0);
      step.call = {
        model: name,
        modelId: id,
        purpose: scope.purpose,
        cached: true,
        tokens: NO_TOKENS,
        costUsd: null,
        latencyMs,
      };
      return replayed;
    });
  }

  const result: LanguageModelV3 = {
    specificationVersion: "v3",
    provider: model.provider,
    modelId: model.modelId,
    get supportedUrls() {
      return plain.supportedUrls;
    },
    doGenerate: (options) =>
      call<LanguageModelV3GenerateResult>(
        options,
        "generate",
        (value) => {
          const reply = reread(
            { value: value as Generation, tokens: null, costUsd: null, latencyMs: 0 },
            options.prompt,
          );
          return (
            reply && { ...withReasoningApart(reply.value, options.prompt), response: undefined, warnings: [] }
          );
        },
        (own) => own.doGenerate(options),
      ),
    doStream: (options) =>
      call(
        options,
        "stream",
        (value) => {
          const chunks = (value as LanguageModelV3StreamPart[]).filter(
            ({ type }) => type !== "response-metadata",
          );
          return chunks.some(({ type }) => type === "error")
            ? undefined
            : { stream: simulateReadableStream({ chunks }) };
        },
        (own) => own.doStream(options),
      ),
  };
  wrapped.add(result);
  return result;
}
