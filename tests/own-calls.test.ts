// Model calls that an application makes with its own client.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { createAnthropic } from "@ai-sdk/anthropic";
import { createGoogleGenerativeAI } from "@ai-sdk/google";
import { createOpenAI } from "@ai-sdk/openai";
import { embed, generateText, stepCountIs, streamText, tool } from "ai";
import { evaluate } from "casebook";
import { exactMatch } from "casebook/scorers";
import OpenAI from "openai";
import { describe, expect, it, onTestFinished } from "vitest";
import { z } from "zod";
import {
  config,
  evalFile,
  jsonl,
  project,
  projectWithProvider,
  upperCases,
  variantsOf,
} from "./support/project.ts";
import { startProvider } from "./support/provider/index.ts";

const usage = { input: 1000, output: 100 };
const upper = ({ user }) => ({ text: user.toUpperCase(), usage });

// The makers' list prices for a million tokens in and out.
describe.each([
  ["ai-sdk", 0.15, 0.6],
  ["openai", 0.15, 0.6],
  ["anthropic", 1, 5],
])("the %s application, unchanged", (name, input, output) => {
  const oneCall = (1000 * input + 100 * output) / 1e6;

  it("is stopped by a budget, counted, priced and replayed, and no key is stored", async () => {
    const { app, provider } = await projectWithProvider(
      {
        "app.js": readFileSync(path.join(import.meta.dirname, "apps", `${name}.js`)),
        "evalite.config.ts": config('ownCalls: "replay", maxConcurrency: 1'),
        "datasets/d/cases.jsonl": jsonl(upperCases(6)),
        "a.eval.ts": evalFile(
          "a",
          'dataset: "d", variants: { answer, stream }, scorers: [s.exactMatch()]',
          'import { answer, stream } from "./app.js";',
        ),
      },
      upper,
    );
    app.env.ANTHROPIC_BASE_URL = provider.env.OLLAMA_HOST;
    const stopped = await app.run("run", "--max-cost", `${2.5 * oneCall}`, "--json");
    expect([stopped.code, provider.requests.length]).toEqual([2, 3]);
    expect(stopped.json.problems.join()).toContain("Stopped at the budget");

    const first = await app.json("run");
    expect(first.spend).toMatchObject({ calls: 9, cachedCalls: 3, costUsd: expect.closeTo(12 * oneCall, 9) });
    const second = await app.json("run");
    expect([provider.requests.length, second.spend.spentUsd]).toEqual([12, 0]);
    for (const variant of Object.values(variantsOf(second)))
      expect(variant).toMatchObject({
        cachedCalls: 6,
        tokens: { input: 6000, output: 600 },
        scores: { exactMatch: { mean: 1 } },
      });
    for (const file of readdirSync(app.path(".casebook"), { withFileTypes: true }).filter((each) =>
      each.isFile(),
    ))
      expect(app.read(`.casebook/${file.name}`)).not.toMatch(/test-(openai|anthropic)-key/);
  });
});

/** The client is made before `evaluate` is called, and so keeps Node's own `fetch`. */
async function setUp(reply = upper, options = {}) {
  const provider = await startProvider(reply);
  onTestFinished(() => provider.close());
  const connection = { baseURL: provider.url, apiKey: "test-own-key" };
  const client = new OpenAI({ ...connection, maxRetries: 0, ...options });
  const request = (content) => ({ model: "gpt-4o-mini", messages: [{ role: "user", content }] });
  const ask = async (content) =>
    (await client.chat.completions.create(request(content))).choices[0].message.content;
  const { root } = project();
  async function run(app, settings = { ownCalls: "replay" }, more = {}) {
    const suite = { dataset: upperCases(1), variants: { app }, scorers: [exactMatch()], ...more };
    const result = await evaluate(suite, { root, config: settings });
    return {
      ...result.suites[0].variants[0],
      ...result.results[0],
      means: result.suites[0].variants[0].scores,
      notices: result.notices,
    };
  }
  return { provider, connection, client, request, ask, run };
}

describe("an application's own call", () => {
  it("is counted by default, is not replayed, and is left alone when off", async () => {
    const { provider, ask, run } = await setUp();
    for (const _ of [1, 2])
      expect(await run(ask, {})).toMatchObject({ calls: 1, cachedCalls: 0, output: "Q0" });
    expect(await run(ask, { ownCalls: "off" })).toMatchObject({ calls: 0, output: "Q0" });
    expect(provider.requests).toHaveLength(3);
  });

  it("is scored without the reasoning that its client passed on, and so is its replay", async () => {
    const { ask, run } = await setUp(() => "<think>Q7, perhaps?</think>Q0");
    for (const calls of [1, 0]) expect(await run(ask)).toMatchObject({ calls, output: "Q0" });
    expect(await run(async (q) => `<think>Mine</think>${await ask(q)}`.slice(0, 19))).toMatchObject({
      output: "<think>Mine</think>",
    });
  });

  it("gets an answer of its own in each trial", async () => {
    const { ask, run } = await setUp();
    await run(ask, undefined, { trials: 2 });
    expect(await run(ask, undefined, { trials: 3 })).toMatchObject({ calls: 1, cachedCalls: 2 });
  });

  it("counts once where a model of Casebook's, or a model object, makes it", async () => {
    const { connection, run } = await setUp();
    const models = {
      named: { model: "openai:gpt-4o-mini", ...connection },
      object: createOpenAI(connection)("gpt-4o"),
    };
    for (const name of Object.keys(models)) {
      const app = async (prompt, { getModel }) =>
        (await generateText({ model: getModel(name), prompt })).text;
      expect(await run(app, { models })).toMatchObject({ calls: 1, tokens: usage });
    }
  });

  it.each([
    ["a 500", { status: 500 }],
    ["a 200 that says error", { text: "Q", rawFinish: "error" }],
    ["a 200 that holds an error", { body: { error: { message: "Overloaded" } } }],
    ["a gateway's page", { body: "<html>Sign in</html>" }],
  ])(
    "that fails with %s is an error though the application apologises, and is not replayed",
    async (_, failure) => {
      const { provider, ask, run } = await setUp(() => failure);
      const app = (input) => ask(input).catch(() => "Sorry");
      expect(await run(app)).toMatchObject({ errors: 1 });
      provider.reply = upper;
      expect(await run(app)).toMatchObject({ errors: 0, calls: 1, output: "Q0" });
    },
  );

  it("is retried by the application's client alone", async () => {
    let asked = 0;
    const refused = { status: 429, headers: { "retry-after-ms": "1" } };
    const { provider, ask, run } = await setUp((request) => (asked++ ? upper(request) : refused), {
      maxRetries: 1,
    });
    expect(await run(ask)).toMatchObject({ errors: 0, calls: 2, output: "Q0" });
    expect(await run(ask)).toMatchObject({ calls: 0, cachedCalls: 1 });
    expect(provider.requests).toHaveLength(2);
  });

  it.each(["cut-off", "ends-early"])("whose stream %s is an error, and is not replayed", async (fault) => {
    const { provider, connection, run } = await setUp(() => ({ text: "a long answer in many words", fault }));
    const model = createOpenAI(connection).chat("gpt-4o-mini");
    const app = (prompt) =>
      Promise.resolve(streamText({ model, prompt, onError() {} }).text).catch(() => "Sorry");
    expect(await run(app)).toMatchObject({ errors: 1, costUsd: null });
    provider.reply = upper;
    expect(await run(app)).toMatchObject({ calls: 1, output: "Q0" });
  });

  it("streams to the application as it comes, and is counted whole if that stops reading", async () => {
    const { client, request, run } = await setUp(() => ({
      text: "one two three four",
      chunkDelayMs: 5,
      usage,
    }));
    async function firstWord(input) {
      const options = { ...request(input), stream: true, stream_options: { include_usage: true } };
      for await (const { choices } of await client.chat.completions.create(options))
        if (choices[0]?.delta.content) return choices[0].delta.content.trim();
    }
    expect(await run(firstWord)).toMatchObject({ errors: 0, output: "one", calls: 1, tokens: usage });
    expect(await run(firstWord)).toMatchObject({ output: "one", cachedCalls: 1 });
  });

  it("that reports no usage has an estimated cost, marked so", async () => {
    const events = [{ choices: [{ delta: { content: "Q0" }, finish_reason: "stop" }] }].map((each) =>
      JSON.stringify(each),
    );
    const { client, request, run } = await setUp(() => ({ events }));
    const result = await run(async (input) => {
      for await (const { choices } of await client.chat.completions.create({
        ...request(input),
        stream: true,
      }))
        return choices[0].delta.content;
    });
    expect(result).toMatchObject({
      estimated: true,
      tokens: { input: 0 },
      notices: [expect.stringContaining("include_usage")],
    });
    expect(result.costUsd).toBeGreaterThan(0);
  });

  it("takes the price of the config's model with its id", async () => {
    const { provider, ask, run } = await setUp();
    const mine = {
      model: "compatible:gpt-4o-mini",
      baseURL: provider.url,
      price: { input: 1000, output: 0 },
    };
    expect((await run(ask, { models: { mine } })).costUsd).toBe(1);
  });

  it("is a judge's where a scorer makes it", async () => {
    const { ask, run } = await setUp();
    const scorers = [{ name: "own", scorer: async ({ output }) => (await ask(output)) === "X" }];
    expect(await run(() => "x", {}, { scorers })).toMatchObject({ calls: 0, judge: { calls: 1 } });
  });

  it("is counted for embeddings", async () => {
    const { connection, run } = await setUp(() => ({ embed: () => [1, 0], usage: { input: 50 } }));
    for (const model of [
      createOpenAI(connection).embedding("text-embedding-3-small"),
      createGoogleGenerativeAI(connection).embedding("gemini-embedding-001"),
    ]) {
      const app = async (value) => (await embed({ model, value })).embedding;
      expect((await run(app)).costUsd).toBeGreaterThan(0);
      expect(await run(app)).toMatchObject({ cachedCalls: 1, output: [1, 0] });
    }
  });

  it.each([false, true])(
    "shows its tool calls and their results in every API, with stream %s",
    async (stream) => {
      const { connection, run } = await setUp(({ messages }) =>
        messages.length > 1
          ? { text: "Q0", usage }
          : { toolCalls: [{ name: "look", input: { id: 7 } }], usage },
      );
      const tools = { look: tool({ inputSchema: z.object({ id: z.number() }), execute: () => "found" }) };
      for (const model of [
        createOpenAI(connection).chat("gpt-4o-mini"),
        createOpenAI(connection).responses("gpt-4o-mini"),
        createAnthropic(connection)("claude-haiku-4-5"),
        createGoogleGenerativeAI(connection)("gemini-2.5-flash"),
      ]) {
        const app = async (prompt) =>
          (await (stream ? streamText : generateText)({ model, prompt, tools, stopWhen: stepCountIs(2) }))
            .text;
        for (const counted of ["calls", "cachedCalls"]) {
          const seen = [];
          const scorers = [({ steps }) => seen.push(...steps) > 0];
          expect(await run(app, undefined, { scorers })).toMatchObject({
            [counted]: 2,
            tokens: { input: 2000, output: 200 },
          });
          const [, first, look, last] = seen;
          expect([first.input, look.name, look.input, last.output]).toEqual([
            [{ role: "user", content: "q0" }],
            "look",
            { id: 7 },
            "Q0",
          ]);
          expect(JSON.stringify(look.output)).toContain("found");
        }
      }
    },
  );

  it("is seen where a tool of a streaming agent makes it", async () => {
    const { connection, ask, run } = await setUp((request) =>
      request.tools.length > 0 && request.messages.length === 1
        ? { toolCalls: [{ name: "ask", input: {} }] }
        : "Q0",
    );
    const tools = { ask: tool({ inputSchema: z.object({}), execute: () => ask("inner") }) };
    const own = createOpenAI(connection).chat("gpt-4o-mini");
    for (const pick of [() => own, (getModel) => getModel(own)]) {
      const app = (prompt, { getModel }) =>
        streamText({ model: pick(getModel), prompt, tools, stopWhen: stepCountIs(2) }).text;
      expect((await run(app, { cache: false })).calls).toBe(3);
    }
  });
});

it("other requests pass untouched, by either fetch, and are never replayed", async () => {
  const { provider, run } = await setUp();
  const kept = fetch;
  const post = (send) => async () => {
    const body = new TextEncoder().encode('{"text":"Hello"}');
    return (await send(`${provider.url}/channels/1/messages`, { method: "POST", body })).status;
  };
  const direct = await post(fetch)();
  for (const send of [kept, (...args) => fetch(...args)])
    expect(await run(post(send))).toMatchObject({ calls: 0, cachedCalls: 0, output: direct });
});
