import fc from "fast-check";
import { expect, it } from "vitest";
import { hasSharedData, readSharedJsonl } from "../../../tests/support/shared-data.ts";
import { newScope } from "../../model/scope.ts";
import { readReply } from "./read-reply.ts";

const SSE = "text/event-stream";
const NDJSON = "application/x-ndjson";
const data = (event) => `data: ${typeof event === "string" ? event : JSON.stringify(event)}\n\n`;
const sse = (...events) => events.map(data).join("");
const lines = (...events) => events.map((event) => `${JSON.stringify(event)}\n`).join("");

function read(type, text, { cuts = [], headers = {}, ...options } = {}) {
  const bytes = Buffer.from(text);
  const places = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  const body = ReadableStream.from(places.slice(1).map((end, i) => bytes.subarray(places[i], end)));
  const response = new Response(body, { headers: { "content-type": type, ...headers } });
  return readReply(response, {
    scope: newScope(undefined, "task"),
    structured: false,
    started: 0,
    ...options,
  });
}

const ui = (pieces) => [
  { type: "start" },
  { type: "text-start", id: "0" },
  ...pieces.map((delta) => ({ type: "text-delta", id: "0", delta })),
  { type: "text-end", id: "0" },
  { type: "finish" },
];
const chat = (pieces) => [
  ...pieces.map((content) => ({ choices: [{ delta: { content } }] })),
  { choices: [{ delta: {}, finish_reason: "stop" }] },
];
const responses = (pieces) => [
  { type: "response.created", response: { status: "in_progress", error: null } },
  { type: "response.reasoning_summary_text.delta", delta: "Hm." },
  { type: "response.reasoning_summary_text.done", text: "Hm." },
  ...pieces.map((delta) => ({ type: "response.output_text.delta", delta })),
  { type: "response.output_text.done", text: pieces.join("") },
  { type: "response.completed", response: { status: "completed", error: null } },
];
const ollama = (pieces) => [
  { model: "m", message: { role: "assistant", content: "", thinking: "Hm." }, done: false },
  ...pieces.map((content) => ({ model: "m", message: { role: "assistant", content }, done: false })),
  { model: "m", message: { role: "assistant", content: "" }, done: true, done_reason: "stop" },
];
const generated = (pieces) => [
  ...pieces.map((response) => ({ model: "m", response, done: false })),
  { model: "m", response: "", done: true },
];
const gemini = (pieces) => [
  { candidates: [{ content: { parts: [{ text: "Hm.", thought: true }] } }] },
  ...pieces.map((text) => ({ candidates: [{ content: { parts: [{ text }] } }] })),
  { candidates: [{ finishReason: "STOP" }] },
];
const frames = (pieces) =>
  `f:{"messageId":"m"}\ng:"Hm."\n${pieces.map((piece) => `0:${JSON.stringify(piece)}\n`).join("")}d:{"finishReason":"stop"}\n`;
const FRAMES = { headers: { "x-vercel-ai-data-stream": "v1" } };
const growing = (pieces) => pieces.map((_, i) => ({ text: pieces.slice(0, i + 1).join(""), n: [i] }));
const unit = fc.constantFrom(...'a 1{}[]":,\\\n\ré日😀', "data: ", "[DONE]");
const piecesOfText = fc.array(fc.string({ unit, minLength: 1 }), { minLength: 1, maxLength: 6 });
const cutsOfBytes = fc.array(fc.nat(5000), { maxLength: 60, size: "max" });

it.each([
  ["plain text", "text/plain", (p) => p.join("")],
  ["events of tokens", SSE, (p) => sse({ sources: [] }, ...p.map((token) => ({ token })), { done: true })],
  [
    "events of strings, with CRLF",
    SSE,
    (p) => sse(...p.map((x) => JSON.stringify(x))).replaceAll("\n", "\r\n"),
  ],
  ["chat completion chunks", SSE, (p) => sse(...chat(p), { choices: [], usage: {} }, "[DONE]")],
  ["UI messages", SSE, (p) => sse({ type: "data-status", data: 1 }, ...ui(p), "[DONE]")],
  ["a Responses stream", SSE, (p) => sse(...responses(p))],
  ["a Responses stream sent as plain text", "text/plain", (p) => sse(...responses(p))],
  ["Ollama's chat", NDJSON, (p) => lines(...ollama(p))],
  ["Ollama's chat sent as plain text", "text/plain", (p) => lines(...ollama(p))],
  ["Ollama's generate", NDJSON, (p) => lines(...generated(p))],
  ["Gemini's events", SSE, (p) => sse(...gemini(p))],
  ["Gemini's list", "application/json", (p) => JSON.stringify(gemini(p), null, 2)],
  ["AI SDK 4 frames with no header", "text/plain", frames],
  ["AI SDK 4 frames that claim to be events", SSE, frames],
  ["lines of deltas", NDJSON, (p) => lines(...p.map((delta) => ({ delta })))],
  ["lines of strings", NDJSON, (p) => lines(...p)],
])("reads the same text from %s, however it is split", async (_, type, write) => {
  await fc.assert(
    fc.asyncProperty(piecesOfText, cutsOfBytes, async (pieces, cuts) => {
      expect((await read(type, write(pieces), { cuts })).value).toBe(pieces.join(""));
    }),
    { seed: 1, numRuns: 60 },
  );
});

it.each([
  ["one document", "application/json", (all) => JSON.stringify(all.at(-1), null, 2)],
  ["objects end to end", "text/plain", (all) => all.map((each) => JSON.stringify(each)).join("")],
  ["lines with a footer", NDJSON, (all) => lines(...all, { done: true })],
  ["events", SSE, (all) => `: hello\n\n${sse(...all)}`],
])("reads the last object from %s, however it is split", async (_, type, write) => {
  await fc.assert(
    fc.asyncProperty(piecesOfText, cutsOfBytes, async (pieces, cuts) => {
      const { value } = await read(type, write(growing(pieces)), { cuts, structured: true });
      expect(value).toEqual({ text: pieces.join(""), n: [pieces.length - 1] });
    }),
    { seed: 2, numRuns: 60 },
  );
});

it.each([
  ["UI messages", sse(...ui(["One ", "two"])), { format: "ui-message" }],
  ["chat completion chunks", sse(...chat(["One ", "two"])), {}],
  ["Responses events", sse(...responses(["One ", "two"])), {}],
  ["Ollama's events", sse(...ollama(["One ", "two"])), {}],
])("never takes %s that stop at any byte for a short answer", async (_, whole, options) => {
  for (let end = 0; end < whole.length - 2; end++) {
    const error = await read(SSE, whole.slice(0, end), options).catch((thrown) => thrown);
    expect(error.kind).toBe("connection");
    expect(["", "One ", "One two", undefined]).toContain(error.partial);
  }
});

it.each([
  ["half an event of text", SSE, "data: One\n\ndata:  tw", /ended before/],
  ["half a line", NDJSON, `${lines({ delta: "On" }, { delta: "e" })}{"del`, /ended before/],
  ["an error event", SSE, `${sse("One")}event: error\ndata: boom\n\n`, /boom/],
  ["an error object", NDJSON, lines({ token: "One" }, { error: "boom" }), /boom/],
  ["an event of type error", SSE, sse({ token: "One" }, { type: "error", message: "boom" }), /boom/],
  [
    "a chat chunk with an error",
    SSE,
    sse(chat(["One"])[0], { ...chat([])[0], error: { message: "boom" } }),
    /boom/,
  ],
  [
    "an error in a choice",
    SSE,
    sse(chat(["One"])[0], { choices: [{ delta: {}, error: "boom" }] }, "[DONE]"),
    /boom/,
  ],
  [
    "the finish reason error",
    SSE,
    sse(chat(["One"])[0], { choices: [{ finish_reason: "error" }] }),
    /failed while/,
  ],
  [
    "response.failed",
    SSE,
    sse(...responses(["One"]).slice(0, -1), {
      type: "response.failed",
      response: { error: { message: "boom" } },
    }),
    /boom/,
  ],
  [
    "a malformed call on Gemini",
    SSE,
    sse(gemini(["One"])[1], { candidates: [{ finishReason: "MALFORMED_FUNCTION_CALL" }] }),
    /MALFORMED/,
  ],
  ["Ollama's lines stopping", NDJSON, lines(...ollama(["One"]).slice(0, -1)), /ended before/],
  ["an error frame", "text/plain", '0:"One"\n3:"boom"\n', /boom/],
  ["frames stopping", "text/plain", 'f:{"messageId":"m"}\n0:"One"\n', /ended before/],
  ["UI text that is never closed", SSE, sse(...ui(["One"]).slice(0, 3), "[DONE]"), /ended before/],
  [
    "an aborted UI message",
    SSE,
    sse(...ui(["One"]).slice(0, 4), { type: "abort" }, "[DONE]"),
    /ended before/,
  ],
])("keeps the text that came before %s", async (_, type, text, message) => {
  await expect(read(type, text)).rejects.toMatchObject({
    partial: "One",
    message: expect.stringMatching(message),
  });
});

it.each([
  ["tokens that look like JSON", sse("It is ", "42", "[1]"), {}, "It is 42[1]"],
  ["text after a JSON event of another name", `event: meta\n${sse({ run: 1 }, "Hi")}`, {}, "Hi"],
  [
    "events of its own types",
    sse({ type: "start" }, { type: "t", content: "Hi" }, { type: "end" }),
    {},
    "Hi",
  ],
  ["typed reasoning", sse({ type: "thinking", content: "Hm" }, { type: "text", content: "Hi" }), {}, "Hi"],
  ["named reasoning", `event: reasoning\n${sse("Hm", "Hi")}`, {}, "Hi"],
  ["progress, then an answer", sse({ status: "a" }, { status: "b" }, { answer: "Hi" }), {}, { answer: "Hi" }],
  ["an error that is empty", sse({ token: "Hi", error: null }, { error: {} }), {}, "Hi"],
  [
    "an object whose schema has the field error",
    sse({ error: "typo", line: 3 }),
    { structured: true, fields: ["error", "line"] },
    { error: "typo", line: 3 },
  ],
  ["pieces found by delta()", sse({ a: "H" }, { b: 1 }, { a: "i" }), { delta: (event) => event.a }, "Hi"],
  ["whole answers, with delta off", sse({ text: "H" }, { text: "Hi" }), { delta: false }, { text: "Hi" }],
])("reads %s", async (_, text, options, value) => {
  expect((await read(SSE, text, options)).value).toEqual(value);
});

it.each(["Sorry, no.", "[1] says no", "{no} way", '"No", it said'])(
  "takes %j for a wrong answer where JSON was only hoped for, and for an error where it was promised",
  async (text) => {
    expect((await read("text/plain", text, { structured: true })).value).toBe(text);
    await expect(read("application/json", text)).rejects.toThrow("not JSON");
  },
);

it("takes an unclosed object for a broken stream, unless the reply's length was known", async () => {
  const text = '{"a": "b';
  await expect(read("text/plain", text, { structured: true })).rejects.toMatchObject({ partial: text });
  const headers = { "content-length": `${text.length}` };
  expect((await read("text/plain", text, { structured: true, headers })).value).toBe(text);
});

it.each([
  ["pieces in a field of its own", sse({ chunk: "Hel" }, { chunk: "lo" }), {}],
  ["the same with a footer", sse({ chunk: "Hel" }, { chunk: "lo" }, { usage: 2 }), {}],
  ["pieces in a field named like an answer", sse({ answer: "Hel" }, { answer: "lo" }), {}],
  ["pieces of JSON", sse({ chunk: '{"a"' }, { chunk: ":1}" }), { structured: true, fields: ["a"] }],
  ["text in two types of event", sse({ type: "status", text: "Searching" }, { type: "t", text: "Hi" }), {}],
  ["text under two names", `event: status\n${sse("Searching", "Hi")}`, {}],
  ["the whole text after its pieces", sse({ text: "H" }, { text: "i" }, { text: "Hi" }), {}],
  ["text that grows", sse({ text: "H" }, { text: "Hi" }, { text: "Hi!" }), {}],
])("does not guess at %s", async (_, text, options) => {
  await expect(read(SSE, text, options)).rejects.toThrow(/shape is not known.*delta: \(event\)/);
});

it.each(["0: nothing\nleft", 'data: the plural of "datum"\n', "e", '{"a":1}\n{"a":2}\n'])(
  "takes %j for plain text",
  async (text) => expect((await read("text/plain", text)).value).toBe(text),
);

it("reads the steps of a stream that AI SDK 4 wrote", async () => {
  const text = `f:{"messageId":"msg-ulhWnnU7QIbVXFngaFqnPMV8"}
g:"Look it up."
0:"Wait."
9:{"toolCallId":"c1","toolName":"weather","args":{"city":"Oslo"}}
a:{"toolCallId":"c1","result":{"degrees":21}}
e:{"finishReason":"tool-calls","usage":{"promptTokens":3,"completionTokens":4},"isContinued":false}
f:{"messageId":"msg-FspQDX5c7MuyzOYWJeUNBc1R"}
0:"It is "
0:"21°."
e:{"finishReason":"stop","usage":{"promptTokens":3,"completionTokens":4},"isContinued":false}
d:{"finishReason":"stop","usage":{"promptTokens":6,"completionTokens":8}}
`;
  const scope = newScope(undefined, "task");
  const reply = await read("text/plain", text, { ...FRAMES, scope });
  expect(reply).toMatchObject({ value: "It is 21°.", reasoning: "Look it up.", steps: 2 });
  expect(scope.timeline.steps).toMatchObject([
    { name: "weather", input: { city: "Oslo" }, output: { degrees: 21 } },
  ]);
});

it.skipIf(!hasSharedData)("reads streams that the providers really sent", async () => {
  const events = (name) => readSharedJsonl("provider-responses", `${name}.chunks.txt`);
  const answer = async (name) => (await read(SSE, sse(...events(name)))).value;
  expect(await answer("anthropic-text")).toMatch(/^Hello! I'm doing well, [^!]* help you with\?$/);
  expect(await answer("google-reasoning")).toMatch(/^There are \*\*3\*\* "r"s in strawberry.\n\n.*y\.$/);
  expect(await answer("openai-text")).toBe(
    events("openai-text")
      .map(({ choices }) => choices[0]?.delta.content ?? "")
      .join(""),
  );
  await expect(answer("openai-error.1")).rejects.toThrow("exceeded your current quota");
});

it.each([
  [{ choices: [{ message: { content: "" }, finish_reason: "length" }] }, "cut-off"],
  [{ choices: [{ message: { content: "" }, finish_reason: "content_filter" }] }, "refused"],
  [{ type: "message", content: [], stop_reason: "max_tokens" }, "cut-off"],
  [
    { object: "response", status: "incomplete", incomplete_details: { reason: "max_output_tokens" } },
    "cut-off",
  ],
  [{ candidates: [{ finishReason: "SAFETY" }] }, "refused"],
  [{ choices: [{ message: { content: "Lyon" }, finish_reason: "stop" }] }, undefined],
])("sees how a model's whole reply ended: %j", async (reply, incomplete) => {
  expect(await read("application/json", JSON.stringify(reply))).toMatchObject({ value: reply, incomplete });
});

it.each([{ status: "error" }, { status: "FAILED" }, { success: false }, { ok: false }])(
  "takes a message beside %j for a failure, unless the suite says where its answer is",
  async (mark) => {
    const reply = { ...mark, message: "Upstream limit" };
    await expect(read("application/json", JSON.stringify(reply))).rejects.toThrow("Upstream limit");
    expect((await read(SSE, sse(reply, { token: "Paris" }, { type: "tool", ...reply }))).value).toBe("Paris");
    expect((await read("application/json", JSON.stringify({ ...reply, answer: "Paris" }))).text).toContain(
      "Paris",
    );
    await expect(read(SSE, sse({ token: "Pa" }, reply))).rejects.toThrow("Upstream limit");
    expect((await read("application/json", JSON.stringify(reply), { picksAnswer: true })).value).toEqual(
      reply,
    );
  },
);
