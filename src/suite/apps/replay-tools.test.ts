import { existsSync } from "node:fs";
import { generateText } from "ai";
import OpenAI from "openai";
import { expect, it, vi } from "vitest";
import { z } from "zod";
import { project } from "../../../tests/support/project.ts";
import { asker, loopback } from "../../../tests/support/trials.ts";
import { Stopped } from "../../model/failures.ts";
import { currentScope } from "../../model/scope.ts";
import { agent } from "./agent.ts";
import { type ReplayOptions, replayTools } from "./replay-tools.ts";

/** For the input "1 2", the model calls the tool with 1 and then 2, and repeats what it was told. */
async function counter(options: ReplayOptions = {}) {
  const { provider, at } = await loopback(({ user, messages }) => {
    const heard = messages.filter(({ role }) => role === "tool").map(({ text }) => text);
    const next = user.split(" ")[heard.length];
    return next ? { toolCalls: [{ name: "count", input: { n: Number(next) } }] } : heard.join();
  });
  const executed: number[] = [];
  function execute({ n }) {
    if (executed.push(n) && n < 0) throw new Error("Negative.");
    return executed.length;
  }
  const task = agent({
    tools: replayTools({ count: { inputSchema: z.object({ n: z.number() }), execute } }, options),
  });
  // Each asker is a command of its own, which reads the file afresh.
  const run = (input: string, more = {}, ask = asker()) =>
    ask({ model: at("openai:gpt-4o-mini"), task }, { input, ...more });
  return { provider, executed, run };
}

it("records results and failures once, and replays them in CI, each repeat with its own", async () => {
  const { run, executed } = await counter({ file: project().path("new", "tools.jsonl") });
  vi.stubEnv("CI", "");
  const ask = asker();
  const both = await Promise.all([0, 1].map((trial) => run("5 5 -1", { trial }, ask)));
  vi.stubEnv("CI", "true");
  expect([...both, await run("5 5 -1")].map(({ output }) => output)).toEqual(Array(3).fill("1,2,Negative."));
  expect(executed).toEqual([5, 5, -1]);
});

it("makes a call with no recording an error in CI, and asks the model no more", async () => {
  const { run, executed, provider } = await counter({ file: project().path("tools.jsonl") });
  vi.stubEnv("CI", "");
  await run("5");
  vi.stubEnv("CI", "true");
  const before = provider.requests.length;
  // The same call, but the case has been edited.
  const { error, scores } = await run("5 6");
  expect(error).toMatch(/no result for count\({"n":5}\) in .*tools.jsonl/);
  expect([scores, executed, provider.requests.length - before]).toEqual([[], [5], 1]);
});

it("takes canned results from the case, and with no file runs no tool", async () => {
  const { run, executed } = await counter();
  const exact = ["a", "b"].map((output) => ({ tool: "count", input: { n: 1 }, output }));
  const toolResults = [{ tool: "count", error: "No." }, ...exact];
  expect((await run("1 2 1 1", { metadata: { toolResults } })).output).toBe("a,No.,b,b");
  expect((await run("2", { metadata: { toolResults: exact } })).error).toContain("no result for count");
  expect((await run("1", { metadata: { toolResults: [{ tool: "count" }] } })).error).toContain("is missing");
  expect(executed).toEqual([]);
});

it("names the line of a damaged recording", async () => {
  const { run, executed } = await counter({
    file: project({ "t.jsonl": "{}\n" }).path("t.jsonl"),
    record: true,
  });
  expect([(await run("1")).error, executed]).toEqual([expect.stringContaining("t.jsonl:1"), []]);
});

it("uses results that match any arguments in order", async () => {
  const toolResults = ["a", "b"].map((output) => ({ tool: "count", output }));
  expect((await (await counter()).run("1 2 3", { metadata: { toolResults } })).output).toBe("a,b,b");
});

/** A variant that calls one recorded tool, and answers even if that fails. */
function calling(execute: (input: object, options: object) => Promise<string>, options = {}) {
  const file = project().path("tools.jsonl");
  const { search } = replayTools({ search: { execute } }, { file, record: true });
  return { file, app: () => search.execute({}, options).catch(() => "Sorry.") };
}

it("makes a provider's failure inside a tool an error, and does not record it", async () => {
  const { provider, at } = await loopback(() => ({ status: 500 }));
  const ask = asker({ models: { mini: at("openai:gpt-4o-mini") } });
  const { app } = calling(async () => {
    const model = currentScope().models.get("mini").language;
    return (await generateText({ model, prompt: "Search." })).text;
  });
  expect(await ask(app)).toMatchObject({ error: expect.stringContaining("500"), scores: [] });
  provider.reply = () => "Found.";
  expect((await ask(app)).output).toBe("Found.");
});

it("records nothing of a tool that was aborted, or that met the end of the budget", async () => {
  const aborted = calling(() => Promise.reject(new Error("Aborted.")), { abortSignal: AbortSignal.abort() });
  await asker()(aborted.app);
  const stopped = calling(async () => {
    currentScope().timeline.stopped = new Stopped("The budget is spent.");
    return "Nothing found.";
  });
  await expect(asker()(stopped.app)).rejects.toThrow("budget");
  expect([aborted.file, stopped.file].filter(existsSync)).toEqual([]);
});

const ASKING = {
  method: "POST",
  body: JSON.stringify({ model: "m", messages: [{ role: "user", content: "Go." }] }),
};

it.each([
  ["fetch", "reset", (baseURL) => fetch(`${baseURL}/chat/completions`, ASKING), "fetch failed"],
  [
    "a body",
    "cut-off",
    async (baseURL) => (await fetch(`${baseURL}/chat/completions`, ASKING)).text(),
    "terminated",
  ],
  [
    "its own time limit",
    "hang",
    (baseURL) => fetch(`${baseURL}/chat/completions`, { ...ASKING, signal: AbortSignal.timeout(20) }),
    "timeout",
  ],
  [
    "OpenAI's client",
    "reset",
    (baseURL) =>
      new OpenAI({ baseURL, apiKey: "none", maxRetries: 0 }).chat.completions.create(JSON.parse(ASKING.body)),
    "Connection error",
  ],
])("makes a tool's lost connection an error, and does not record it: %s", async (_, fault, call, message) => {
  const { provider } = await loopback(() => ({ fault, text: "Half of it" }));
  const { app, file } = calling(() => call(provider.url));
  expect(await asker()(app)).toMatchObject({ error: expect.stringContaining(message), scores: [] });
  expect(existsSync(file)).toBe(false);
});

it("does not score an agent whose unrecorded tool failed because its model did", async () => {
  const { provider, at } = await loopback();
  const agentWith =
    (inner) =>
    ({ user, messages }) =>
      user === "Search."
        ? inner
        : messages.length > 1
          ? "Sorry."
          : { toolCalls: [{ name: "search", input: {} }] };
  async function execute() {
    const model = currentScope().models.get("mini").language;
    throw new Error((await generateText({ model, prompt: "Search." })).text);
  }
  const mini = at("openai:gpt-4o-mini");
  const task = agent({ tools: { search: { inputSchema: z.object({}), execute } } });
  const run = () => asker({ models: { mini } })({ model: mini, task });
  provider.reply = agentWith({ status: 500 });
  expect(await run()).toMatchObject({ error: expect.stringContaining("500"), scores: [] });
  provider.reply = agentWith("The tool's own failure.");
  expect(await run()).toMatchObject({ error: undefined, output: "Sorry." });
});
