import path from "node:path";
import { describe, expect, it } from "vitest";
import { idFromInput } from "../src/dataset/case.ts";
import {
  config,
  evalFile,
  project,
  projectWithProvider,
  REPO,
  upperProject,
  variantsOf,
} from "./support/project.ts";

const plain = `
import { evalite } from "evalite";
import { beforeAll } from "vitest";
let ready = false;
beforeAll(() => { ready = true; });
evalite.each([{ name: "up", input: true }, { name: "down", input: false }])("case", {
  data: async () => ["a", "b", "throws", "hangs", "unscorable"].map((input) => ({ input, expected: input.toUpperCase() })),
  task: async (input, up) => {
    if (input === "throws") throw new Error("no luck");
    if (input === "hangs") await new Promise(() => {});
    return up && ready ? input.toUpperCase() : input;
  },
  scorers: [({ input, output, expected }) => ({ name: "same", score: input === "unscorable" ? null : Number(output === expected) })],
});
evalite("other", { data: [{ input: 1 }], task: (n) => n, scorers: [{ name: "one", scorer: () => 1 }] });
`;

describe("evalite", () => {
  it("runs a plain evalite file, with its errors, timeouts and null scores kept out of the mean", async () => {
    const app = project({ "plain.eval.ts": plain, "evalite.config.ts": config("testTimeout: 500") });
    const { code, json } = await app.run("run", "case", "--json");
    expect([code, json.suites.length]).toEqual([2, 1]);
    expect(variantsOf(json)).toMatchObject({
      up: { cases: 5, errors: 2, scores: { same: { mean: 1, scored: 2, unscored: 1 } } },
      down: { scores: { same: { mean: 0 } } },
    });
    expect((await app.json("runs", "case")).runs).toHaveLength(1);
  });

  it("refuses a plain suite with no variant", async () => {
    const app = project({
      "a.eval.ts":
        'import { evalite } from "evalite";\nevalite.each([])("a", { data: [{ input: 1 }], task: (n) => n });',
    });
    await expect(app.library.evaluate()).rejects.toThrow("the suite has nothing to run");
  });

  it("gives each trial of wrapAISDKModel its own cached answer, beside a suite() in the same file", async () => {
    const files = upperProject(1);
    files["evals/upper.eval.ts"] += `
      import { openai } from "@ai-sdk/openai";
      import { generateText } from "ai";
      import { evalite } from "evalite";
      import { wrapAISDKModel } from "evalite/ai-sdk";
      evalite("wrapped", {
        data: [{ input: "hi" }], trialCount: 3, scorers: [{ name: "n", scorer: ({ output }) => Number(output) / 10 }],
        task: async (prompt) => (await generateText({ model: wrapAISDKModel(openai("m")), prompt })).text,
      });`;
    let asked = 0;
    const { app, provider } = await projectWithProvider(files, ({ user }) =>
      user === "hi" ? `${++asked}` : "Q0",
    );
    await app.json("run");
    const second = await app.json("run");
    expect(provider.requests).toHaveLength(4);
    expect(second.suites.map(({ name }) => name)).toEqual(["upper", "wrapped"]);
    expect(variantsOf(second, 1).default).toMatchObject({
      cachedCalls: 3,
      scores: { n: { mean: expect.closeTo(0.2) } },
    });
  });

  const titles = (top = "") => `${top}
    import { createOpenAI } from "@ai-sdk/openai";
    import { generateText } from "ai";
    import { evalite } from "evalite";
    import { wrapAISDKModel } from "evalite/ai-sdk";
    export const chats = ["one", "two", "three", "four"].map((word) => ({ input: "about " + word, expected: word }));
    evalite("Chat Titles", {
      data: async () => chats,
      task: async (prompt) => (await generateText({ model: wrapAISDKModel(createOpenAI()("gpt-4o-mini")), prompt })).text,
      scorers: [{ name: "same", scorer: ({ output, expected }) => Number(output === expected) }],
    });`;
  const lastWord = ({ user }) => ({
    text: user.split(" ").at(-1),
    delayMs: 20,
    usage: { input: 1e6, output: 0 },
  });
  const limited = config('models: { mini: { model: "openai:gpt-4o-mini", maxConcurrency: 1 } }');

  it.each([
    ["in this process", ""],
    ["under vitest", 'import { beforeAll } from "vitest"; beforeAll(() => {});'],
  ])("holds a plain suite to the ledger, the budget and the limits, %s", async (_, top) => {
    const { app, provider } = await projectWithProvider(
      { "a.eval.ts": titles(top), "evalite.config.ts": limited },
      lastWord,
    );
    // Each call is a million input tokens, at $0.15.
    const stopped = await app.run("run", "--max-cost", "0.2");
    expect([stopped.code, provider.requests.length, provider.peakInFlight]).toEqual([2, 2, 1]);
    expect(stopped.stdout + stopped.stderr).toContain("Stopped at the budget");
    expect(variantsOf(await app.json("run")).default).toMatchObject({
      calls: 2,
      cachedCalls: 2,
      costUsd: expect.closeTo(0.6),
    });
    expect(JSON.stringify(await app.json("usage"))).toContain('"calls":4');
  });

  describe.each([
    ["in this process", ""],
    ["under vitest", 'import "vitest";'],
  ])("filters a plain suite %s", (_, top) => {
    const files = {
      "a.eval.ts": `${top}
        import { appendFileSync } from "node:fs";
        import { evalite } from "evalite";
        const options = (...inputs) => ({
          data: inputs.map((input, expected) => ({ input, expected })),
          task: (input, variant = "") => appendFileSync("ran", input + variant + " ") ?? input,
          scorers: [{ name: "one", scorer: () => 1 }],
        });
        evalite.each([{ name: "x", input: "X" }, { name: "y", input: "Y" }])("both", options("a", "b", "a"));
        evalite("single", options("c"));`,
    };
    const ran = (app) => app.read("ran").trim().split(" ").sort().join(" ");

    it("by a limit and a variant, and never takes the part for the whole", async () => {
      const app = project(files);
      const { suites } = await app.json("run", "--limit", "2", "--variant", "y", "--trials", "2");
      expect(ran(app)).toBe("aY aY bY bY");
      expect(suites).toMatchObject([{ name: "both", partial: true, variants: [{ name: "y", cases: 2 }] }]);
    });

    it("by the id of a case whose input is repeated", async () => {
      const app = project(files);
      const id = `${idFromInput("a")}-2`;
      await app.json("run", "--case", id);
      expect(ran(app)).toBe("aX aY");
      expect(await app.json("show", "--case", id)).toMatchObject({ case: { id, input: "a", expected: 2 } });
    });

    it("and refuses a name that matches nothing", async () => {
      const app = project(files);
      const { code, stdout, stderr } = await app.run("run", "--variant", "defualt");
      expect([code, app.has("ran")]).toEqual([2, false]);
      expect(stdout + stderr).toMatch(/no variant "defualt".*"default"/);
    });
  });

  it("filters and critiques a plain suite, and makes its cases a dataset that its baseline still fits", async () => {
    const { app, provider } = await projectWithProvider({ "a.eval.ts": titles() }, lastWord);
    await app.json("run", "--limit", "1");
    expect(provider.requests).toHaveLength(1);
    await app.json("baseline");
    const { proposals, importCommand } = await app.json("critique", "Chat Titles", "--count", "2");
    expect([proposals.length, proposals[0].tried.scores]).toEqual([2, { default: expect.any(Number) }]);
    expect(importCommand).toBe('casebook dataset import a.eval.ts --suite "Chat Titles" --name chat-titles');
    expect(
      await app.json("dataset", "import", "a.eval.ts", "--suite", "Chat Titles", "--name", "chat-titles"),
    ).toMatchObject({ added: 4 });
    expect(
      await app.json("dataset", "import", "a.eval.ts", "--list", "chats", "--name", "chat-titles"),
    ).toMatchObject({ unchanged: 4 });
    await app.json("review", "chat-titles", "--accept", proposals[0].id);
    app.edit("a.eval.ts", "async () => chats", '() => loadDataset("chat-titles").cases');
    app.edit("a.eval.ts", "export const", 'import { loadDataset } from "casebook";\nexport const');
    expect(await app.json("gate")).toMatchObject({
      verdict: "pass",
      changes: [{ added: [expect.any(String)], edited: [], removed: [] }],
    });
  });

  it("lets one eval file import another, and runs each suite once, as its own file's", async () => {
    const { app } = await projectWithProvider(
      {
        "a.eval.ts": evalFile(
          "a",
          "dataset: chats, variants: { v: (q) => q }, scorers: [s.contains()]",
          'import { chats } from "./b.eval.ts";',
        ),
        "b.eval.ts": titles(),
      },
      lastWord,
    );
    const { suites } = await app.json("run");
    expect(suites.map(({ name, file }) => [name, file])).toEqual([
      ["a", "a.eval.ts"],
      ["Chat Titles", "b.eval.ts"],
    ]);
  });

  it("says what to change in a project that has evalite 0.x, and runs its other suites", async () => {
    const { app } = await projectWithProvider(
      {
        ...upperProject(1, { settings: 'setupFiles: ["old-env/config"]' }),
        "node_modules/old-env/package.json": '{ "name": "old-env" }',
        "node_modules/old-env/config.js": 'require("node:fs").writeFileSync("set-up", "");',
        "old/package.json": '{ "dependencies": { "ai": "^5", "@ai-sdk/openai": "^2", "@ai-sdk/xai": "^2" } }',
        "old/a.eval.ts": plain,
        "old/b.eval.ts": plain,
        "old/node_modules/evalite/package.json": '{ "name": "evalite", "version": "0.19.0" }',
        "old/node_modules/evalite/index.js": "",
      },
      () => "Q0",
    );
    const { code, json } = await app.run("run", "--json");
    expect([code, json.suites.length]).toEqual([2, 1]);
    expect(json.problems).toEqual([
      expect.stringMatching(
        /has 0.19.0.*evalite@1.0.0-beta.16 @ai-sdk\/openai@3 ai@6\n.*xai.*wrapAISDKModel/s,
      ),
    ]);
    expect(app.has("set-up")).toBe(true);
  });

  it("runs a suite() file under stock evalite", async () => {
    const files = upperProject(4, {
      suite: 'trials: 2, scorers: [s.exactMatch(), s.rubric("No judge is set")]',
    });
    const { app, provider } = await projectWithProvider(files, ({ user }) =>
      user === "q0" ? "no" : user.toUpperCase(),
    );
    const script = path.join(REPO, "node_modules/evalite/dist/bin.js");
    const { code, stdout } = await app.start(["run", "--outputPath", "out.json", "--threshold", "70"], {
      script,
    }).ended;
    expect(code, stdout).toBe(0);
    expect(JSON.parse(app.read("out.json")).suites).toMatchObject([
      { name: "upper [plain/mini]", averageScore: 0.75 },
    ]);
    expect(provider.requests).toHaveLength(8);
  });
});
