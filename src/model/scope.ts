import { AsyncLocalStorage } from "node:async_hooks";
import type { Context } from "@opentelemetry/api";
import { codeOf, messageOf } from "../base/errors.ts";
import type { JsonObject } from "../base/json.ts";
import type { AnyLanguageModel } from "../base/model-object.ts";
import type { Config, ModelRef } from "../config/config.ts";
import type { Incomplete, Purpose } from "../results/spend.ts";
import type { Step } from "../results/trial.ts";
import type { Stopped } from "./failures.ts";
import type { Model } from "./model.ts";
import type { OwnRequest } from "./own-calls/target.ts";
import type { Reply, Request, Target } from "./request.ts";

/** What happens during one trial of one case, or one request of a command that has no cases. */
export class Timeline {
  readonly steps: Step[] = [];
  /** Cache keys in use, so that the same request made twice gets two answers. */
  readonly keys = new Set<string>();
  /** The calls that the user's code has made with its own clients, and that have not ended. */
  readonly ownCalls = new Set<Promise<unknown>>();
  /** The calls that the provider, or the way to it, made fail. */
  readonly failedCalls = new Set<Step>();
  callsInFlight = 0;
  lastCallEnded = 0;
  /** Set when a call was refused because the command is ending, even if the task caught the error. */
  stopped?: Stopped;
  /** Set when the trial cannot be scored, whatever the task makes of it. No more calls are made. */
  failure?: unknown;
  /** Set by a source of answers that does not tell which tools it called. */
  toolsUnseen?: boolean;
  /** The model that a router last got its answer from. */
  answeredBy?: string;
  /** Set when a stream gave a task text that only its end showed to be reasoning. */
  streamedReasoning?: boolean;
  /** Set when a call was refused because its model had been stopped, or a judge's failed in a batch. */
  modelStopped?: boolean;
}

export type Pipeline = <T>(request: Request<T>, scope: Scope) => Promise<Reply<T>>;

export interface Models {
  /** The project's folder. */
  root?: string;
  config: Config;
  cache: { get(key: string): Reply | undefined };
  batches?: { readonly lastWait: number; takes(target: Target, request: Request): boolean };
  /** `owner` says where a model object is declared, if not in the config. */
  get(ref: ModelRef, owner?: string): Model;
  /**
   * A model object that the user's code makes as it runs. It takes the price and limits of the config's
   * model with the same `provider:id`.
   */
  adopt(model: AnyLanguageModel, use: { owner?: string; cache?: boolean }): Model;
  /** For a target that is no model, and yet shares the models' ledger and budget. One for each `key`. */
  pipelineFor(key: unknown, target: Target): Pipeline;
  /** For a request of the user's own client. `query` is the URL's, less credentials. */
  ownCalls(request: OwnRequest, query: unknown): Promise<Pipeline>;
  /** Says something to the user, once however often it is called. */
  notify(message: string): void;
  /** Aborted, with a Stopped, when the command must end. */
  signal: AbortSignal;
  /** Whether the config has a model of this name. */
  has(name: string): boolean;
  /** The given model, or else the config's. Throws NoModelError if there is none, or it has no key. */
  forRole(role: "judge" | "embedding", ref?: ModelRef): Model;
}

/** Turns steps into spans. */
export interface Observer {
  enter(step: Step, scope: Scope): Context | undefined;
  leave(step: Step, scope: Scope): void;
}

export interface Scope {
  observer?: Observer;
  /** OpenTelemetry's, with the active span. */
  context?: Context;
  models: Models;
  purpose: Purpose;
  suite?: string;
  /** The case that is being answered. */
  case?: { id: string; input: unknown; metadata?: JsonObject };
  /** The run that calls are booked to. */
  runId?: number;
  /** Tells apart calls that must not share an answer: trials, and cases with the same input. */
  cacheSalt: string;
  timeline: Timeline;
  /** The index of the current step. */
  step?: number;
  /** An answer that this turns down is paid for and returned, but not cached. */
  accept?(answer: { text?: string; value: unknown; incomplete?: Incomplete }): boolean;
  /** The calls' temperature of 0 is Casebook's default: it yields to the model's settings, and to its server. */
  defaultTemperature?: boolean;
  /** The caller uses a stream only once it is whole, so one that fails halfway can be retried. */
  bufferStreams?: boolean;
  /** Hears a streamed answer grow. */
  onText?(soFar: string): void;
  /** May answer a provider package's `fetch`. `send` is what would have. */
  divert?(call: Parameters<typeof fetch>, send: typeof fetch): Promise<Response> | undefined;
  /** Fetches a whole answer as a stream, for `onText`. It is cached as the whole answer that was asked for. */
  alwaysStream?: boolean;
}

// Vitest and jiti can each load their own copy of this module.
const shared = globalThis as { [key: symbol]: AsyncLocalStorage<Scope> | undefined };
const KEY = Symbol.for("casebook.scope");
shared[KEY] ??= new AsyncLocalStorage<Scope>();
const storage = shared[KEY];

export const currentScope = (): Scope | undefined => storage.getStore();

export const inScope = <T>(scope: Scope, work: () => T): T => storage.run(scope, work);

export const newScope = (models: Models, purpose: Purpose, more: Partial<Scope> = {}): Scope => ({
  models,
  purpose,
  cacheSalt: "0",
  timeline: new Timeline(),
  ...more,
});

export const now = (): number => Math.round((performance.timeOrigin + performance.now()) * 100) / 100;

/** Runs `work` as a step of the timeline. Steps that it starts are its children. */
export async function inStep<T>(
  scope: Scope,
  { kind, name }: Pick<Step, "kind" | "name">,
  work: (step: Step) => T | PromiseLike<T>,
): Promise<T> {
  const step: Step = { parent: scope.step, kind, name, start: now(), ms: 0 };
  const index = scope.timeline.steps.push(step) - 1;
  try {
    return await storage.run(
      { ...scope, step: index, context: scope.observer?.enter(step, scope) ?? scope.context },
      work,
      step,
    );
  } catch (error) {
    step.error = messageOf(error);
    step.errorCode = codeOf(error);
    throw error;
  } finally {
    step.ms = Math.round((now() - step.start) * 100) / 100;
    scope.observer?.leave(step, scope);
  }
}
