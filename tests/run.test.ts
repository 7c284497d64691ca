import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import {
  config,
  evalFile,
  jsonl,
  project,
  projectWithProvider,
  upperCases,
  upperProject,
  variantsOf,
} from "./support/project.ts";

describe("casebook run", () => {
  it("keeps a wrong answer, an error and a missing score apart", async () => {
    const { app } = await projectWithProvider(
      upperProject(6, {
        settings: "maxRetries: 0",
        suite: `scorers: [s.exactMatch(), { name: "picky", scorer: ({ input }) => {
          if (input === "q2") throw new Error("cannot say");
          return input === "q3" ? null : input === "q4" ? 7 : 1;
        } }]`,
      }),
      ({ user }) => (user === "q0" ? { status: 500 } : user === "q1" ? "wrong" : user.toUpperCase()),
    );
    const { code, json } = await app.run("run", "--json");
    expect(code).toBe(2);
    expect(variantsOf(json)["plain/mini"]).toMatchObject({
      cases: 6,
      errors: 1,
      scores: {
        exactMatch: { mean: 0.8, scored: 5, unscored: 0 },
        picky: { mean: 1, scored: 2, unscored: 3 },
      },
    });
    expect((await app.run("show")).stdout).toMatch(
      /1 case errored, c0: HTTP 500[\s\S]*3 cases unscored by picky, such as c2: cannot say/,
    );
  });

  it("shows a case with its own notes", async () => {
    const app = project({
      "a.eval.ts": evalFile(
        "a",
        `dataset: ${JSON.stringify(upperCases(2))}, variants: { f: (x) => x }, scorers: [s.exactMatch()]`,
      ),
      "notes/a.jsonl": jsonl([
        { case: "c0", text: "Ask support" },
        { case: "c1", text: "Fine" },
      ]),
    });
    await app.library.evaluate();
    expect((await app.run("show", "--case", "c0")).stdout).toMatch(/Note\s+Ask support/);
    expect((await app.json("show", "--case", "c0")).notes).toMatchObject([
      { case: "c0", text: "Ask support" },
    ]);
  });

  it("averages trials within each case before it makes an interval", async () => {
    const app = project({
      "datasets/upper/cases.jsonl": jsonl(upperCases(10)),
      "a.eval.ts": evalFile(
        "a",
        `dataset: "upper", variants: { f: (x) => x.toUpperCase() }, scorers: [s.exactMatch()], trials: 5`,
      ),
    });
    const { exactMatch } = variantsOf(await app.library.evaluate()).f.scores;
    // Wilson's lower bound for 10 of 10, not for 50 of 50.
    expect(exactMatch.low).toBeCloseTo(0.7225, 4);
  });

  it("records the dataset version, the prompt, the model and the commit", async () => {
    const { app } = await projectWithProvider(upperProject(2), () => "x");
    const released = await app.json("dataset", "release", "upper");
    app.edit("evals/upper.eval.ts", 'dataset: "upper"', 'dataset: "upper@latest"');
    const git = (...args: string[]) =>
      execFileSync("git", args, { cwd: app.root, env: app.env, encoding: "utf8" }).trim();
    git("init", "-qb", "main");
    git(
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.com",
      "commit",
      "-qm",
      "start",
      "--allow-empty",
    );
    const { runId } = await app.library.evaluate();
    const shown = await app.json("show", `${runId}`);
    expect(shown.git).toEqual({ commit: git("rev-parse", "HEAD"), dirty: false });
    expect(shown.suites[0].dataset).toEqual({ name: "upper", version: 1, hash: released.hash });
    expect(shown.suites[0].variants[0]).toMatchObject({
      model: { id: "openai:gpt-4o-mini" },
      prompt: { name: "plain", hash: expect.stringMatching(/^[0-9a-f]{12}$/) },
    });
    expect((await app.json("runs")).runs).toHaveLength(1);
  });

  it("filters, and tries a model that no file names", async () => {
    const { app, provider } = await projectWithProvider(upperProject(10), () => "x");
    const args = [
      "--model",
      "anthropic:claude-haiku-4-5",
      "--category",
      "odd",
      "--limit",
      "2",
      "--trials",
      "2",
    ];
    expect(Object.keys(variantsOf(await app.json("run", "upper", ...args)))).toEqual([
      "plain/anthropic:claude-haiku-4-5",
    ]);
    expect(provider.requests.map(({ protocol, user }) => `${protocol} ${user}`).sort()).toEqual(
      ["q1", "q1", "q3", "q3"].map((user) => `anthropic ${user}`),
    );
  });

  it("skips a model with no key in one line, unless it is asked for, and reads .env", async () => {
    const files = upperProject(2, { suite: "variants: { echo: (x) => x }" });
    const { app, provider } = await projectWithProvider(files, () => "x");
    delete app.env.OPENAI_API_KEY;
    const skipped = await app.run("run");
    expect([skipped.code, skipped.stderr.match(/OPENAI_API_KEY/g)?.length]).toEqual([0, 1]);
    expect(await app.run("run", "--model", "mini")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("OPENAI_API_KEY"),
    });
    app.write({ ".env": "\uFEFFOPENAI_API_KEY=key-from-the-file\r\n" });
    await app.library.evaluate();
    expect(provider.requests[0].headers.authorization).toBe("Bearer key-from-the-file");
  });

  it("sends case text as typed, and what `casebook prompt` prints", async () => {
    const inputs = ["{{ total }", "{% raw", "{#", '<b>"R&D"</b>'];
    const { app, provider } = await projectWithProvider(
      {
        ...upperProject(0),
        "datasets/upper/cases.jsonl": jsonl(inputs.map((input, i) => ({ id: `c${i}`, input }))),
        "prompts/plain.yaml":
          'system: { rules: [Be brief.] }\nuser: "{{ input }}"\nsettings: { temperature: 0.5 }\n',
      },
      () => "x",
    );
    await app.library.evaluate();
    expect(provider.requests.map(({ user }) => user).sort()).toEqual(inputs.toSorted());
    const sent = provider.requests.find(({ user }) => user === inputs[3]);
    expect(await app.json("prompt", "plain", "--case", "upper:c3")).toEqual({
      system: sent?.system,
      messages: [{ role: "user", content: sent?.user }],
      temperature: sent?.body.temperature,
    });
  });

  it("scores every kind of Output, and gives an answer that breaks it 0 on every scorer", async () => {
    const kinds = {
      object: ["Output.object({ schema: z.object({ n: z.number() }) })", { n: 1 }, { n: 1 }],
      array: ["Output.array({ element: z.number() })", [1], { elements: [1] }],
      choice: ['Output.choice({ options: ["a", "b"] })', "a", { result: "a" }],
      json: ["Output.json()", { any: true }, { any: true }],
    };
    const files = Object.entries(kinds).flatMap(([kind, [output, expected]]) => [
      [`datasets/${kind}/cases.jsonl`, jsonl([kind, "broken"].map((input) => ({ input, expected })))],
      [
        `${kind}.eval.ts`,
        evalFile(
          kind,
          `dataset: "${kind}", models: ["openai:m"], output: ${output}, scorers: [s.exactMatch(), function lenient() { return 1; }]`,
          'import { Output } from "ai"; import { z } from "zod";',
        ),
      ],
    ]);
    const { app } = await projectWithProvider(Object.fromEntries(files), ({ user }) =>
      user === "broken" ? "Sorry, no." : { json: kinds[user][2] },
    );
    const { suites } = await app.library.evaluate();
    expect(suites).toHaveLength(4);
    for (const { variants } of suites) {
      expect(variants[0]).toMatchObject({
        errors: 0,
        faults: { "not-json": 1 },
        scores: { exactMatch: { mean: 0.5 }, lenient: { mean: 0.5 } },
      });
    }
  });

  it("accounts for every call of a custom task, on a model object", async () => {
    const { app } = await projectWithProvider(
      {
        ...upperProject(2, {
          suite: `task: async (input, { model, prompt }) => {
            const { generateText } = await import("ai");
            console.log("chatter");
            const first = await generateText({ model, ...prompt.render(input) });
            return (await generateText({ model, prompt: first.text })).text;
          }`,
        }),
        "evalite.config.ts": `import { openai } from "@ai-sdk/openai";\n${config('models: { mini: { model: openai.chat("x"), price: { input: 1, output: 2 } } }')}`,
      },
      ({ user }) => user.toUpperCase(),
    );
    const variant = variantsOf(await app.json("run"))["plain/mini"];
    expect(variant).toMatchObject({
      calls: 4,
      tokens: { input: 40, output: 20 },
      scores: { exactMatch: { mean: 1 } },
    });
    expect(variant.costUsd).toBeCloseTo(80e-6, 12);
  });

  it("prints an answer's terminal escapes as harmless text", async () => {
    const { app } = await projectWithProvider(upperProject(1), () => "\x1b[2Jgone\x07");
    const { stdout } = await app.run("run");
    expect(stdout).toContain("[2Jgone");
    expect(stdout).not.toContain("\x1b");
  });

  it("writes a starter that runs with no key, and does not overwrite it", async () => {
    const app = project();
    expect((await app.run("init")).code).toBe(0);
    expect(variantsOf(await app.json("run"))["baseline-word-list"].scores.exactMatch.mean).toBeCloseTo(
      7 / 12,
    );
    expect((await app.run("init")).code).toBe(2);
  });
});
