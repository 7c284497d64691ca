import { describe, expect, it } from "vitest";
import { unpairedLines } from "../src/report/unpaired-lines.ts";
import {
  config,
  evalFile,
  jsonl,
  project,
  projectWithProvider,
  upperCases,
  upperProject,
} from "./support/project.ts";
import { bbhFiles, bbhReply } from "./support/recorded.ts";
import { hasSharedData } from "./support/shared-data.ts";

const threeFigures = (p: number) => Number(p.toPrecision(3));

describe.skipIf(!hasSharedData)("casebook compare, on recorded answers", () => {
  it.each([
    ["sports_understanding", 250, 182, 244, 67, 5, 6.39e-15, "better"],
    ["word_sorting", 250, 126, 101, 19, 44, 0.00223, "worse"],
    ["boolean_expressions", 250, 221, 232, 20, 9, 0.0614, "unclear"],
    ["snarks", 178, 109, 106, 32, 35, 0.807, "unclear"],
  ])("gives the published figures for %s", async (task, pairs, direct, cot, gained, lost, p, verdict) => {
    const { app } = await projectWithProvider(bbhFiles(task), bbhReply);
    const { scorers, conclusion, promptDiff } = await app.library.compare(task, "direct", "cot");
    const { correct } = scorers;
    expect(correct).toMatchObject({ pairs, gained, lost, verdict, test: "mcnemar" });
    expect([Math.round(correct.a * pairs), Math.round(correct.b * pairs), threeFigures(correct.p)]).toEqual([
      direct,
      cot,
      p,
    ]);
    expect(conclusion).toMatch(
      verdict === "unclear" ? /about [\d,]+ cases would settle it/ : `cot is ${verdict} than direct`,
    );
    expect(promptDiff).toContain("-system: direct\n+system: cot");
  });

  it("stops early on a clear winner, at the same case whatever the timing", async () => {
    const task = "sports_understanding";
    const { app, provider } = await projectWithProvider(bbhFiles(task), (request) => ({
      text: bbhReply(request),
      delayMs: Math.random() * 10,
    }));
    const first = await app.json("compare", task, "direct", "cot", "--stop-early");
    expect(provider.requests.length).toBeLessThan(250);
    expect(first.scorers.correct).toMatchObject({ verdict: "better", test: "anytime" });
    expect(first.scorers.correct.low).toBeLessThan(62 / 250);
    expect(first.scorers.correct.high).toBeGreaterThan(62 / 250);
    expect((await app.library.compare(task, "direct", "cot", { stopEarly: true })).scorers).toEqual(
      first.scorers,
    );
    // It stops on the first cases of its order, and the stored run is read again by the same test.
    expect(first.scorers.correct.pairs).toBeGreaterThan(first.stoppedEarly.cases / 2);
    expect(await app.library.compare(task, "direct@1", "cot@1")).toMatchObject({
      scorers: first.scorers,
      stoppedEarly: first.stoppedEarly,
    });
  });
});

describe("casebook compare", () => {
  const functions = (variants: string, more = "") =>
    evalFile(
      "upper",
      `dataset: "upper", scorers: [s.exactMatch()], variants: { ${variants} }, ${more}`,
      "const upTo = (n) => (x) => (Number(x.slice(1)) < n ? x.toUpperCase() : x);",
    );

  it("names an unpaired case by its input, where its id is generated", async () => {
    const cases = ["apple", "pear", "plum"].map((input) => ({ input, expected: input }));
    const app = project({
      "datasets/upper/cases.jsonl": jsonl(cases),
      "a.eval.ts": functions("app: (input) => input"),
    });
    await app.library.evaluate();
    app.write({ "datasets/upper/cases.jsonl": jsonl(cases.slice(1)) });
    expect(unpairedLines(await app.library.compare("upper", "1", "app"))).toEqual([
      expect.stringMatching(/^Not paired: 1 case removed: "apple" \(\w{12}\)\.$/),
    ]);
  });

  it("pairs stored runs by id and content, never by row", async () => {
    const cases = upperCases(12);
    const app = project({
      "datasets/upper/cases.jsonl": jsonl(cases),
      "a.eval.ts": functions("app: upTo(2)"),
    });
    await app.library.evaluate();
    const edited = [
      ...cases.slice(2),
      { ...cases[1], expected: "other" },
      { id: "new", input: "q99" },
    ].reverse();
    app.write({ "datasets/upper/cases.jsonl": jsonl(edited), "a.eval.ts": functions("app: upTo(10)") });
    const { scorers, changes } = await app.library.compare("upper", "1", "app");
    expect(changes).toEqual({ added: ["new"], edited: ["c1"], removed: ["c0"] });
    expect(scorers.exactMatch).toMatchObject({
      pairs: 10,
      gained: 8,
      lost: 0,
      verdict: "better",
      p: expect.closeTo(2 / 2 ** 8, 10),
    });
    expect((await app.run("compare", "upper", "app@1", "app@2")).stdout).toMatch(
      /app@2 is better than app@1 on exactMatch \(by 80.0 points\)\.\n$/,
    );
  });

  it("does not count the cases of one group as separate evidence", async () => {
    const cases = upperCases(12).map((item, i) => ({ ...item, group: `document ${i % 2}` }));
    const app = project({
      "datasets/upper/cases.jsonl": jsonl(cases),
      "a.eval.ts": functions("a: upTo(0), b: upTo(12)"),
    });
    expect((await app.library.compare("upper", "a", "b")).scorers.exactMatch).toMatchObject({
      gained: 12,
      p: 0.5,
      verdict: "unclear",
    });
  });

  it("lists flaky cases, with pass@k and pass^k", async () => {
    const flaky = 'b: (x, { trial }) => (x === "q0" && trial > 0 ? x : x.toUpperCase())';
    const app = project({
      "datasets/upper/cases.jsonl": jsonl(upperCases(4)),
      "a.eval.ts": functions(`a: upTo(4), ${flaky}`, "trials: 3"),
    });
    const { b } = await app.library.compare("upper", "a", "b");
    expect(b.reliability).toMatchObject({
      k: 3,
      flaky: ["c0"],
      passAtK: { mean: 1 },
      passAllK: { mean: 0.75 },
    });
  });

  it("ranks variants, with ties and those unbeaten on quality and cost", async () => {
    const models = { best: [30, 9], close: [29, 5], dear: [28, 20], cheap: [5, 1] };
    const entries = Object.entries(models).map(
      ([name, [, price]]) => `${name}: { model: "ollama:${name}", price: { input: ${price}, output: 0 } }`,
    );
    const { app } = await projectWithProvider(
      {
        ...upperProject(30, { suite: `prompts: [], models: ${JSON.stringify(Object.keys(models))}` }),
        "evalite.config.ts": config(`models: { ${entries} }`),
      },
      ({ user, model }) => (Number(user.slice(1)) < models[model][0] ? user.toUpperCase() : "no"),
    );
    const { ranking } = await app.json("compare", "upper");
    expect(ranking.map(({ label, tiedWithBest, efficient }) => [label, tiedWithBest, efficient])).toEqual([
      ["best", true, true],
      ["close", true, true],
      ["dear", true, false],
      ["cheap", false, true],
    ]);
  });
});
