// What counts as a change, and intervals that say no more and no less than the evidence.
import { createScorer as stockScorer } from "evalite";
import { describe, expect, it } from "vitest";
import { all, contains, exactMatch } from "../scorers/index.ts";
import { fingerprint } from "../src/base/hash.ts";
import { shareToStopWith } from "../src/compare/auto-trials.ts";
import { compareScores } from "../src/compare/compare-scores.ts";
import { conclusion } from "../src/compare/conclusion.ts";
import { createScorer } from "../src/integrations/evalite/declare.ts";
import { compare, rank } from "../src/library/compare.ts";
import { baseline, gate } from "../src/library/gate.ts";
import { correctionOf } from "../src/results/correction.ts";
import { scorerChange } from "../src/results/scorer-change.ts";
import { summarise } from "../src/results/summarise.ts";
import { wilson } from "../src/stats/mean-interval.ts";
import { seededRandom } from "../src/stats/random.ts";
import { ScorerSet } from "../src/suite/scorer-set.ts";
import { config, project, upperCases } from "./support/project.ts";
import { loopback } from "./support/trials.ts";

const times = (n, make) => Array.from({ length: n }, (_, index) => make(index));
const info = (name) => ({ name, fingerprint: null, models: [] });
/** For each case, its trials; for each trial, a score or one for each scorer. */
const sheetOf = (cases, groupOf = (_index): string | undefined => undefined) => ({
  scorers: [cases[0][0]].flat().map((_, index) => info(`s${index}`)),
  cases: cases.map((_, index) => ({ id: `c${index}`, hash: "h", group: groupOf(index) })),
  outcomes: cases.flatMap((trials, index) =>
    trials.map((scores, trial) => ({ caseId: `c${index}`, trial, scores: [scores].flat(), latencyMs: 1 })),
  ),
});

describe("a scorer's identity", () => {
  const code = (source) => new Function(`return ${source}`)();
  const infoOf = (scorer) => new ScorerSet([scorer], 1000).infos()[0] ?? expect.unreachable();
  const differ = (a, b) => scorerChange(infoOf(a), infoOf(b)) !== undefined;
  const forms = [
    ["a function", (scorer) => scorer],
    ["an object", (scorer) => ({ name: "n", scorer })],
    ["a part of a built-in scorer", (scorer) => all([contains(scorer)])],
    ["createScorer", (scorer) => createScorer({ name: "n", scorer })],
  ] as const;

  it.each(forms)("ignores comments and layout, and nothing else, in %s", (_name, form) => {
    const changes = (a, b) => differ(form(code(a)), form(code(b)));
    expect(changes('(x) => x === "a b"', '(x) => // it\'s why\n x/* so */===  "a b"')).toBe(false);
    expect(changes('(x) => x === "a b"', '(x) => x === "ab"')).toBe(true);
    expect(changes('(x) => x === "http://a"', '(x) => x === "http://b"')).toBe(true);
    expect(changes("(x) => /a b/.test(x)", "(x) => /ab/.test(x)")).toBe(true);
    expect(changes("(x) => x === `a /* b */`", "(x) => x === `a `")).toBe(true);
  });

  it("goes by a stated version in place of the code", () => {
    const at = (version, source) => ({ name: "n", version, scorer: code(source) });
    for (const form of [(scorer) => scorer, (scorer) => all([scorer]), createScorer]) {
      expect(differ(form(at(1, "() => 1")), form(at(1, "() => 2 - 1")))).toBe(false);
      expect(differ(form(at(1, "() => 1")), form(at(2, "() => 1")))).toBe(true);
    }
  });

  it("knows the first release's fingerprints, even after a comment is added", () => {
    const matches = (definition, scorer) =>
      !scorerChange({ ...info("n"), fingerprint: fingerprint(definition) }, infoOf(scorer));
    expect(matches('(x)=>x==="ab"', code('(x) => /* 1 */ x === /* 2 */ "a b"'))).toBe(true);
    expect(matches("(x)=>/*old*/x===1", code("(x) => /* old */ x === // new\n // more\n 1"))).toBe(true);
    expect(matches("(x)=>x===1", code("(x) => x === 2"))).toBe(false);
    expect(matches({ kind: "all", scorers: ["(x)=>x"] }, all([code("(x) => /* new */ x")]))).toBe(true);
    const options = { name: "n", scorer: () => 1 };
    expect(matches(String(stockScorer(options)).replace(/\s+/g, ""), createScorer(options))).toBe(true);
  });
});

describe("edited metadata", () => {
  async function gateAfter(scorer, before, after, answer = "Paris") {
    const { root } = project({});
    const suite = (metadata, output) => ({
      dataset: times(8, (index) => ({ id: `c${index}`, input: `q${index}`, expected: "Paris", metadata })),
      variants: { app: () => output },
      scorers: [scorer],
      deterministic: true,
    });
    await baseline(suite(before, "Paris"), { root });
    const { verdict, changes } = await gate(suite(after, answer), { root });
    return [verdict, changes[0]?.edited.length ?? 0];
  }
  const keyword = all([exactMatch(), contains(({ metadata }) => metadata?.word ?? "Paris")]);

  it("lists a case as edited when a field that a scorer reads changes, goes or comes", async () => {
    expect(await gateAfter(keyword, { word: "Paris" }, { word: "Lyon" })).toEqual(["error", 8]);
    expect(await gateAfter(keyword, { word: "Par" }, {})).toEqual(["error", 8]);
    expect(await gateAfter(keyword, undefined, { word: "Lyon" })).toEqual(["error", 8]);
  });

  it("pairs a case whose edited field nothing reads", async () => {
    const [before, after] = ["a", "b"].map((note) => ({ word: "Paris", note }));
    expect(await gateAfter(keyword, before, after)).toEqual(["pass", 0]);
  });

  it("sees a drop where only a wrong answer makes the scorer read metadata", async () => {
    const scorer = ({ output, expected, metadata }) => output === expected || output === metadata.other;
    expect(await gateAfter(scorer, { other: "x" }, { other: "x" }, "Lyon")).toEqual(["fail", 0]);
  });
});

it("gives ten groups of ten alike the interval of ten cases", () => {
  const sheet = sheetOf(
    times(100, (index) => [Number(index < 70)]),
    (index) => `g${Math.floor(index / 10)}`,
  );
  // Wilson's interval for 7 of 10.
  expect(summarise(sheet).scores.s0).toMatchObject({
    low: expect.closeTo(0.3968, 4),
    high: expect.closeTo(0.8922, 4),
  });
});

describe("a comparison's interval", () => {
  it("excludes zero for a steady drop on 17 graded cases", () => {
    const [a, b] = [times(17, () => [0.8]), times(17, (index) => [0.7 - (index % 3) / 40])];
    const { verdict, high } = compareScores(sheetOf(a), sheetOf(b)).scorers.s0 ?? expect.unreachable();
    expect(verdict).toBe("worse");
    expect(high).toBeLessThan(-0.01);
  });

  it("holds zero just when the verdict is unclear, with any scorers, groups and scores", () => {
    const random = seededRandom(3);
    const seen = new Set();
    for (let round = 0; round < 150; round++) {
      const [cases, lift, size] = [3 + Math.floor(random() * 14), random() - 0.5, 1 + (round % 2)];
      const trial = (rate) => [Number(random() < rate), Math.round(rate * 6 + random() * 4) / 10];
      const side = (rate) =>
        sheetOf(
          times(cases, () => [trial(rate)]),
          (index) => `g${Math.floor(index / size)}`,
        );
      for (const { verdict, low, high } of Object.values(
        compareScores(side(0.5 - lift), side(0.5 + lift)).scorers,
      )) {
        expect(verdict).toBe(low > 0 ? "better" : high < 0 ? "worse" : "unclear");
        seen.add(verdict);
      }
    }
    expect(seen.size).toBe(3);
  });
});

describe("a corrected pass rate", () => {
  const calibration = { ...info("j"), truePass: 10, falseFail: 0, trueFail: 5, falsePass: 6 };

  it("is refused where the judge passes fewer answers than it did of the bad ones", () => {
    expect(correctionOf(calibration, info("j"), 0, 120)).toMatchObject({
      status: "does-not-fit",
      corrected: null,
      reason: expect.stringContaining("54.5% of those labelled bad"),
    });
  });

  it("is never narrower than the judged rate", () => {
    for (let passes = 0; passes <= 120; passes++) {
      const { corrected } = correctionOf(calibration, info("j"), passes / 120, 120);
      const judged = wilson(passes, 120);
      if (passes === 90) expect(corrected).not.toBeNull();
      if (corrected) expect(corrected.high - corrected.low).toBeGreaterThan(judged.high - judged.low);
    }
  });
});

it("advises only what could settle a comparison", () => {
  const advice = (a, b, groupOf?) =>
    conclusion(
      "a",
      "b",
      compareScores(sheetOf(times(12, a), groupOf), sheetOf(times(12, b), groupOf)).scorers,
    );
  expect(
    advice(
      () => [0],
      () => [0],
    ),
  ).toMatch(/^a and b both score 0 on every case/);
  expect(
    advice(
      () => [1],
      () => [1],
    ),
  ).toContain("only harder cases");
  expect(
    advice(
      () => [0],
      () => [1],
      (index) => `g${index % 3}`,
    ),
  ).toContain("in new groups (there are 12, in 3 groups)");
});

describe("compare with automatic trials", () => {
  const filters = { trials: "auto" } as const;
  const suiteOf = (variants) => ({ dataset: upperCases(12), variants, scorers: [exactMatch()] });
  const rightOn = (cases) => (input) => (Number(input.slice(1)) < cases ? input.toUpperCase() : "");

  it.each([
    [12, 1, "better"],
    [6, 2, "better"],
    [3, 2, "unclear"],
  ])("with %i cases gained by a steady function, takes %i trials", async (gained, trials, verdict) => {
    const result = await compare(suiteOf({ a: () => "", b: rightOn(gained) }), "a", "b", { filters });
    expect(result).toMatchObject({ autoTrials: { trials }, scorers: { exactMatch: { verdict } } });
  });

  it("gives the same p when its stored run is compared again", async () => {
    const options = { root: project({ "evalite.config.ts": config("") }).root };
    const suite = { name: "s", ...suiteOf({ a: () => "", b: rightOn(12) }) };
    await compare(suite, "a", "b", { ...options, filters });
    const { exactMatch: again } = (await compare(suite, "a@1", "b@1", options)).scorers;
    // Twelve gains of twelve, both ways, at a first look that has a tenth of the level.
    expect(again.adjustedP).toBeCloseTo((2 / 2 ** 12) * 10, 10);
  });

  it("settles a doubt, says what that cost, and stops short of the budget", async () => {
    async function run(options) {
      const asked = new Map();
      const { at } = await loopback(({ system, user }) => {
        asked.set(system + user, (asked.get(system + user) ?? 0) + 1);
        return system === "b" ? rightOn(asked.get(system + user) === 1 ? 4 : 12)(user) : "no";
      });
      const model = at("openai:gpt-4o-mini");
      const side = (name) => ({ model, prompt: { name, system: name, user: "{{ input }}" } });
      return compare(suiteOf({ a: side("a"), b: side("b") }), "a", "b", { filters, ...options });
    }
    const { autoTrials, scorers } = await run({});
    expect(autoTrials).toMatchObject({ trials: 2, calls: 24 });
    expect(scorers.exactMatch?.verdict).toBe("better");
    expect(autoTrials?.spentUsd).toBeGreaterThan(0);
    expect(await run({ maxCost: (autoTrials?.spentUsd ?? 0) * 1.7 })).toMatchObject({
      autoTrials: { trials: 1, calls: 0 },
      scorers: { exactMatch: { verdict: "unclear" } },
    });
  });

  it("is refused for a ranking, and beside stopping early", async () => {
    const suite = suiteOf({ a: () => "", b: () => "" });
    await expect(rank(suite, { filters })).rejects.toThrow("needs two sides");
    await expect(compare(suite, "a", "b", { filters, stopEarly: true })).rejects.toThrow(
      "do not go together",
    );
  });

  it("finds a false winner in at most 5% of runs", () => {
    const random = seededRandom(5);
    const winners = times(400, () => {
      const rates = times(20, random);
      const sides = times(2, () => rates.map((rate) => times(5, () => Number(random() < rate))));
      for (let trials = 1; ; trials++) {
        const [a, b] = sides.map((side) => sheetOf(side.map((scores) => scores.slice(0, trials))));
        const share = a && b && shareToStopWith(a, b, trials);
        if (a && b && share) return compareScores(a, b, share).scorers.s0?.verdict !== "unclear";
      }
    });
    expect(winners.filter(Boolean).length).toBeLessThanOrEqual(20);
  });
});
