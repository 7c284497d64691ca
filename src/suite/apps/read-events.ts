import type { UIMessageChunk } from "ai";
import { getOrCreate } from "../../base/collections.ts";
import { asText, isRecord, sameJson } from "../../base/json.ts";
import { redact } from "../../base/secrets.ts";
import { excerpt } from "../../base/words.ts";
import { brokenStreamError, CallError } from "../../model/failures.ts";
import { incompleteOf, unifiedOf } from "../../model/finish.ts";
import { fieldsOf, type ModelEvent, readModelEvent, word } from "../../model/model-events.ts";
import type { Scope } from "../../model/scope.ts";
import { endTool, startTool, toolStep } from "../../model/tool-steps.ts";
import type { Incomplete } from "../../results/spend.ts";
import { uiPartsOf } from "./data-stream.ts";
import { tryJson } from "./json-values.ts";
import { ANSWER_FIELDS, type Expecting, namesReasoning, OwnEvents } from "./own-events.ts";

export interface EventOptions extends Expecting {
  scope: Scope;
  /** Whether the stream is known to hold the AI SDK's UI messages. */
  ui?: boolean;
  delta?: false | ((event: never) => string | undefined);
}

/** "start" and "error" are left out: many other streams have events of those types. */
const UI_TYPES = /^(start-step|(text|reasoning|tool-input)-start|tool-input-available)$/;

// Redacted first: a key that the excerpt cut in two would no longer be found.
const failed = (detail: unknown): CallError =>
  new CallError(`The application reported an error: ${excerpt(redact(asText(detail)), 300)}`, "request");

const isSet = (error: unknown): boolean =>
  typeof error === "object" && error !== null ? Object.keys(error).length > 0 : Boolean(error);

/** Such as `{ "success": false, "message": "…" }`, whose message would be taken for the answer. */
function isFailureMessage(value: Record<string, unknown>, { structured, picksAnswer }: Expecting): boolean {
  const { message, status, success, ok } = value;
  const isMarked = success === false || ok === false || /^(error|fail(ed|ure)?)$/i.test(`${status}`);
  const hasAnswer = ANSWER_FIELDS.some((field) => field !== "message" && value[field]);
  return isMarked && typeof message === "string" && !hasAnswer && !structured && !picksAnswer;
}

/** Throws if an event, or a whole reply, reports a failure. */
export function refuseError(value: unknown, { structured, fields }: Expecting): void {
  if (!isRecord(value)) return;
  const known = readModelEvent(value, fields);
  // The object that the suite asks for may have a field of that name.
  const isAnswer =
    structured && !known && (fields?.includes("error") ?? true) && Object.keys(value).length > 1;
  if (isSet(value.error) && !isAnswer) throw failed(value.error === true ? value : value.error);
  if (isSet(known?.failure)) throw failed(known?.failure);
  if (unifiedOf(known?.finish) === "error")
    throw failed(`the model failed while answering (${known?.finish})`);
}

/** Builds an answer from a stream's events: a model API's, the AI SDK's, or the application's own. */
export class Events {
  text = "";
  reasoning = "";
  /** Model steps, where the stream tells them. */
  steps?: number;
  calledTool = false;
  incomplete?: Incomplete;
  readonly #options: EventOptions;
  readonly #own: OwnEvents;
  #fromModel = false;
  /** Per event name, decided by its first event: after "Hello", the token 42 is text too. */
  readonly #isJson = new Map<string, boolean>();
  #ui: boolean;
  /** Set once the stream shows itself to be of a kind that marks its end. */
  #endDue: boolean;
  #ended = false;
  #newStep = false;
  #inText = false;
  /** An event of failure may be a tool's. It is the application's if it has no kind, and is the last. */
  #lastFailure?: unknown;

  constructor(options: EventOptions) {
    this.#options = options;
    this.#own = new OwnEvents(options);
    this.#ui = this.#endDue = options.ui ?? false;
  }

  /** Beside pieces of text, other objects are headers and footers, such as { "sources": […] }. */
  get value(): unknown {
    return this.text === "" && !this.#endDue ? (this.#own.latest ?? "") : this.text;
  }

  /** Whether the stream is of a kind that reports tool calls. */
  get tellsTools(): boolean {
    return this.#ui;
  }

  get soFar(): string {
    return asText(this.value);
  }

  add(data: string, name = "message"): void {
    if (name === "error") throw failed(data);
    if (data === "[DONE]" || name === "done" || name === "end") {
      this.#ended = true;
      return;
    }
    if (name === "ping" || data === "") return;
    const event = tryJson(data);
    const opensJson = (): boolean =>
      typeof event === "string" || (typeof event === "object" && event !== null);
    if (!getOrCreate(this.#isJson, name, opensJson)) this.#addText(data, name);
    else if (event === undefined)
      throw new CallError(`An event of the stream is not JSON: ${excerpt(redact(data), 200)}`, "request");
    else this.#addJson(event, name);
  }

  /** A reply that came as one document may be a model's own, and say that it was cut off or refused. */
  noteWhole(reply: unknown): void {
    if (!isRecord(reply)) return;
    if (isFailureMessage(reply, this.#options)) throw failed(reply.message);
    const reason =
      readModelEvent(reply, this.#options.fields)?.finish ??
      (reply.type === "message" ? word(reply.stop_reason) : undefined) ??
      (reply.object === "response" ? word(fieldsOf(reply.incomplete_details).reason) : undefined);
    if (reason) this.#end(reason);
  }

  finish(): void {
    if (this.#lastFailure !== undefined) throw failed(this.#lastFailure);
    if ((this.#endDue && !this.#ended) || this.#inText) throw brokenStreamError();
    if (!this.#endDue && this.#options.delta === undefined) this.#own.check(this.text !== "");
  }

  #addJson(event: unknown, name: string): void {
    const { delta, structured } = this.#options;
    const fields = isRecord(event) ? event : {};
    refuseError(event, this.#options);
    const hasKind = name !== "message" || (fields.type ?? fields.event) !== undefined;
    this.#lastFailure = !hasKind && isFailureMessage(fields, this.#options) ? fields.message : undefined;
    if ((fields.type ?? fields.event) === "error" && (fields.errorText || this.#fromModel || !structured))
      throw failed(fields.errorText ?? fields.message ?? event);
    this.#ui ||= delta === undefined && typeof fields.type === "string" && UI_TYPES.test(fields.type);
    const known = delta === undefined ? readModelEvent(event, this.#options.fields) : undefined;

    if (delta) this.text += delta(event as never) ?? "";
    else if (typeof event === "string") this.#addText(event, name);
    else if (this.#ui) {
      this.#endDue = true;
      this.#addUiPart(event as UIMessageChunk);
    } else if (known) this.#addModelEvent(known);
    else if (delta === false) this.#own.latest = sameJson(event, { done: true }) ? this.#own.latest : event;
    else if (this.#fromModel) this.#ended ||= fields.done === true || fields.type === "message_stop";
    else {
      const { text = "", reasoning = "" } = this.#own.add(event, name);
      this.text += text;
      this.reasoning += reasoning;
    }
  }

  #addText(text: string, name: string): void {
    if (namesReasoning(name)) {
      this.reasoning += text;
      return;
    }
    this.text += text;
    this.#own.notePiece(text, name, `event: ${name}, data: ${text}`);
  }

  #addModelEvent({ text, reasoning = "", startsStep, callsTool, finish }: ModelEvent): void {
    // What came before a model's own events, such as a note of progress, is no part of its answer.
    if (!this.#fromModel) this.text = "";
    this.#fromModel = this.#endDue = true;
    if (startsStep || (text && this.#ended && this.calledTool)) {
      this.#newStep = true;
      this.#ended = false;
    }
    if (text) this.#addToStep(text);
    this.reasoning += reasoning;
    this.calledTool ||= callsTool === true;
    if (finish !== undefined) this.#end(finish);
  }

  #end(reason: string | undefined): void {
    this.#ended = true;
    this.incomplete = incompleteOf({ unified: unifiedOf(reason?.replace("-", "_")) ?? "stop", raw: reason });
  }

  /** As in generateText, the answer is the text of the last step. */
  #addToStep(text: string): void {
    this.text = (this.#newStep ? "" : this.text) + text;
    this.#newStep = false;
  }

  /** One line of AI SDK 4's data stream, such as `0:"Hello"`. */
  addFrame(line: string): void {
    const value = tryJson(line.slice(2));
    if (line[1] !== ":" || value === undefined)
      throw new CallError(
        `A line of the stream is no AI SDK frame: ${excerpt(redact(line), 200)}`,
        "request",
      );
    this.#ui = true;
    // A server that is written by hand may send text frames alone, with no mark for their end.
    this.#endDue ||= line[0] === "f" || line[0] === "e";
    for (const part of uiPartsOf(line[0], value)) this.#addUiPart(part);
  }

  #addUiPart(part: UIMessageChunk): void {
    const { scope } = this.#options;
    switch (part.type) {
      case "start-step":
        this.steps = (this.steps ?? 0) + 1;
        this.#newStep = true;
        this.#ended = false;
        break;
      case "text-delta":
        this.#addToStep(part.delta);
        this.#inText = true;
        break;
      case "text-end":
        this.#inText = false;
        break;
      case "reasoning-delta":
        this.reasoning += part.delta;
        break;
      case "tool-input-available":
      case "tool-input-error":
        this.calledTool = true;
        startTool(scope, part.toolCallId, part.toolName, part.input);
        break;
      case "tool-approval-request":
        Object.assign(toolStep(scope, part.toolCallId) ?? {}, { approval: "asked" });
        break;
      case "tool-output-available":
        if (!part.preliminary) endTool(scope, part.toolCallId, { output: part.output });
        break;
      case "tool-output-error":
        endTool(scope, part.toolCallId, { error: part.errorText });
        break;
      case "error":
        throw failed(part.errorText);
      case "abort":
        throw brokenStreamError();
      case "finish":
        if (part.finishReason === "error") throw failed("the model failed while answering");
        // The AI SDK's word for a model's stream that stopped with no reason.
        if (part.finishReason === "other") throw brokenStreamError();
        this.#inText = false;
        this.#end(part.finishReason);
    }
  }
}
