// The public functions, as a program that imports the built package calls them.
import "casebook/vitest";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { Factuality, Levenshtein } from "autoevals";
import { baseline, compare, critique, estimate, evaluate, gate, rank } from "casebook";
import { exactMatch } from "casebook/scorers";
import { describe, expect, it, vi } from "vitest";
import { config, evalFile, project, REPO, upperCases, variantsOf } from "./support/project.ts";
import { hasSharedData, sharedPath } from "./support/shared-data.ts";
import { loopback } from "./support/trials.ts";
import { upper, workspace } from "./support/workspace.ts";

const shouting = (variants, more = {}) => ({
  name: "shout",
  dataset: upperCases(12),
  variants,
  scorers: [exactMatch()],
  ...more,
});
const timeless = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, item) =>
      /^(runId|startedAt|finishedAt|latencyMs)$/.test(key) ? undefined : item,
    ),
  );

describe("evaluate", () => {
  it("gives the document that the CLI prints", async () => {
    const options = `dataset: ${JSON.stringify(upperCases(8))}, variants: { a: (q) => q, b: (q) => q.toUpperCase() }, scorers: [s.exactMatch()]`;
    const app = project({ "s.eval.ts": evalFile("s", options) });
    const printed = await app.json("run", "s");
    expect(timeless(await evaluate("s", { root: app.root }))).toEqual(timeless(printed));
    expect(printed.comparisons).toMatchObject([
      { scorers: { exactMatch: { verdict: "better", gained: 8 } } },
    ]);
  });

  it("hands tasks and scorers the values themselves, and gives each answer back", async () => {
    const day = new Date(0);
    const { results } = await evaluate({
      dataset: async () => [{ id: "epoch", input: day, expected: new Set([1970]) }],
      variants: { year: (date) => date.getUTCFullYear() },
      scorers: [{ name: "among", scorer: ({ output, expected }) => expected.has(output) }],
    });
    expect(results).toMatchObject([
      { caseId: "epoch", input: day.toISOString(), output: 1970, scores: { among: 1 } },
    ]);
  });

  it("takes prompts and models as values, and a variant's variables", async () => {
    const { at, provider } = await loopback(({ system }) => system);
    const prompt = {
      name: "tone",
      system: "Be {{ tone }}",
      user: "{{ input }}",
      variables: { tone: "kind" },
    };
    const model = at("openai:m");
    const { results, suites } = await evaluate({
      dataset: [{ input: "q", expected: "Be brief" }],
      prompts: [prompt],
      models: [model],
      variants: { brief: { prompt, model, variables: { tone: "brief" } } },
      scorers: [exactMatch()],
    });
    expect(results.map(({ variant, output }) => [variant, output])).toEqual([
      ["tone/openai:m", "Be kind"],
      ["brief", "Be brief"],
    ]);
    expect(new Set(suites[0].variants.map(({ prompt }) => prompt.hash)).size).toBe(2);
    expect(provider.requests).toHaveLength(2);
  });

  it.each([
    [{ dataset: [{ question: "q" }] }, /case 1: unknown field "question"/],
    [
      {
        dataset: [
          { id: "a", input: 1 },
          { id: "a", input: 2 },
        ],
      },
      /case 2: id "a" is also that of case 1/,
    ],
    [{ dataset: [] }, /there are no cases/],
    [
      { dataset: () => Promise.reject(new Error("database is down")) },
      /could not be loaded. database is down/,
    ],
    [{ scorer: [] }, /unknown suite option "scorer"/],
    [{ trials: () => 0 }, /at least 1, and not 0/],
    [
      {
        variants: {
          v: {
            model: "ollama:m",
            prompt: { name: "p", user: "{{ input }} {{ tone }}", variables: { tone: "" } },
            variables: { tome: "x" },
          },
        },
      },
      /Did you mean "tone"/,
    ],
  ])("refuses bad input, saying where: %j", async (options, message) => {
    await expect(evaluate(shouting({ upper }, options))).rejects.toThrow(message);
  });

  it.each([
    [{ maxcost: 1 }, 'Did you mean "maxCost"'],
    [{ max_cost_usd: 1 }, 'There is no option "max_cost_usd"'],
    [{ filter: {} }, 'Did you mean "filters"'],
    [{ maxCost: Number.NaN }, '"maxCost" must be a number'],
    [{ filters: { case: ["c0"] } }, 'Did you mean "cases"'],
    [{ filters: { limit: -1 } }, '"filters.limit" must be at least 1'],
    [{ filters: { variants: "upper" } }, '"filters.variants" must be a list'],
  ])("refuses the options %j", async (options, message) => {
    await expect(evaluate(shouting({ upper }), options)).rejects.toThrow(message);
  });

  it("gives cases different numbers of trials", async () => {
    const run = await evaluate(
      shouting({ upper }, { trials: ({ category }) => (category === "odd" ? 3 : 1) }),
    );
    expect([run.problems, variantsOf(run).upper.trials]).toEqual([[], 6 * 3 + 6]);
  });

  it("scores the best of several right answers with any scorer", async () => {
    const dataset = [{ input: "second", expected: { $anyOf: ["2nd", "second"] } }];
    expect(
      await evaluate({ dataset, variants: { echo: (text) => text }, scorers: [Levenshtein] }),
    ).toScoreAtLeast(1);
  });

  it("stops on its signal, keeps what is done, and reports its progress", async () => {
    const stopping = new AbortController();
    const seen = [];
    const app = (q) => (q < "q2" && q.length === 2 ? upper(q) : new Promise(() => {}));
    const onProgress = ({ done, total }) => seen.push([done, total]) === 3 && stopping.abort();
    const run = await evaluate(shouting({ app }), { signal: stopping.signal, onProgress });
    expect([run.status, run.results.length, seen]).toEqual([
      "stopped",
      2,
      [
        [0, 12],
        [1, 12],
        [2, 12],
      ],
    ]);
  });

  it("runs in several projects at once, each with its own key, cache and judge", async () => {
    const sides = await Promise.all(
      ["C", "D"].map(async (choice) => {
        const { provider } = await loopback(({ tools }) => ({
          toolCalls: [{ name: tools[0], input: { reasons: "", choice } }],
        }));
        const env = `OPENAI_API_KEY=key-${choice}-12345\nOPENAI_BASE_URL=${provider.url}\n`;
        return {
          provider,
          root: project({ ".env": env, "evalite.config.ts": config('judge: "openai:m"') }).root,
        };
      }),
    );
    const all = () =>
      Promise.all(
        sides.map(({ root }) => evaluate(shouting({ upper }, { scorers: [Factuality] }), { root })),
      );
    await all();
    expect(
      (await all()).map((run) => [
        run.runId,
        run.spend.cachedCalls,
        variantsOf(run).upper.scores.Factuality.mean,
      ]),
    ).toEqual([
      [2, 12, 1],
      [2, 12, 0],
    ]);
    expect(
      sides.map(({ provider }) => [
        ...new Set(provider.requests.map(({ headers }) => headers.authorization)),
      ]),
    ).toEqual([["Bearer key-C-12345"], ["Bearer key-D-12345"]]);
  });

  it("changes no global, writes nothing without a project, loads no Vite, and lets the process end", async () => {
    const { provider } = await loopback(({ user }) => user.toUpperCase());
    const app = project({
      "other/.env": "FROM_FILE=1",
      "main.mjs": `import assert from "node:assert/strict";
        import { createRequire } from "node:module";
        import { evaluate } from "casebook";
        const state = () => [Object.getOwnPropertyNames(globalThis), { ...process.env }, fetch, process.exit, Error.prepareStackTrace,
          process.eventNames().map((name) => [name, process.listenerCount(name)])];
        const suite = { dataset: [{ input: "a", expected: "A" }], models: [{ model: "compatible:m", baseURL: "${provider.url}" }],
          scorers: [({ output, expected }) => output === expected] };
        const before = state();
        const runs = await Promise.all(Array.from({ length: 20 }, () => evaluate(suite)));
        await evaluate({ ...suite, variants: { hangs: () => new Promise(() => {}) } }, { signal: AbortSignal.timeout(50) });
        assert.deepEqual(state(), before);
        assert(!Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes("rolldown")));
        await evaluate(suite, { root: "other" });
        assert.deepEqual(state().slice(1, 5), before.slice(1, 5));
        console.log(runs.filter((run) => run.results[0].output === "A").length);`,
    });
    const { code, stdout, stderr } = await app.start([], { script: "main.mjs" }).ended;
    expect([code, stdout, stderr]).toEqual([0, "20\n", ""]);
    expect(readdirSync(app.root).sort()).toEqual(["main.mjs", "node_modules", "other", "package.json"]);
  });
});

it("takes more trials while it runs", async () => {
  const { run } = workspace(upperCases(2));
  const order = [];
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const app = async (q, { trial }) => {
    if (q === "q0") await held;
    order.push(`${q}.${trial}`);
    return upper(q);
  };
  async function drive(active, [first, second]) {
    const slow = active.add([first]);
    await active.add([second]);
    await active.add([{ ...second, trial: 1 }]);
    release();
    await slow;
  }
  const { id, store, variants } = await run({ variants: { app } }, { drive });
  expect([order, variants.app.trials, store.runs.get(id).problems]).toEqual([
    ["q1.0", "q1.1", "q0.0"],
    3,
    [],
  ]);
});

describe("the other functions", () => {
  const lower = (q) => q;

  it("compares and ranks values", async () => {
    const suite = shouting({ lower, upper });
    // Twelve gains and no loss: 2 / 2^12.
    expect((await compare(suite, "lower", "upper")).scorers.exactMatch).toMatchObject({
      verdict: "better",
      p: expect.closeTo(2 / 4096, 9),
    });
    expect((await rank(suite)).ranking.map(({ label }) => label)).toEqual(["upper", "lower"]);
  });

  it("saves a baseline, and gates against it", async () => {
    const { root } = project();
    expect((await gate(shouting({ app: upper }), { root })).verdict).toBe("error");
    await baseline(shouting({ app: upper }), { root });
    expect(await gate(shouting({ app: upper }), { root })).toPassGate();
    const broken = await gate(shouting({ app: lower }), { root });
    expect(() => expect(broken).toPassGate()).toThrow(
      /q0 .*\n +expected +Q0\n +baseline +Q0\n +this run +q0/,
    );
  });

  it("estimates a run without making a call", async () => {
    const { at, provider } = await loopback(() => "");
    const { calls } = await estimate(shouting({}, { models: [at("openai:gpt-4o-mini")] }));
    expect([calls, provider.requests.length]).toEqual([12, 0]);
  });

  it("critiques values", async () => {
    const dataset = ["the sky is blue", "the sky is blue", "grass is green"].map((input) => ({
      input,
      expected: upper(input),
    }));
    const { findings, proposals } = await critique(shouting({ upper }, { dataset }), { count: 2 });
    expect([JSON.stringify(findings), proposals.length]).toEqual([expect.stringContaining("duplicate"), 2]);
  });
});

describe("toScoreAtLeast", () => {
  it("lists the cases that broke", async () => {
    const run = await evaluate(shouting({ app: (q) => (q === "q7" ? "oops" : upper(q)) }));
    expect(run).toScoreAtLeast(0.9);
    expect(() => expect(run).toScoreAtLeast(1)).toThrow(/91\.7%.*below 100\.0%.*q7 +Q7 +oops/s);
  });

  it("does not pass over a variant that had no key", async () => {
    vi.stubEnv("OPENAI_API_KEY", "");
    const run = await evaluate(shouting({ upper, keyless: { model: "openai:m" } }));
    expect(() => expect(run).toScoreAtLeast(1)).toThrow("keyless did not run. Set OPENAI_API_KEY");
    expect(run).toScoreAtLeast(1, { variant: "upper" });
  });

  it("passes on no error, lost score or misspelt scorer", async () => {
    const thrower = (q) => (q === "q1" ? JSON.parse(q) : upper(q));
    const errored = await evaluate(shouting({ thrower }));
    expect(() => expect(errored).not.toScoreAtLeast(0.5)).toThrow("1 case errored");
    const lossy = await evaluate(
      shouting({ upper }, { scorers: [{ name: "lossy", scorer: ({ input }) => thrower(input) !== "" }] }),
    );
    expect(() => expect(lossy).toScoreAtLeast(1)).toThrow("1 unscored case");
    expect(() => expect(lossy).toScoreAtLeast({ losy: 0 })).toThrow('Did you mean "lossy"');
  });
});

it.skipIf(!hasSharedData)(
  "gets GSM8K's counts from the tarball, in a script and in a Vitest file that both pass tsc",
  async () => {
    const app = project({
      "tsconfig.json": JSON.stringify({
        compilerOptions: {
          strict: true,
          module: "NodeNext",
          checkJs: true,
          noEmit: true,
          skipLibCheck: true,
          types: ["node"],
        },
      }),
    });
    const installed = app.path("node_modules/casebook");
    rmSync(installed);
    mkdirSync(installed);
    const tarball = execFileSync(
      "npm",
      ["pack", "--ignore-scripts", "--silent", "--pack-destination", app.root],
      { cwd: REPO, encoding: "utf8" },
    );
    execFileSync("tar", ["-xzf", app.path(tarball.trim()), "--strip-components=1", "-C", installed]);
    cpSync(path.join(REPO, "tests/consumer"), app.root, { recursive: true });
    app.env.GSM8K = sharedPath("gsm8k", "example_model_solutions.jsonl");
    const node = (script, ...args) => app.start(args, { script }).ended;
    expect(await node("node_modules/typescript-native/bin/tsc")).toMatchObject({ code: 0, stdout: "" });
    expect((await node("script.mjs", app.env.GSM8K)).json).toEqual([286, 515, 458, 742]);
    const { code, stdout, stderr } = await node("node_modules/vitest/vitest.mjs", "run", "--no-color");
    expect([code, stdout], stderr).toEqual([0, expect.stringContaining("4 passed")]);
  },
);
