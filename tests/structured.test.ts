import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { generateText, jsonSchema, Output, streamText } from "ai";
import * as v from "valibot";
import { beforeEach, describe, expect, it } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { refuseUnworkable } from "../src/model/schema/index.ts";
import type { Wire } from "./support/provider/exchange.ts";
import type { Reply } from "./support/provider/index.ts";
import {
  entries,
  expectSendable,
  forgetRequests,
  isStrict,
  NAMES,
  of,
  open,
  provider,
} from "./support/structured.ts";

beforeEach(forgetRequests);

const ORDERS = {
  "Zod 4": z.object({
    note: z.string().optional(),
    stars: z.number().int().min(0).max(10),
    level: z.literal([1, 2]),
    site: z.url(),
    counts: z.record(z.string(), z.number()),
    at: z.tuple([z.string(), z.number()]),
    pay: z.discriminatedUnion("by", [
      z.object({ by: z.literal("cash") }),
      z.object({ by: z.literal("card"), last: z.string().optional() }),
    ]),
  }),
  "Zod 3": z3.object({
    note: z3.string().optional(),
    stars: z3.number().int().min(0).max(10),
    level: z3.union([z3.literal(1), z3.literal(2)]),
    site: z3.string().url(),
    counts: z3.record(z3.number()),
    at: z3.tuple([z3.string(), z3.number()]),
    pay: z3.discriminatedUnion("by", [
      z3.object({ by: z3.literal("cash") }),
      z3.object({ by: z3.literal("card"), last: z3.string().optional() }),
    ]),
  }),
  Valibot: toStandardJsonSchema(
    v.object({
      note: v.optional(v.string()),
      stars: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(10)),
      level: v.picklist([1, 2]),
      site: v.pipe(v.string(), v.url()),
      counts: v.record(v.string(), v.number()),
      at: v.tuple([v.string(), v.number()]),
      pay: v.variant("by", [
        v.object({ by: v.literal("cash") }),
        v.object({ by: v.literal("card"), last: v.optional(v.string()) }),
      ]),
    }),
  ),
  "JSON Schema": jsonSchema({
    type: "object",
    properties: {
      note: { type: "string" },
      stars: { type: "integer", minimum: 0, maximum: 10 },
      level: { enum: [1, 2] },
      site: { type: "string", format: "uri" },
      counts: { type: "object", additionalProperties: { type: "number" } },
      at: { type: "array", items: [{ type: "string" }, { type: "number" }] },
      pay: { $ref: "#/definitions/pay" },
    },
    required: ["stars", "level", "site", "counts", "at", "pay"],
    definitions: {
      pay: {
        type: "object",
        required: ["by"],
        oneOf: [
          { properties: { by: { const: "cash" } } },
          { properties: { by: { const: "card" }, last: { type: "string" } } },
        ],
      },
    },
  }),
};
const ORDER = {
  stars: 7,
  level: 2,
  site: "urn:shop:1",
  counts: { tea: 2 },
  at: ["aisle", 4],
  pay: { by: "card" },
};
const orderFrom = (name: string) => ({
  ...(isStrict(name) && { note: null }),
  ...ORDER,
  level: name === "gemini" ? "2" : 2,
  counts: [{ key: "tea", value: 2 }],
  at: { item1: "aisle", item2: 4 },
  pay: { by: "card", ...(isStrict(name) && { last: null }) },
});

describe.each(NAMES)("on %s", (name) => {
  describe.each(Object.entries(ORDERS))("a schema in %s", (_library, schema) => {
    it.each([false, true])(
      "takes optional fields, unions, enums, records, tuples (stream: %s)",
      async (stream) => {
        const json = orderFrom(name);
        const { answered, step } = await open(name).ask(of(schema), { json }, { stream });
        expect(answered).toEqual({ output: ORDER });
        expect(JSON.parse(step.output)).toEqual(json);
        await expectSendable(json);
      },
    );

    it("has its bounds told to the model and checked here", async () => {
      const json = { ...orderFrom(name), stars: 11 };
      const { answered } = await open(name).ask(of(schema), { json });
      expect(answered).toMatchObject({ fault: "off-schema", output: JSON.stringify(json) });
      expect(answered.faultDetail).toContain("stars");
      expect(JSON.stringify(provider.requests[0]?.schema.properties.stars)).toMatch(/maximum\W+10/);
    });
  });

  const a = z.object({ a: z.string() });
  it.each<[string, Wire, unknown, unknown]>([
    ["a list at the top", z.array(z.string()), { value: ["x"] }, ["x"]],
    ["a union at the top", z.union([a, z.number()]), { value: { a: "x" } }, { a: "x" }],
    ["a value of any type", z.object({ a: z.unknown() }), { a: '{"b":[1]}' }, { a: { b: [1] } }],
    ["an intersection", a.and(z.object({ b: z.number() })), { a: "x", b: 1 }, { a: "x", b: 1 }],
    ["a record with fixed keys", z.record(z.enum(["a"]), z.number()), { a: 1 }, { a: 1 }],
    [
      "a tuple with a rest",
      z.tuple([z.string()], z.array(z.number())),
      { item1: "x", rest: [[1]] },
      ["x", [1]],
    ],
    ["an empty object", z.object({ a: z.object({}) }), { a: name === "gemini" ? "{}" : {} }, { a: {} }],
    [
      "a mixed enum",
      z.object({ a: z.literal(["1", 1]) }),
      { a: name === "gemini" ? '"1"' : "1" },
      { a: "1" },
    ],
    ["a lookahead", z.object({ a: z.string().regex(/^(?!y)/) }), { a: "x" }, { a: "x" }],
    ["a default", z.object({ a: z.number().default(3) }), isStrict(name) ? { a: null } : {}, { a: 3 }],
  ])("takes %s", async (_what, schema, json, output) => {
    expect((await open(name).ask(of(schema), { json })).answered).toEqual({ output });
    await expectSendable(json);
  });

  it("keeps a null that the schema allows", async () => {
    const { answered } = await open(name).ask(of(z.object({ a: z.string().nullish() })), {
      json: { a: null },
    });
    expect(answered).toEqual({ output: { a: null } });
  });

  it.each([false, true])("classes failed answers, keeping text and cost (stream: %s)", async (stream) => {
    const cut = '{"note": null, "stars": 7, "si';
    const replies: [string, Reply, string][] = [
      ["cut-off", { text: cut, finish: "length" }, cut],
      ["refused", { refusal: "I cannot." }, isStrict(name) ? "I cannot." : ""],
      ["not-json", { text: "Seven stars." }, "Seven stars."],
    ];
    for (const [fault, reply, output] of replies) {
      const { answered, step } = await open(name).ask(of(ORDERS["Zod 4"]), reply, { stream });
      expect(answered).toEqual({ fault, output });
      expect(step.call.tokens).toMatchObject({ input: 10, output: 5 });
      expect(step.call.costUsd).toBeCloseTo(20e-6, 12);
    }
  });

  it.each(["json", "prompt"])("puts the schema in the prompt in %s mode", async (mode) => {
    const { answered } = await open(name).ask(of(ORDERS["Zod 4"]), { json: ORDER }, { mode });
    expect(answered).toEqual({ output: ORDER });
    expect(provider.requests[0]?.schema).toBeUndefined();
    expect(provider.requests[0]?.system).toContain('"stars"');
    expect(provider.requests[0]?.jsonMode).toBe(mode === "json" && !name.startsWith("anthropic"));
  });
});

describe("a recursive schema", () => {
  const tree: Wire = z.object({ tags: z.record(z.string(), z.number()), kids: z.lazy(() => z.array(tree)) });
  const json = { tags: [], kids: [{ tags: entries({ a: 1 }), kids: [] }] };
  const output = { tags: {}, kids: [{ tags: { a: 1 }, kids: [] }] };

  it.each(NAMES.filter((name) => name !== "gemini"))("works on %s, alone or as an element", async (name) => {
    expect((await open(name).ask(of(tree), { json })).answered).toEqual({ output });
    const list = await open(name).ask(Output.array({ element: tree }), { json: { elements: [json] } });
    expect(list.answered).toEqual({ output: [output] });
    await expectSendable({ elements: [json] });
  });

  it("is refused for Gemini before any call, naming the field", async () => {
    await expect(open("gemini").ask(of(z.object({ tree })), "")).rejects.toThrow(
      'the field "tree.kids[]" is recursive',
    );
    expect(provider.requests).toEqual([]);
  });
});

it.each([16, 17])("gives Anthropic %i nullable fields", async (count) => {
  const each = (value: unknown) => Object.fromEntries([...Array(count).keys()].map((i) => [`f${i}`, value]));
  const { answered } = await open("anthropic").ask(of(z.object(each(z.string().nullable()))), {
    json: each(null),
  });
  expect(answered).toEqual({ output: each(null) });
  expect(provider.requests[0]?.body.tools !== undefined).toBe(count > 16);
});

const nested = (depth: number): Wire =>
  depth ? { properties: { a: nested(depth - 1) } } : { type: "string" };

it.each<[Wire, RegExp]>([
  [{ properties: { a: { $ref: "other.json" } } }, /"a" refers to "other.json"/],
  [{ properties: { a: { allOf: [{ type: "string" }, { type: "number" }] } } }, /"a" allows no value/],
  [{ properties: { a: { enum: [...Array(1001).keys()] } } }, /"a" .* 1000 enum values/],
  [nested(11), /"(a\.){9}a" .* 10 levels/],
])("refuses what OpenAI cannot take, naming the field (%#)", (schema, message) => {
  expect(() => refuseUnworkable("openai", { type: "json", schema })).toThrow(message);
});

describe("a task's own call", () => {
  const output = of(z.object({ note: z.string().optional(), text: z.string() }));

  it("is adapted, while the cache keeps the raw answer", async () => {
    const { model, cache } = open("responses");
    provider.reply = () => '{"note": null, "text": "hi"}';
    for (const _ of ["live", "replayed"])
      expect((await generateText({ model, output, prompt: "Go." })).output).toEqual({ text: "hi" });
    expect(provider.requests).toHaveLength(1);
    expect([...cache.values()][0].text).toBe('{"note": null, "text": "hi"}');
  });

  it("still sees a partial object grow", async () => {
    provider.reply = () => ({ json: { note: null, text: "one two three four five six seven" } });
    const seen: Wire[] = [];
    const result = streamText({ model: open("responses").model, output, prompt: "Go." });
    for await (const partial of result.partialOutputStream) seen.push(partial);
    expect(seen.filter((partial) => partial.text).length).toBeGreaterThan(2);
    expect(seen.some((partial) => "note" in partial)).toBe(false);
  });

  it("is left alone when strict mode is off", async () => {
    provider.reply = () => ({ json: { text: "hi" } });
    const providerOptions = { openai: { strictJsonSchema: false } };
    await generateText({ model: open("responses").model, output, prompt: "Go.", providerOptions });
    expect(provider.requests[0]?.schema.required).toEqual(["text"]);
  });
});
