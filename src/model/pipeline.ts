import type { Config } from "../config/config.ts";
import type { Environment } from "../config/project.ts";
import { type Call, NO_TOKENS } from "../results/spend.ts";
import { attempt } from "./attempt.ts";
import type { Batches } from "./batch/batches.ts";
import { batchLayer } from "./batch/layer.ts";
import type { Budget } from "./budget-layer.ts";
import { cacheLayer, type ReplyCache } from "./cache-layer.ts";
import { CallError, Stopped } from "./failures.ts";
import type { Layer, Send } from "./layer.ts";
import { limitLayer } from "./limit-layer.ts";
import type { Reply, Request, Target } from "./request.ts";
import { retryLayer } from "./retry-layer.ts";
import type { Pipeline } from "./scope.ts";
import { inStep, now, type Scope } from "./scope.ts";

export const DEFAULT_TIMEOUT_MS = 120_000;
const DEFAULT_RETRIES = 4;

/** What all the models of one command share. */
export interface Services {
  root?: string;
  config: Config;
  env: Environment;
  cache: ReplyCache;
  budget?: Budget;
  callLimit?: Layer;
  /** Given only where a batch may be submitted or collected. */
  batches?: Batches;
  /** In a dry run, takes the place of all that lies behind the cache. */
  intercept?(target: Target): Send;
  record(call: Call, scope: Scope): Promise<void> | void;
  /** Says something to the user, once however often it is called. */
  notify(message: string): void;
  /** Aborted, with a Stopped, when the command must end. */
  signal: AbortSignal;
}

/** Sends requests to one target, and writes each call to the ledger and to the case's timeline. */
export function pipeline(target: Target, services: Services): Pipeline {
  const { config, cache, budget, batches, signal } = services;
  const { name, id, options, costOf, cacheIdentity, isOwn } = target;
  const layers: Layer[] = [
    ...(cacheIdentity === null ? [] : [cacheLayer(cache, cacheIdentity, batches?.host.jobs)]),
    (next) => services.intercept?.(target) ?? next,
    ...(services.callLimit ? [services.callLimit] : []),
    ...(batches ? [batchLayer(batches, target)] : []),
    ...(isOwn
      ? []
      : [
          retryLayer({
            name,
            maxRetries: options.maxRetries ?? config.maxRetries ?? DEFAULT_RETRIES,
            signal,
          }),
        ]),
    limitLayer(options, signal),
    ...(budget ? [budget.layer(target)] : []),
  ];
  const timeoutMs = options.timeout ?? config.testTimeout ?? DEFAULT_TIMEOUT_MS;
  const send = layers.reduceRight((next, layer) => layer(next), attempt({ timeoutMs, costOf, signal }));

  return <T>(request: Request<T>, scope: Scope) =>
    inStep(scope, { kind: "model", name }, async (step) => {
      const { timeline } = scope;
      if (timeline.failure) throw timeline.failure;
      const retries: CallError[] = [];
      const account = (outcome: Omit<Reply, "value">): Promise<void> | void => {
        step.call = {
          model: name,
          modelId: id,
          purpose: request.purpose ?? scope.purpose,
          cached: outcome.cached ?? false,
          tokens: outcome.tokens ?? NO_TOKENS,
          costUsd: outcome.costUsd,
          latencyMs: outcome.latencyMs,
          firstTokenMs: outcome.firstTokenMs,
          firstFieldMs: outcome.firstFieldMs,
          responseModel: outcome.responseModel,
          incomplete: outcome.incomplete,
          retries: retries.length > 0 ? retries.map(({ message }) => message) : undefined,
          retryCodes: retries.length > 0 ? retries.map(({ code }) => code) : undefined,
        };
        // A failed attempt that was billed is in the ledger, but is no part of what the answer costs.
        for (const { billed } of retries)
          if (billed)
            void services.record({ ...step.call, ...billed, costUsd: billed.costUsd ?? null }, scope);
        return services.record(step.call, scope);
      };
      step.input = request.shown;
      if (isOwn) step.ownCall = true;
      timeline.callsInFlight++;
      try {
        const reply = await send({ ...request, scope, step, retries });
        // A price may have been configured since the answer was stored.
        if (reply.cached && reply.tokens) reply.costUsd ??= await costOf(reply.tokens);
        if (reply.cached && reply.latencyMs === null && !batches?.submits)
          services.notify(
            `Cached answers of ${name} came from a batch, so they have its price, and no latency.`,
          );
        step.output = reply.text;
        step.reasoning = reply.reasoning;
        await account(reply);
        return reply as Reply<T>;
      } catch (error) {
        if (error instanceof Stopped) timeline.stopped = error;
        if (error instanceof CallError) timeline.failedCalls.add(step);
        if (error instanceof CallError && error.kind === "account") timeline.modelStopped = true;
        else if (error instanceof CallError) {
          step.output = error.partial;
          // A stream that broke off was billed for tokens that nobody counted.
          await account({
            tokens: null,
            costUsd: error.partial === undefined ? 0 : null,
            ...error.billed,
            latencyMs: step.batched ? null : Math.round(now() - step.start),
          });
        }
        throw error;
      } finally {
        timeline.callsInFlight--;
        timeline.lastCallEnded = now();
      }
    });
}
