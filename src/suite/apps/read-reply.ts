import { createParser } from "eventsource-parser";
import { asText, isRecord, toJson } from "../../base/json.ts";
import { redact } from "../../base/secrets.ts";
import { excerpt } from "../../base/words.ts";
import { asCallError, brokenStreamError, CallError } from "../../model/failures.ts";
import { readModelEvent } from "../../model/model-events.ts";
import { StreamClock } from "../../model/stream-clock.ts";
import type { Incomplete, StreamTimes } from "../../results/spend.ts";
import { FIRST_FRAME } from "./data-stream.ts";
import { JsonValues, tryJson } from "./json-values.ts";
import { type EventOptions, Events, refuseError } from "./read-events.ts";

/** "json" is one document, or objects that follow one another, each fuller than the last. */
export const FORMATS = ["json", "text", "sse", "ui-message"] as const;
export type Format = (typeof FORMATS)[number];

export interface ReadReply extends StreamTimes {
  value: unknown;
  text: string;
  reasoning?: string;
  steps?: number;
  incomplete?: Incomplete;
}

interface Reader {
  feed(chunk: string): void;
  soFar(): string;
  end(): unknown;
}

function textReader(): Reader {
  let text = "";
  return {
    feed(chunk) {
      text += chunk;
    },
    soFar: () => text,
    end: () => text,
  };
}

function sseReader(events: Events): Reader {
  let seen = false;
  let lastLine = "";
  const parser = createParser({
    onEvent({ data, event }) {
      seen = true;
      events.add(data, event);
    },
  });
  return {
    feed(chunk) {
      const lineEnd = Math.max(chunk.lastIndexOf("\n"), chunk.lastIndexOf("\r"));
      lastLine = lineEnd < 0 ? lastLine + chunk : chunk.slice(lineEnd + 1);
      parser.feed(chunk);
    },
    soFar: () => events.soFar,
    end() {
      // Some servers leave out the last blank line. But a line that just stops may be half of one.
      const data = /^data: ?(.*)/s.exec(lastLine)?.[1] ?? lastLine;
      if (lastLine !== "" && data !== "[DONE]" && !isRecord(tryJson(data))) throw brokenStreamError();
      parser.feed("\n\n");
      if (!seen) throw new CallError("The reply holds no server-sent events.", "connection");
      events.finish();
      return events.value;
    },
  };
}

function frameReader(events: Events): Reader {
  let open = "";
  return {
    feed(chunk) {
      const lines = (open + chunk).split("\n");
      open = lines.pop() ?? "";
      for (const line of lines) if (line.trim() !== "") events.addFrame(line);
    },
    soFar: () => events.soFar,
    end() {
      if (open.trim() !== "" && tryJson(open.slice(2)) === undefined) throw brokenStreamError();
      this.feed("\n");
      events.finish();
      return events.value;
    },
  };
}

interface JsonKind {
  /** False where JSON is only hoped for: other text is then an answer, if a wrong one. */
  declared: boolean;
  /** Whether even a single value is an event, as in NDJSON. */
  lines: boolean;
  /** Whether the reply's length was known, so that it cannot have stopped unnoticed. */
  sized: boolean;
}

function jsonReader(events: Events, { declared, lines, sized }: JsonKind, expecting: EventOptions): Reader {
  const values = new JsonValues();
  /** A first value waits here: it is the whole document unless another follows. */
  const waiting: string[] = [];
  let streaming = lines;
  let prose = false;
  let all = "";
  return {
    feed(chunk) {
      all += chunk;
      for (const each of values.feed(chunk)) {
        prose ||= tryJson(each) === undefined;
        if (prose) return;
        waiting.push(each);
        streaming ||= waiting.length > 1;
        if (streaming) for (const ready of waiting.splice(0)) events.add(ready);
      }
    },
    soFar: () => (streaming ? events.soFar : all),
    end() {
      const single = streaming ? undefined : tryJson(all);
      // Unless it is asked for server-sent events, Gemini streams one list.
      const isStream = Array.isArray(single) && !expecting.picksAnswer && readModelEvent(single[0]);
      if (isStream) {
        for (const event of single) events.add(toJson(event));
        events.finish();
        return events.value;
      }
      refuseError(single, expecting);
      events.noteWhole(single);
      if (single !== undefined) return single;
      const unfinished = !prose && /^[[{"]/.test(values.open);
      if (unfinished && (declared || !sized)) throw brokenStreamError();
      if (streaming && !prose && values.open === "" && all.trim() !== "") {
        events.finish();
        return events.value;
      }
      if (declared) throw new CallError(`The reply is not JSON: ${excerpt(redact(all), 200)}`, "request");
      return all;
    },
  };
}

type ReadOptions = EventOptions & { format?: Format; started: number; signal?: AbortSignal };

const MAY_BE_EVENTS = /^(d(a(ta?)?)?$|e(v(e(nt?)?)?)?$|(data|event):|[0-9bfgh](:?$|:["[{]))/;

/** Many servers send a stream of events as plain text, so its first line decides. */
function byFirstLine(usual: Reader, events: Events, options: ReadOptions): Reader {
  let start = "";
  let chosen: Reader | undefined;
  const choose = (): Reader => {
    const [line = ""] = start.split("\n");
    const isEvents = /^(data: ?\{"|event: ?[\w.-]+\r?\ndata:)/.test(start);
    const isLines = start.includes("\n") && readModelEvent(tryJson(line));
    const reader =
      FIRST_FRAME.test(line) && tryJson(line.slice(2)) !== undefined
        ? frameReader(events)
        : isEvents
          ? sseReader(events)
          : isLines && !options.structured
            ? jsonReader(events, { declared: true, lines: false, sized: false }, options)
            : usual;
    chosen = reader;
    reader.feed(start);
    return reader;
  };
  return {
    feed(chunk) {
      if (chosen) return chosen.feed(chunk);
      start += chunk;
      const mayBeLines = !options.structured && start.startsWith("{");
      const hasLine = /^(?!event:).*\n|\n.{5}/.test(start);
      if (start !== "" && (hasLine || !(mayBeLines || MAY_BE_EVENTS.test(start)))) choose();
    },
    soFar: () => chosen?.soFar() ?? (MAY_BE_EVENTS.test(start) ? "" : start),
    end: () => (chosen ?? choose()).end(),
  };
}

function readerFor(response: Response, events: Events, options: ReadOptions): Reader {
  const { format } = options;
  const isFrames = response.headers.has("x-vercel-ai-data-stream");
  if (isFrames && (!format || format === "ui-message")) return frameReader(events);
  const reader = declaredReader(response, events, options);
  const isTold = format || /json/i.test(response.headers.get("content-type") ?? "");
  return isTold ? reader : byFirstLine(reader, events, options);
}

function declaredReader({ headers }: Response, events: Events, options: ReadOptions): Reader {
  const { format, structured } = options;
  const type = headers.get("content-type") ?? "";
  const declared = format ?? (/event-stream/i.test(type) ? "sse" : /json/i.test(type) ? "json" : undefined);
  if (declared === "sse" || declared === "ui-message") return sseReader(events);
  if (declared === "text" || (!declared && !structured)) return textReader();
  return jsonReader(
    events,
    {
      declared: declared === "json",
      lines: /ndjson|jsonl|json-?lines/i.test(type),
      sized: headers.has("content-length"),
    },
    options,
  );
}

/** Reads an application's reply as it comes. One that breaks off is an error that keeps its text so far. */
export async function readReply(response: Response, options: ReadOptions): Promise<ReadReply> {
  const { headers } = response;
  const { format, signal, scope, started } = options;
  const ui = format ? format === "ui-message" : headers.has("x-vercel-ai-ui-message-stream");
  const events = new Events({ ...options, ui });
  const reader = readerFor(response, events, options);
  // Once a tool may have run, asking again could run it twice.
  const begun = (): boolean => events.calledTool || events.reasoning !== "" || reader.soFar() !== "";
  const withPartial = (error: CallError): CallError =>
    Object.assign(error, { partial: begun() ? reader.soFar() : undefined });
  // A timeout is reported at once, without waiting for the read below to fail.
  signal?.addEventListener("abort", () => signal.reason instanceof CallError && withPartial(signal.reason));

  const decoder = new TextDecoder(
    /charset="?([\w-]+)/i.exec(headers.get("content-type") ?? "")?.[1] ?? "utf-8",
  );
  const clock = new StreamClock(started);
  try {
    for await (const bytes of response.body ?? []) {
      reader.feed(decoder.decode(bytes, { stream: true }));
      if (headers.has("content-length") || !begun()) continue;
      const soFar = reader.soFar();
      clock.note(soFar);
      if (soFar !== "") scope.onText?.(soFar);
    }
    reader.feed(decoder.decode());
    const value = reader.end();
    if (!events.tellsTools) scope.timeline.toolsUnseen = true;
    const reasoning = events.reasoning || undefined;
    return {
      value,
      text: asText(value),
      reasoning,
      steps: events.steps,
      incomplete: events.incomplete,
      ...clock.times,
    };
  } catch (error) {
    throw withPartial(asCallError(error));
  }
}
