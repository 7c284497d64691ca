// GSM8K's recorded answers, served as four models on four protocols.
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { planRouting } from "../src/compare/routing.ts";
import { seededRandom } from "../src/stats/random.ts";
import { config, jsonl, Project, variantsOf } from "./support/project.ts";
import type { Wire } from "./support/provider/exchange.ts";
import { type Provider, startProvider } from "./support/provider/index.ts";
import { finalNumber, GSM8K_MODELS, gsm8kFiles, gsm8kRows } from "./support/recorded.ts";
import { hasSharedData } from "./support/shared-data.ts";

describe.skipIf(!hasSharedData)("a run on GSM8K", () => {
  // Made-up prices in USD per million tokens; a token is taken to be four characters.
  const PRICES = {
    "6b_finetuning": { input: 0.1, output: 0.4 },
    "6b_verification": { input: 0.3, output: 1.2 },
    "175b_finetuning": { input: 2, output: 8 },
    "175b_verification": { input: 5, output: 20 },
  };
  const names = Object.keys(PRICES);
  const [cheap, , , best] = names;
  const tokens = (text) => Math.ceil(text.length / 4);
  const cost = (row, name) =>
    (tokens(row.question) * PRICES[name].input + tokens(row[name].solution) * PRICES[name].output) / 1e6;

  let rows: Wire[];
  let app: Project;
  let provider: Provider;
  let first: Wire;
  beforeAll(async () => {
    rows = gsm8kRows();
    const byQuestion = new Map(rows.map((row) => [row.question, row]));
    provider = await startProvider(({ user, model }) => {
      const text = byQuestion.get(user)[model].solution;
      return { text, usage: { input: tokens(user), output: tokens(text) } };
    });
    const models = Object.fromEntries(
      names.map((name) => [name, { model: GSM8K_MODELS[name], price: PRICES[name] }]),
    );
    const cases = rows.map((row, i) => ({
      id: `q${i}`,
      input: row.question,
      expected: finalNumber(row.ground_truth),
      category: row[cheap].is_correct ? "easy" : "hard",
    }));
    app = new Project({
      "evalite.config.ts": config(`models: ${JSON.stringify(models)}, maxConcurrency: 32`),
      ...gsm8kFiles(`models: ${JSON.stringify(names)}`),
      "datasets/gsm8k/cases.jsonl": jsonl(cases),
    });
    Object.assign(app.env, provider.env);
    first = variantsOf(await app.library.evaluate());
  });
  afterAll(() => {
    app?.remove();
    return provider?.close();
  });

  it("gives the published counts on four protocols", () => {
    const published = {
      "6b_finetuning": [286, 0.1954, 0.2399],
      "6b_verification": [515, 0.3645, 0.4171],
      "175b_finetuning": [458, 0.322, 0.3733],
      "175b_verification": [742, 0.5356, 0.5891],
    };
    for (const [name, [correct, low, high]] of Object.entries(published)) {
      const score = first[name].scores.correct;
      expect(score.mean * 1319).toBeCloseTo(correct, 6);
      expect([score.low, score.high].map((x) => Number(x.toFixed(4)))).toEqual([low, high]);
    }
    expect(new Set(provider.requests.map((request) => request.protocol)).size).toBe(4);
  });

  it("is replayed with no call", async () => {
    const second = variantsOf(await app.library.evaluate());
    expect(provider.requests).toHaveLength(4 * 1319);
    for (const name of names)
      expect(second[name]).toMatchObject({
        calls: 0,
        cachedCalls: 1319,
        spentUsd: 0,
        scores: first[name].scores,
      });
  });

  it("is routed as a calculation from the published labels says, by a planted category", async () => {
    const report = await app.json("route", "gsm8k", "--requests-per-day", "50000");
    expect(provider.requests).toHaveLength(4 * 1319);

    const picks = {
      best: () => best,
      cheapest: () => cheap,
      routed: (row) => (row[cheap].is_correct ? cheap : best),
      ideal: (row) => {
        const byCost = names.toSorted((a, b) => cost(row, a) - cost(row, b));
        return byCost.find((name) => row[name].is_correct) ?? byCost[0];
      },
    };
    const total = (pick) => rows.reduce((sum, row) => sum + cost(row, pick(row)), 0);
    for (const [policy, pick] of Object.entries(picks)) {
      const right = rows.filter((row) => row[pick(row)].is_correct).length;
      expect(report.policies[policy].quality.mean).toBeCloseTo(right / 1319, 10);
      expect(report.policies[policy].costPerDayUsd).toBeCloseTo((total(pick) / 1319) * 50_000, 6);
    }
    expect(report.policies.best.quality.mean).toBeCloseTo(742 / 1319, 10);
    expect(report.recommended).toBe("routed");
    expect(report.saving).toBeCloseTo(1 - total(picks.routed) / total(picks.best), 8);
    expect(Object.fromEntries(report.categories.map((each) => [each.category, each.variant]))).toEqual({
      easy: cheap,
      hard: best,
    });
  });

  // At a margin of 0.15, some categories get a cheaper model by luck.
  it.each([0.05, 0.15])(
    "claims no saving on random categories beyond chance, at a margin of %d",
    (margin) => {
      const cases = rows.map((row) => ({
        scores: names.map((name) => Number(row[name].is_correct)),
        costs: names.map((name) => cost(row, name)),
      }));
      const claims = Array.from({ length: 40 }, (_, seed) => {
        const random = seededRandom(seed);
        const categories = [3, 10, 30, 100][seed % 4];
        const labelled = cases.map((each) => ({ ...each, category: `${Math.floor(random() * categories)}` }));
        return planRouting(labelled, margin).recommended;
      }).filter((recommended) => recommended !== names.indexOf(best));
      expect(claims.length).toBeLessThanOrEqual(3);
    },
  );
});
