// Plain evalite files that need vitest. Each start of vitest takes seconds, so a test holds several files.
import { expect, it } from "vitest";
import { idFromInput } from "../src/dataset/case.ts";
import { config, project, projectWithProvider, variantsOf } from "./support/project.ts";

const file = (body: string) => `
  import { createScorer, evalite } from "evalite";
  import { afterAll, afterEach, beforeAll, beforeEach, describe, test, vi } from "vitest";
  const same = { name: "same", scorer: ({ output, expected }) => Number(output === expected) };
  const data = ["a", "b", "c"].map((input) => ({ input, expected: input }));
  const echo = { data, task: (input) => input, scorers: [same] };
  const fail = (message) => { throw new Error(message); };
  beforeAll(() => {});
  ${body}`;

const byName = ({ suites }) => Object.fromEntries(suites.map((suite) => [suite.name, suite.variants[0]]));

it("counts whatever vitest fails: a hook, a timeout, another test, the data, and a name used twice", async () => {
  const app = project({
    "evalite.config.ts": config("testTimeout: 500"),
    "a.eval.ts": file(`
      describe("x", () => { let n = 0; beforeEach(() => void (++n === 2 && fail("no fixture"))); evalite("before", echo); });
      describe("y", () => { afterEach(() => fail("left a row")); evalite("after", echo); });
      evalite("slow", { ...echo, task: (input) => (input === "b" ? new Promise(() => {}) : input) });
      evalite("down", { ...echo, data: () => fail("db down") });
      evalite("picky", { ...echo, scorers: [{ name: "picky", scorer: ({ input }) => (input === "a" ? fail("cannot say") : 1) }] });
      for (const block of ["p", "q"]) describe(block, () => void evalite("twice", echo));
      test("the schema", () => fail("it has changed"));`),
  });
  const { code, json } = await app.run("run", "--json");
  const b = idFromInput("b");
  expect(code).toBe(2);
  expect(byName(json)).toMatchObject({
    before: { cases: 3, errors: 1, errorMessages: [{ caseId: b, message: "no fixture" }] },
    after: { errors: 3, scores: { same: { scored: 0 } } },
    slow: { errors: 1, errorMessages: [{ caseId: b }] },
    picky: { errors: 0, scores: { picky: { mean: 1, unscored: 1 } } },
  });
  expect(json.problems).toEqual(
    [/"down" could not be loaded. db down/, /"the schema" failed. it has changed/, /also named "twice"/].map(
      (text) => expect.stringMatching(text),
    ),
  );
});

it("keeps a failed hook through --resume, and refuses a suite() that it would lose", async () => {
  const app = project({
    "a.eval.ts": file('afterAll(() => fail("not cleaned up")); evalite("a", echo);'),
    "b.eval.ts": file('import { suite } from "casebook"; evalite("b", echo); suite("lost", {});'),
  });
  for (const flags of [[], ["--resume"]]) {
    const { code, json } = await app.run("run", "--json", ...flags);
    expect([code, json.runId, json.problems.sort()]).toEqual([
      2,
      1,
      ["a.eval.ts: a hook failed. not cleaned up", expect.stringContaining('suite("lost") cannot run')],
    ]);
  }
});

it("gives all variants one loading of the data, and runs an imported file's suite once", async () => {
  const app = project({
    "a.eval.ts": file(`export const declare = (name) => describe("shared", () => void evalite(name, echo));
      describe("outer", () => void evalite.each([{ name: "x" }, { name: "y" }])("nested", {
        ...echo, trialCount: 3, data: () => [...data.reverse()] }));`),
    "b/a.eval.ts": file('import { declare } from "../a.eval.ts"; declare("b");'),
  });
  const { prepareStackTrace } = Error;
  const { suites } = await app.library.evaluate(["nested", "b"], { filters: { trials: 1 } });
  expect(Error.prepareStackTrace).toBe(prepareStackTrace);
  expect(suites.map(({ name, file, trials }) => [name, file, trials]).sort()).toEqual([
    ["b", "b/a.eval.ts", 1],
    ["nested", "a.eval.ts", 1],
  ]);
  const { variants } = await app.json("show", "--suite", "nested", "--case", idFromInput("a"));
  expect(variants.map(({ trials }) => trials[0].output)).toEqual(["a", "a"]);
});

it("is critiqued, gives its cases to a dataset, and does not pass the gate with a changed scorer", async () => {
  const app = project({
    "a.eval.ts": file(`evalite("Chat Titles", { data, task: (input) => input.replace("c", "wrong"),
      scorers: [createScorer({ name: "same", scorer: ({ output, expected }) => +equal(output, expected) })] });
      import { equal } from "./equal.ts";`),
    "equal.ts": "export const equal = (a, b) => a === b;",
    "unused.ts": "",
  });
  await app.json("baseline");
  const { failures, importCommand } = await app.json("critique", "Chat Titles");
  expect(JSON.stringify(failures)).toContain(idFromInput("c"));
  const args = importCommand
    .match(/"[^"]+"|\S+/g)
    .slice(1)
    .map((arg) => arg.replaceAll('"', ""));
  expect(await app.json(...args)).toMatchObject({ added: 3 });
  expect(app.read("datasets/chat-titles/cases.yaml")).toContain(idFromInput("c"));

  // A mock makes vitest rewrite the file's imports, and so the scorer's source.
  app.edit("a.eval.ts", "beforeAll(() => {});", 'vi.mock("./unused.ts");');
  expect((await app.json("gate")).verdict).toBe("pass");
  app.edit("a.eval.ts", "+equal(output, expected)", "1");
  const { code, stdout } = await app.run("gate");
  expect([code, stdout]).toEqual([2, expect.stringMatching(/code have\s+changed/)]);
});

it("scores no apology for a failed call, or for one that the budget refused, and resumes", async () => {
  const { app, provider } = await projectWithProvider(
    {
      "evalite.config.ts": config("maxConcurrency: 1"),
      "a.eval.ts": file(`import { createOpenAI } from "@ai-sdk/openai";
        import { generateText } from "ai";
        import { wrapAISDKModel } from "evalite/ai-sdk";
        const model = wrapAISDKModel(createOpenAI()("gpt-4o-mini"));
        import { reportTrace } from "evalite/traces";
        vi.useFakeTimers();
        const sorry = () => reportTrace({ input: "", output: "", start: 0, end: 0 }) ?? "Sorry.";
        evalite("a", { ...echo, task: (prompt) => generateText({ model, prompt }).then(({ text }) => text, sorry) });`),
    },
    // Each answer costs $0.15.
    ({ user }) =>
      user === "c" ? { status: 400, text: "No." } : { text: user, usage: { input: 1e6, output: 0 } },
  );
  const stopped = await app.run("run", "--max-cost", "0.1", "--json");
  expect([stopped.code, stopped.json.status, provider.requests.length]).toEqual([2, "stopped", 1]);
  expect(stopped.json.problems).toEqual([expect.stringContaining("Stopped at the budget")]);
  expect(variantsOf(stopped.json).default).toMatchObject({ errors: 0, scores: { same: { mean: 1 } } });

  const { json } = await app.run("run", "--resume", "--json");
  expect([json.runId, provider.requests.length]).toEqual([1, 3]);
  expect(variantsOf(json).default).toMatchObject({
    errorMessages: [{ message: "HTTP 400: No." }],
    scores: { same: { mean: 1, scored: 2 } },
  });
});
