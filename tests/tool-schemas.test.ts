import { generateText, jsonSchema, stepCountIs, streamText, tool } from "ai";
import fc from "fast-check";
import { beforeEach, describe, expect, it } from "vitest";
import { z } from "zod";
import { sha256 } from "../src/base/hash.ts";
import { toolDialect } from "../src/model/schema/dialects.ts";
import { translate } from "../src/model/schema/translate.ts";
import { anthropicStrictProblem, toolsProblem } from "./support/provider/schema-rules.ts";
import { entries, forgetRequests, NAMES, of, open, provider } from "./support/structured.ts";
import { inMemory } from "./support/trials.ts";

beforeEach(forgetRequests);

const order = z.object({
  note: z.string().optional(),
  counts: z.record(z.string(), z.number()),
  at: z.tuple([z.string(), z.number()]),
  level: z.literal([1, 2]),
  pay: z.discriminatedUnion("by", [
    z.object({ by: z.literal("cash") }),
    z.object({ by: z.literal("card"), limits: z.record(z.string(), z.number()) }),
  ]),
});
const ORDER = { counts: { a: 1 }, at: ["x", 2], level: 2, pay: { by: "card", limits: { day: 5 } } };
const sentAs = (name: string, strict?: boolean) => ({
  counts: entries({ a: 1 }),
  at: { item1: "x", item2: 2 },
  level: name === "gemini" ? "2" : 2,
  pay: { by: "card", limits: entries({ day: 5 }) },
  ...((["responses", "chat"].includes(name) || (strict && name === "compatible")) && { note: null }),
});

/** The arguments of the first tool call in a request's history, in any protocol. */
function earlierCall({ body }) {
  const parts = (body.input ?? body.messages ?? body.contents).flatMap((each) =>
    [each, each.content, each.parts, each.tool_calls].flat(),
  );
  const [input] = parts.flatMap(
    (part) => part?.arguments ?? part?.function?.arguments ?? part?.input ?? part?.functionCall?.args ?? [],
  );
  return typeof input === "string" ? JSON.parse(input) : input;
}

async function loop(model, inputSchema, input, { stream = false, strict = undefined } = {}) {
  provider.reply = ({ messages }) =>
    messages.some(({ role }) => role === "tool") ? "Done." : { toolCalls: [{ name: "order", input }] };
  const [ran, deltas] = [[], []];
  const tools = {
    order: tool({
      inputSchema,
      strict,
      execute: async (given) => ran.push(given),
      onInputDelta: ({ inputTextDelta }) => void deltas.push(inputTextDelta),
    }),
  };
  const call = { model, tools, prompt: "Go.", stopWhen: stepCountIs(2) };
  const text = await (stream ? streamText(call).text : (await generateText(call)).text);
  return { text, ran, deltas };
}

describe.each(NAMES)("a tool on %s", (name) => {
  it.each([
    [false, undefined],
    [true, undefined],
    [false, true],
  ])(
    "is sent as the provider takes it, and runs on the user's shape (stream: %s, strict: %s)",
    async (stream, strict) => {
      const { model } = open(name);
      const sent = sentAs(name, strict);
      const { text, ran, deltas } = await loop(model, order, sent, { stream, strict });
      expect([text, ran]).toEqual(["Done.", [ORDER]]);
      if (stream) expect(JSON.parse(deltas.join(""))).toEqual(ORDER);
      expect(provider.requests.map(toolsProblem)).toEqual([undefined, undefined]);
      expect(earlierCall(provider.requests[1])).toEqual(sent);

      expect((await loop(model, order, sent, { stream, strict })).ran).toEqual([ORDER]);
      expect(provider.requests).toHaveLength(2);
    },
  );

  it("may take no arguments, a list, or a tree", async () => {
    const tree = z.object({
      get kids() {
        return z.array(tree);
      },
    });
    const { model } = open(name);
    expect((await loop(model, z.object({}), {})).ran).toEqual([{}]);
    expect((await loop(model, z.array(z.string()), { value: ["a"] })).ran).toEqual([["a"]]);
    expect((await loop(model, tree, { kids: [{ kids: [] }] })).ran).toEqual([{ kids: [{ kids: [] }] }]);
    expect(provider.requests.flatMap((request) => toolsProblem(request) ?? [])).toEqual([]);
  });
});

it("tells the model a tool's defaults, and leaves a tool with strict: false alone", async () => {
  const schema = { type: "object", properties: { n: { type: "integer", default: 7 } } };
  await loop(open("responses").model, jsonSchema(schema), { n: null });
  expect(JSON.stringify(provider.requests[0].body.tools[0].parameters)).toContain("default: 7");
  await loop(open("responses").model, jsonSchema(schema), {}, { strict: false });
  expect(provider.requests[2].body.tools[0].parameters).toEqual(schema);
});

it("keys a request by its tools as the user wrote them, and stores their calls in that shape", async () => {
  const { models, cache } = inMemory({
    models: { it: { model: "openai:gpt-4o-mini", baseURL: provider.url, apiKey: "test-key" } },
  });
  const tools = [{ type: "function", name: "order", inputSchema: z.toJSONSchema(order) }];
  const call = { prompt: [{ role: "user", content: [{ type: "text", text: "Go." }] }], tools };
  provider.reply = () => ({ toolCalls: [{ name: "order", input: sentAs("responses") }] });
  await models.get("it").language.doGenerate(call);
  // The recipe of the first release.
  const identity = JSON.stringify(["openai:gpt-4o-mini", [provider.url, []]]);
  const content = JSON.stringify({ ...call, headers: {}, stream: false });
  const stored = cache.get(sha256(`${identity}\n0\n${content}`).slice(0, 32));
  expect(JSON.parse(stored.value.content[0].input)).toEqual(ORDER);
});

it.each(["openai", "google", "anthropic"])("carries any arguments to %s and back", (name) => {
  const schema = z.object({
    any: z.unknown(),
    note: z.string().optional(),
    either: z.union([z.record(z.string(), z.number()), z.tuple([z.string()], z.boolean()), z.null()]),
  });
  const { write, carry } = translate(z.toJSONSchema(schema), toolDialect(name, true));
  const either = fc.oneof(
    fc.dictionary(fc.string(), fc.nat()),
    fc.tuple(fc.string(), fc.array(fc.boolean())).map(([first, rest]) => [first, ...rest]),
    fc.constant(null),
  );
  const values = fc.record(
    { any: fc.jsonValue(), note: fc.string(), either },
    { requiredKeys: ["any", "either"] },
  );
  fc.assert(
    fc.property(values, (value) => {
      expect(JSON.parse(write(carry(value)))).toEqual(JSON.parse(JSON.stringify(value)));
    }),
    { seed: 1, numRuns: 200 },
  );
});

describe("Anthropic's limits", () => {
  const each = (count, value) => Object.fromEntries([...Array(count).keys()].map((i) => [`f${i}`, value]));

  it.each([false, true])(
    "hold for 19 unions on a Claude that takes no forced tool (stream: %s)",
    async (stream) => {
      const output = of(z.object(each(19, z.string().nullable())));
      const json = { ...each(16, null), f16: '"quoted"', f17: "null", f18: "12" };
      const { answered } = await open("anthropic:claude-sonnet-5-5").ask(output, { json }, { stream });
      expect(answered).toEqual({ output: { ...each(16, null), f16: "quoted", f17: null, f18: "12" } });
      expect(provider.requests[0].body.output_config.format.schema).toBeDefined();
      expect(anthropicStrictProblem(provider.requests[0].body)).toBeUndefined();
    },
  );

  it("hold for 25 optional fields", async () => {
    const output = of(z.object(each(25, z.string().optional())));
    const { answered } = await open("anthropic:claude-sonnet-5-5").ask(output, { json: { f3: "x" } });
    expect(answered).toEqual({ output: { f3: "x" } });
    expect(anthropicStrictProblem(provider.requests[0].body)).toBeUndefined();
  });

  it.each([
    [21, { a: z.string() }, 20],
    [3, each(9, z.string().optional()), 2],
    [3, each(8, z.string().nullable()), 2],
  ])("hold for %i strict tools together (%#)", async (count, fields, kept) => {
    provider.reply = () => "Done.";
    const tools = each(count, tool({ inputSchema: z.object(fields), strict: true }));
    await generateText({ model: open("anthropic").model, tools, prompt: "Go." });
    const { body } = provider.requests[0];
    expect([body.tools.length, body.tools.filter(({ strict }) => strict).length]).toEqual([count, kept]);
    expect(anthropicStrictProblem(body)).toBeUndefined();
  });
});
