import { Output, streamText } from "ai";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { projectWithProvider, upperProject, variantsOf } from "./support/project.ts";
import { asker, loopback } from "./support/trials.ts";

const WHOLE = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen";
const ownStream = async (prompt, { model }) => {
  let text = "";
  for await (const piece of streamText({ model, prompt, onError() {} }).textStream) text += piece;
  return text;
};

describe.each(["openai:m", "google:m", "anthropic:m", "compatible:m"])("a stream from %s", (id) => {
  it("grows to the whole answer, and keeps its reasoning", async () => {
    const { at, provider } = await loopback(() => ({ text: WHOLE, reasoning: "Count up." }));
    const heard = [];
    const result = await asker()({ model: at(id), stream: true }, { onText: (soFar) => heard.push(soFar) });
    expect(provider.requests[0].stream).toBe(true);
    expect(result.output).toBe(WHOLE);
    expect(result.firstFieldMs).toBeUndefined();
    expect(result.steps[1].reasoning).toBe("Count up.");
    expect(heard.length).toBeGreaterThan(2);
    expect(heard.every((soFar) => WHOLE.startsWith(soFar))).toBe(true);
  });

  it("that fails before any text is an error, though the task ends with an empty answer", async () => {
    const { at } = await loopback(() => ({ status: 400, text: "No." }));
    const result = await asker()({ model: at(id), task: ownStream });
    expect(result).toMatchObject({ error: "HTTP 400: No.", scores: [] });
  });

  it("times an object's first field, and replays the figure", async () => {
    const { at } = await loopback(() => ({ json: { first: WHOLE, second: WHOLE }, chunkDelayMs: 2 }));
    const output = Output.object({ schema: z.object({ first: z.string(), second: z.string() }) });
    const ask = asker({ models: { m: at(id) } });
    const { firstTokenMs, firstFieldMs, steps } = await ask({ model: "m", stream: true, output });
    expect(firstFieldMs).toBeGreaterThanOrEqual(firstTokenMs);
    expect(firstFieldMs).toBeLessThanOrEqual(steps[1].call.latencyMs);
    expect(await ask({ model: "m", stream: true, output })).toMatchObject({
      firstFieldMs,
      task: { cachedCalls: 1 },
    });
  });

  it("gives an object, after its partial forms", async () => {
    const { at } = await loopback(() => ({ json: { words: WHOLE } }));
    const output = Output.object({ schema: z.object({ words: z.string() }) });
    const heard = [];
    const result = await asker()(
      { model: at(id), stream: true },
      { output, onText: (soFar) => heard.push(soFar) },
    );
    expect(result.output).toEqual({ words: WHOLE });
    expect(() => JSON.parse(heard[0])).toThrow();
  });

  it.each([
    ["cut-off", "the default call", { stream: true }],
    ["ends-early", "the default call", { stream: true }],
    ["cut-off", "a task's own streamText", { task: ownStream }],
    ["ends-early", "a task's own streamText", { task: ownStream }],
  ])("that is %s in %s is an error that keeps its text, and is not cached", async (fault, _, how) => {
    const { at, provider } = await loopback(() => ({ text: WHOLE, fault, chunkDelayMs: 3 }));
    const ask = asker({ maxRetries: 2, models: { m: at(id) } });
    const result = await ask({ model: "m", ...how });
    expect(result).toMatchObject({ error: expect.any(String), scores: [], task: { costUsd: null } });
    expect(result.output).toMatch(/^one/);
    expect(WHOLE.slice(0, -1)).toContain(result.output);
    expect(provider.requests).toHaveLength(1);
    provider.reply = () => WHOLE;
    expect((await ask({ model: "m", ...how })).output).toBe(WHOLE);
  });
});

it("records the time to the first token and the pace, and replays both from the cache", async () => {
  const { at, provider } = await loopback(() => ({
    text: WHOLE,
    delayMs: 60,
    chunkDelayMs: 10,
    usage: { output: 900 },
  }));
  const ask = asker({ models: { m: at("compatible:m") } });
  const { firstTokenMs, tokensPerSecond, steps } = await ask({ model: "m", stream: true });
  const { latencyMs } = steps[1].call;
  expect(firstTokenMs).toBeGreaterThanOrEqual(59);
  expect(firstTokenMs).toBeLessThan(latencyMs);
  expect(tokensPerSecond).toBeCloseTo(900_000 / (latencyMs - firstTokenMs), -0.5);
  const again = await ask({ model: "m", stream: true });
  expect(again).toMatchObject({ output: WHOLE, firstTokenMs, tokensPerSecond, task: { cachedCalls: 1 } });
  expect(provider.requests).toHaveLength(1);
  expect((await ask({ model: "m" })).firstTokenMs).toBeUndefined();
});

it("asks again when a stream fails before its first token", async () => {
  const { at, provider } = await loopback(() =>
    provider.requests.length === 1 ? { status: 503, headers: { "retry-after": "0" } } : WHOLE,
  );
  expect((await asker({ maxRetries: 1 })({ model: at("compatible:m"), stream: true })).output).toBe(WHOLE);
});

it("reports a suite's time to the first token, and a broken stream as an error", async () => {
  const { app } = await projectWithProvider(upperProject(3, { suite: "stream: true" }), ({ user }) =>
    user === "q0" ? { text: WHOLE, fault: "ends-early" } : { text: user.toUpperCase(), delayMs: 30 },
  );
  const { code, json } = await app.run("run", "--json");
  const { errors, scores, stream } = variantsOf(json)["plain/mini"];
  expect([code, errors]).toEqual([2, 1]);
  expect(Object.values(scores)).toMatchObject([{ mean: 1, scored: 2 }]);
  expect(stream.firstTokenMs).toBeGreaterThanOrEqual(29);
});

it("keeps the text of a stream that hangs, and does not ask again", async () => {
  const { at, provider } = await loopback(() => ({ text: WHOLE, chunkDelayMs: 60_000 }));
  const ask = asker({ maxRetries: 1, models: { m: { ...at("google:m"), timeout: 1500 } } });
  const { error, output } = await ask({ model: "m", stream: true });
  expect(error).toContain("No answer within");
  expect(output).toMatch(/^one/);
  expect(provider.requests).toHaveLength(1);
});
