import { createAnthropic } from "@ai-sdk/anthropic";
import { createGoogleGenerativeAI } from "@ai-sdk/google";
import { createOpenAI } from "@ai-sdk/openai";
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import { embed, embedMany, generateText, Output, stepCountIs, streamText, tool } from "ai";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import type { Wire } from "./support/provider/exchange.ts";
import { type Provider, type Reply, startProvider } from "./support/provider/index.ts";
import { eventsOf, rawClient, unrecorded } from "./support/provider/raw-client.ts";
import { hasSharedData, readSharedJson, readSharedJsonl } from "./support/shared-data.ts";

let provider: Provider;
beforeEach(async () => {
  vi.stubGlobal("AI_SDK_LOG_WARNINGS", false);
  provider = await startProvider(() => "Hello");
});
afterEach(() => provider.close());

const replyWith = (reply: Reply) => {
  provider.reply = () => reply;
};
const at = () => ({ baseURL: provider.url, apiKey: "test" });
const compatible = () =>
  createOpenAICompatible({ ...at(), name: "local", includeUsage: true, supportsStructuredOutputs: true });
const models = {
  chat: () => createOpenAI(at()).chat("gpt-4o-mini"),
  compatible: () => compatible()("llama3.2"),
  responses: () => createOpenAI(at()).responses("gpt-5-mini"),
  gemini: () => createGoogleGenerativeAI(at())("gemini-2.5-flash"),
  anthropic: () => createAnthropic(at())("claude-sonnet-4-5"),
  anthropicTool: () => createAnthropic(at())("claude-3-haiku-20240307"),
};
type Name = keyof typeof models;
const names = Object.keys(models) as Name[];

async function ask(name: Name, stream: boolean, options: Wire = {}) {
  const call = { model: models[name](), prompt: "Hi", maxRetries: 0, ...options };
  if (!stream) return generateText(call);
  const result = streamText({ ...call, onError: () => {} });
  for await (const part of result.fullStream) if (part.type === "error") throw part.error;
  const { text, reasoningText, finishReason, usage } = (await result.steps).at(-1) ?? expect.unreachable();
  return { text, reasoningText, finishReason, usage, output: options.output && (await result.output) };
}

describe.each(names.flatMap((name) => [false, true].map((stream) => ({ name, stream }))))(
  "$name, stream: $stream",
  ({ name, stream }) => {
    it("carries the prompt in, and the text and token counts out", async () => {
      const text = "Ol😀á,\n  world";
      replyWith({ text, usage: { input: 7, cacheRead: 20, cacheWrite: 100, output: 3, reasoning: 40 } });
      expect(await ask(name, stream, { system: "Be brief." })).toMatchObject({
        text,
        usage: {
          inputTokens: 127,
          inputTokenDetails: { cacheReadTokens: 20 },
          outputTokens: 43,
          outputTokenDetails: { reasoningTokens: 40 },
        },
      });
      const model = models[name]().modelId;
      expect(provider.requests).toMatchObject([{ model, stream, system: "Be brief.", user: "Hi" }]);
    });

    it.skipIf(name === "chat")("keeps reasoning apart from the answer", async () => {
      replyWith({ text: "Four", reasoning: "Two and two." });
      expect(await ask(name, stream)).toMatchObject({ text: "Four", reasoningText: "Two and two." });
    });

    it("answers a schema with an object", async () => {
      replyWith({ json: { city: "Lima" } });
      const output = Output.object({ schema: z.object({ city: z.string() }) });
      expect((await ask(name, stream, { output })).output).toEqual({ city: "Lima" });
      expect(provider.requests).toMatchObject([
        { schema: { properties: { city: { type: "string" } } }, jsonMode: false, tools: [] },
      ]);
    });

    it("runs a tool loop", async () => {
      provider.reply = ({ messages }) =>
        messages.find(({ role }) => role === "tool")?.text ?? {
          toolCalls: [{ name: "double", input: { n: 21 } }],
        };
      const double = tool({
        inputSchema: z.object({ n: z.number() }),
        execute: ({ n }) => ({ twice: n * 2 }),
      });
      const { text } = await ask(name, stream, { tools: { double }, stopWhen: stepCountIs(3) });
      expect(text).toBe('{"twice":42}');
      expect(provider.requests[1]).toMatchObject({ user: "Hi", tools: ["double"] });
    });

    it("marks refused and truncated answers", async () => {
      replyWith({ refusal: "I cannot help." });
      expect((await ask(name, stream)).finishReason).toBe("content-filter");
      replyWith({ text: "Once upon", finish: "length" });
      expect((await ask(name, stream)).finishReason).toBe("length");
    });

    it("sends errors that the package can read", async () => {
      replyWith({ status: 429, text: "Slow down.", headers: { "retry-after": "2" } });
      await expect(ask(name, stream)).rejects.toMatchObject({
        statusCode: 429,
        message: "Slow down.",
        responseHeaders: { "retry-after": "2" },
      });
    });

    it.each(["reset", "cut-off"] as const)("fails the call on a %s", async (fault) => {
      replyWith({ text: "A long enough answer to halve.", fault });
      await expect(ask(name, stream)).rejects.toThrow();
    });
  },
);

describe("embeddings", () => {
  it.each([
    ["OpenAI", () => createOpenAI(at()).embedding("text-embedding-3-small")],
    ["a compatible server", () => compatible().embeddingModel("nomic-embed-text")],
    ["Gemini", () => createGoogleGenerativeAI(at()).embedding("gemini-embedding-001")],
  ])("embeds one text or many as %s", async (_, model) => {
    replyWith({ embed: (text) => [text.length, 1] });
    expect((await embed({ model: model(), value: "abc" })).embedding).toEqual([3, 1]);
    const { embeddings } = await embedMany({ model: model(), values: ["a", "bb"] });
    expect(embeddings.map(String)).toEqual(["1,1", "2,1"]);
    expect(provider.requests[1]).toMatchObject({
      protocol: "embeddings",
      model: model().modelId,
      user: "a\nbb",
    });
  });
});

const raw = rawClient(() => provider.url);

describe("connections", () => {
  it.each([
    ["chat", '"finish_reason":"stop"'],
    ["responses", "response.completed"],
    ["gemini", "finishReason"],
    ["anthropic", "end_turn"],
  ] as const)("ends a %s stream early without its finish event", async (name, finish) => {
    expect(await (await raw[name](true)).text()).toContain(finish);
    replyWith({ text: "Hello", fault: "ends-early" });
    const events = await eventsOf(await raw[name](true));
    expect(events).not.toEqual([]);
    expect(JSON.stringify(events)).not.toContain(finish);
  });

  it("counts the calls in flight, and drops hung ones on closing", async () => {
    await ask("chat", false);
    const allArrived = new Promise<void>((resolve) => {
      provider.reply = () => {
        if (provider.requests.length === 4) resolve();
        return { fault: "hang" };
      };
    });
    const calls = Promise.allSettled([1, 2, 3].map(() => ask("chat", false)));
    await allArrived;
    await provider.close();
    await Promise.all(provider.requests.map(({ closed }) => closed));
    expect((await calls).map(({ status }) => status)).toEqual(["rejected", "rejected", "rejected"]);
    expect(provider.peakInFlight).toBe(3);
  });

  it("passes on the message of a reply function that throws", async () => {
    provider.reply = () => Promise.reject(new Error("no such case"));
    await expect(ask("chat", false)).rejects.toThrow("no such case");
  });
});

describe("schemas", () => {
  const tree: z.ZodType = z.object({ children: z.array(z.lazy(() => tree)) });
  const [a, b] = [z.object({ kind: z.literal("a") }), z.object({ kind: z.literal("b") })];
  const accepted = undefined;

  // Each row: a field, then what OpenAI, Gemini and Anthropic object to once the packages have adapted it.
  describe.each([
    ["an optional field", z.string().optional(), "Missing 'field'", accepted, accepted],
    ["a nullable field", z.string().nullable(), accepted, accepted, accepted],
    ["a record", z.record(z.string(), z.number()), "'propertyNames'", "non-empty for OBJECT", accepted],
    ["a union of objects", z.union([a, b]), accepted, accepted, accepted],
    ["a discriminated union", z.discriminatedUnion("kind", [a, b]), "'oneOf'", '"oneOf"', accepted],
    ["a numeric enum", z.literal([1, 2]), accepted, "only allowed for STRING", accepted],
    ["a bounded integer", z.number().int().min(0).max(10), accepted, accepted, accepted],
    ["a recursive field", tree, accepted, "recursive", accepted],
    ["a tuple", z.tuple([z.string(), z.number()]), "is not of type", "not repeating", "must be one schema"],
  ])("%s", (_, field, openai, gemini, anthropic) => {
    const objections = { chat: openai, responses: openai, gemini, anthropic };
    for (const [name, objection] of Object.entries(objections)) {
      it(`is ${objection ? "refused" : "accepted"} by ${name}`, async () => {
        replyWith({ json: {} });
        const responseFormat = await Output.object({ schema: z.object({ field }) }).responseFormat;
        const prompt: Wire = [{ role: "user", content: [{ type: "text", text: "Hi" }] }];
        const call = models[name as Name]().doGenerate({ prompt, responseFormat });
        if (objection) await expect(call).rejects.toThrow(objection);
        else expect((await call).content).toMatchObject([{ text: "{}" }]);
      });
    }
  });

  it("accepts an optional field outside OpenAI's strict mode", async () => {
    replyWith({ json: {} });
    const output = Output.object({ schema: z.object({ note: z.string().optional() }) });
    const providerOptions = { openai: { strictJsonSchema: false } };
    expect((await ask("responses", false, { output, providerOptions })).output).toEqual({});
  });

  it.each(["chat", "responses"] as const)("wants the word JSON in %s JSON mode", async (name) => {
    replyWith({ json: [1] });
    await expect(ask(name, false, { output: Output.json() })).rejects.toThrow("the word 'json'");
    expect((await ask(name, false, { output: Output.json(), prompt: "As JSON" })).output).toEqual([1]);
  });

  const closed = (field: unknown) => ({ type: "object", properties: { field }, additionalProperties: false });
  const carriers = {
    chat: (schema: unknown) => ({ response_format: { json_schema: { name: "r", strict: true, schema } } }),
    gemini: (responseSchema: unknown) => ({ generationConfig: { responseSchema } }),
    anthropic: (schema: unknown) => ({ output_config: { format: { schema } } }),
  };
  it.each([
    ["chat", "type: ", { type: "array", items: { type: "string" } }],
    ["chat", "additionalProperties", { type: "object", properties: {} }],
    ["gemini", "additionalProperties", closed({ type: "string" })],
    ["gemini", "$ref", { $ref: "#/$defs/a" }],
    ["anthropic", "minimum", closed({ type: "integer", minimum: 0 })],
    ["anthropic", "additionalProperties", closed({ type: "object" })],
    ["anthropic", "Recursive", closed({ $ref: "#" })],
  ] as const)("refuses an unadapted %s schema, naming %s", async (name, objection, schema) => {
    const response = await raw[name](false, carriers[name](schema));
    expect(response.status).toBe(400);
    expect(((await response.json()) as Wire).error.message).toContain(objection);
  });
});

describe.skipIf(!hasSharedData)("against recorded responses", () => {
  const thoughtful = { text: "Hello", usage: { reasoning: 9 } };

  it.each<[keyof typeof raw, string, Reply]>([
    ["chat", "openai-text", thoughtful],
    ["responses", "openai-reasoning-encrypted-content.1", { ...thoughtful, reasoning: "Hm." }],
    ["responses", "openai-error.1", { status: 429 }],
    ["gemini", "google-text", thoughtful],
    ["gemini", "google-tool-call", { toolCalls: [{ name: "weather", input: { location: "Lima" } }] }],
    ["gemini", "google-429-retry-info", { status: 429 }],
    ["anthropic", "anthropic-text", "Hello"],
    ["anthropic", "anthropic-json-output-format.1", { json: {} }],
    ["anthropic", "anthropic-refusal", { refusal: "No." }],
  ])("sends a %s body with only the fields of %s", async (name, file, reply) => {
    replyWith(reply);
    const sent = await (await raw[name](false)).json();
    expect(unrecorded(sent, readSharedJson("provider-responses", `${file}.json`))).toEqual([]);
  });

  it.each<[keyof typeof raw, string, Reply, number?]>([
    ["chat", "openai-text", thoughtful],
    ["gemini", "google-reasoning", thoughtful],
    ["anthropic", "anthropic-text", "Hello"],
    // The only recorded Responses stream fails after its two opening events.
    ["responses", "openai-error.1", "Hello", 2],
  ])("streams %s events with only the fields of %s", async (name, file, reply, count) => {
    replyWith(reply);
    const sent = (await eventsOf(await raw[name](true))).slice(0, count);
    expect(sent.length).toBeGreaterThan(1);
    expect(unrecorded(sent, readSharedJsonl("provider-responses", `${file}.chunks.txt`))).toEqual([]);
  });

  it("replays a recorded stream", async () => {
    const recorded = readSharedJsonl("provider-responses", "anthropic-text.chunks.txt");
    replyWith({ events: recorded.map((event) => JSON.stringify(event)) });
    expect((await ask("anthropic", true)).text).toBe(
      recorded.map((event) => event.delta?.text ?? "").join(""),
    );
  });
});
