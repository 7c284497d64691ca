import { describe, expect, it } from "vitest";
import { seededRandom, shuffled } from "../src/stats/random.ts";
import { config, evalFile, jsonl, project, projectWithProvider } from "./support/project.ts";
import { GSM8K_MODELS, gsm8kRows, gsm8kWithoutProvider } from "./support/recorded.ts";
import { hasSharedData, sharedPath } from "./support/shared-data.ts";

const capitals = {
  France: "Paris",
  Japan: "Tokyo",
  Kenya: "Nairobi",
  Peru: "Lima",
  Australia: "Canberra",
  Canada: "Ottawa",
  Chile: "Santiago",
};
const countryIn = (text: string) => Object.keys(capitals).find((country) => text.includes(country)) ?? "";
const isCritique = ({ schema }) => Boolean(schema?.properties?.proposals);
const critiqueOf = (proposals: unknown[]) => ({
  json: {
    assessment: "Too easy.",
    qualityScore: 0.4,
    missingCategories: ["oceania"],
    doubtfulCases: [{ id: "nobody", reason: "" }],
    proposals,
  },
});

const forms = {
  text: {
    input: (country) => `Name the capital of ${country}`,
    expected: (city) => city,
    user: "{{ input }}",
    output: "",
    broken: { input: { a: 1 }, expected: "x" },
  },
  structured: {
    input: (country) => ({ country }),
    expected: (city) => ({ city }),
    user: "{{ input.country }}",
    output: "output: Output.object({ schema: z.object({ city: z.string() }) }),",
    broken: { input: '{"country":"Chile"}', expected: '{"town":5}' },
  },
};

describe("casebook critique", () => {
  it("bounds each list that it asks for, and drops a quality score that has no assessment", async () => {
    const { app, provider } = await projectWithProvider(
      {
        "evalite.config.ts": config('judge: "openai:critic"'),
        "datasets/capitals/cases.jsonl": jsonl([{ input: "France", expected: "Paris" }]),
      },
      () => ({ json: { ...critiqueOf([]).json, assessment: ", ", qualityScore: 0 } }),
    );
    const report = await app.json("critique", "capitals", "--count", "3");
    expect(report).toMatchObject({ assessment: "", qualityScore: null });
    expect(provider.requests[0]?.schema.properties).toMatchObject({
      missingCategories: { maxItems: 20 },
      doubtfulCases: { maxItems: 1 },
      proposals: { maxItems: 3 },
    });
  });

  it("takes a plain answer for a dataset whose cases each have several right ones", async () => {
    const proposals = [
      { input: "Peru", expected: "Lima" },
      { input: "Bolivia", expected: '{"$anyOf":["Sucre","La Paz"]}' },
    ].map((each) => ({ ...each, category: "", reason: "" }));
    const { app } = await projectWithProvider(
      {
        "evalite.config.ts": config('judge: "openai:critic"'),
        "datasets/capitals/cases.jsonl": jsonl([
          { input: "Ukraine", expected: { $anyOf: ["Kyiv", "Kiev"] } },
        ]),
      },
      (request) => (isCritique(request) ? critiqueOf(proposals) : request.user === "Peru" ? "Lima" : "Sucre"),
    );
    const report = await app.library.critique("capitals", { count: 2 });
    expect(
      Object.fromEntries(report.proposals.map(({ input, secondOpinion }) => [input, secondOpinion.agrees])),
    ).toEqual({ Peru: true, Bolivia: true });
  });

  it.each(Object.entries(forms))("goes round the loop on a %s dataset", async (_kind, form) => {
    const wire = (value) => (typeof value === "string" ? value : JSON.stringify(value));
    const proposal = (country, city) => ({
      input: wire(form.input(country)),
      expected: wire(form.expected(city)),
      category: "new",
      reason: `about ${country}`,
    });
    const cases = ["France", "Japan", "Kenya"].map((country) => ({
      id: country,
      input: form.input(country),
      expected: form.expected(capitals[country]),
      split: country === "Kenya" ? "holdout" : "dev",
    }));
    const { app, provider } = await projectWithProvider(
      {
        "evalite.config.ts": config('models: { app: "openai:app" }, judge: "google:critic"'),
        "datasets/capitals/cases.jsonl": jsonl(cases),
        "prompts/ask.yaml": `user: "${form.user}"`,
        "a.eval.ts": evalFile(
          "capitals",
          `dataset: "capitals@latest", prompts: ["ask"], models: ["app"], ${form.output} scorers: [s.exactMatch()]`,
          'import { Output } from "ai"; import { z } from "zod";',
        ),
      },
      (request) => {
        if (isCritique(request)) {
          return critiqueOf([
            proposal("Peru", "Lima"),
            proposal("Canada", "Toronto"),
            proposal("Australia", "Canberra"),
            proposal("Kenya", "Nairobi"),
            proposal("Peru", "Lima"),
            form.broken,
            "junk",
          ]);
        }
        const country = countryIn(request.user);
        return wire(
          form.expected(request.model === "app" && country === "Australia" ? "Sydney" : capitals[country]),
        );
      },
    );
    await app.json("dataset", "release", "capitals");
    await app.library.evaluate();
    const report = await app.library.critique("capitals");
    expect(report).toMatchObject({
      qualityScore: 0.4,
      doubtfulCases: [],
      dropped: { "repeats-case": 1, "repeats-pending": 1, "breaks-schema": 1, malformed: 1 },
    });
    expect(
      report.proposals.map((each) => [each.reason, each.tried.breaksBest, each.secondOpinion.agrees]),
    ).toEqual([
      ["about Australia", true, true],
      ["about Peru", false, true],
      ["about Canada", true, false],
    ]);
    const toCritic = provider.requests.filter(({ model }) => model === "critic");
    expect(JSON.stringify(toCritic.map(({ body }) => body))).not.toMatch(/Kenya|Toronto/);
    expect(app.read("datasets/capitals/cases.jsonl")).toBe(jsonl(cases));

    // Accept the first, skip the second, reject the third.
    const { stdout } = await app.start(["review", "capitals"], { input: "a\ns\nr\nIt is Ottawa\n" }).ended;
    expect(stdout).toMatch(/variant +exactMatch +answer\n +ask\/app +0\.0% .*Sydney/);
    const again = await app.json("critique", "capitals", "--no-try");
    expect(again).toMatchObject({
      proposals: [],
      pending: 1,
      dropped: { "repeats-case": 2, "repeats-rejected": 1 },
    });
    expect(provider.requests.at(-1)?.user).toContain("It is Ottawa");
    expect(JSON.parse(app.read("datasets/capitals/cases.jsonl").trim().split("\n")[3])).toMatchObject({
      input: form.input("Australia"),
      tags: ["model-written"],
      source: { model: "google:critic", reason: "about Australia" },
    });

    await app.json("dataset", "release", "capitals");
    const { datasetEffect } = await app.library.compare("capitals", "1", "ask/app");
    expect(datasetEffect.sentence).toBe(
      "The exactMatch score fell from 100.0% to 75.0% because 1 harder case was added; the 3 shared cases are unchanged.",
    );
  });

  it("leaves earlier proposals alone when the critic fails, and takes edits and scripted decisions", async () => {
    const good = critiqueOf([
      { input: "Name the capital of Peru", expected: "Cusco", reason: "r" },
      { input: "Where does Chile govern from?", expected: "Santiago", reason: "r" },
    ]);
    const { app, provider } = await projectWithProvider(
      { "datasets/d/cases.yaml": "- { input: France, expected: Paris }\n" },
      (request) => (isCritique(request) ? good : capitals[countryIn(request.user)]),
    );
    const { proposals } = await app.library.critique("d", { model: "anthropic:critic" });
    const saved = app.read("datasets/d/proposals.yaml");
    for (const [reply, message] of [
      ["Sure!", "gave no critique"],
      [{ text: '{"proposals":[{', finish: "length" }, "was cut off"],
    ] as const) {
      provider.reply = () => reply;
      expect(await app.run("critique", "d", "--model", "openai:critic")).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(message),
      });
    }
    expect((await app.run("review", "d", "--accept", proposals[0].id, "nonesuch")).code).toBe(2);
    expect(app.read("datasets/d/proposals.yaml")).toBe(saved);
    await app.json("review", "d", "--accept", proposals[0].id);
    await app.start(["review", "d"], { input: "e\n\nLima\n\n" }).ended;
    expect((await app.json("dataset", "show", "d")).cases.map(({ expected }) => expected)).toEqual([
      "Paris",
      "Santiago",
      "Lima",
    ]);
  });

  it("with no model, ranks first the variation that breaks the variant", async () => {
    const app = project({
      "datasets/d/cases.jsonl": jsonl([{ id: "a", input: "please refund my payment", expected: "billing" }]),
      "a.eval.ts": evalFile(
        "a",
        'dataset: "d", scorers: [s.exactMatch()], variants: { f: (text) => (/my/.test(text) ? "billing" : "other") }',
      ),
    });
    const { proposals, findings, critic } = await app.library.critique("d");
    expect([critic, proposals[0].id, proposals[0].tried.breaksBest, proposals[1].tried.breaksBest]).toEqual([
      null,
      "a-casing",
      true,
      false,
    ]);
    expect(findings.at(-1)).toMatchObject({ kind: "always-passes", cases: ["a"] });
    await app.json("review", "d", "--accept", "a-casing");
    expect((await app.run("dataset", "check", "d")).code).toBe(0);
  });
});

describe.skipIf(!hasSharedData)("casebook critique, on public data", () => {
  it("flags wrong expected values planted in GSM8K", async () => {
    const app = gsm8kWithoutProvider(
      Object.fromEntries(Object.keys(GSM8K_MODELS).map((name) => [name, name])),
    );
    const easy = gsm8kRows().flatMap((row, i) =>
      Object.keys(GSM8K_MODELS).filter((model) => row[model].is_correct).length >= 3 ? [`q${i}`] : [],
    );
    const planted = shuffled(easy, seededRandom(1)).slice(0, 30);
    const cases = app
      .read("datasets/gsm8k/cases.jsonl")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    app.write({
      "datasets/gsm8k/cases.jsonl": jsonl(
        cases.map((item) =>
          planted.includes(item.id) ? { ...item, expected: `${Number(item.expected) + 7}` } : item,
        ),
      ),
    });
    await app.library.evaluate();
    const { findings } = await app.library.critique("gsm8k", { try: false });
    const flagged = findings
      .filter(({ kind }) => kind === "suspect-expected")
      .flatMap((finding) => finding.cases);
    // In 47 questions, three or more models give the same wrong number.
    expect([
      flagged.filter((id) => planted.includes(id)).length,
      flagged.filter((id) => !planted.includes(id)).length,
    ]).toEqual([30, 47]);
  });

  it("names the wanted categories that banking77 lacks, within the budget", async () => {
    const { app, provider } = await projectWithProvider({}, () => critiqueOf([]));
    await app.json(
      "dataset",
      "import",
      sharedPath("banking77", "train.csv"),
      "--name",
      "bank",
      "--category",
      "category",
    );
    const all = app
      .read("datasets/bank/cases.jsonl")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const categories = [...new Set(all.map(({ category }) => category))];
    app.write({ "datasets/bank/dataset.yaml": JSON.stringify({ categories }) });
    const { sample } = await app.json("critique", "bank", "--model", "openai:critic", "--budget", "8000");
    expect(sample.of).toBe(10_003);
    expect(JSON.stringify(provider.requests[0].body).length / 3.5).toBeLessThan(8000);
    expect(new Set(provider.requests[0].user.match(/"category":"[^"]+"/g)).size).toBe(77);

    const removed = categories.filter((_, index) => index % 16 === 3);
    app.write({
      "datasets/bank/cases.jsonl": jsonl(all.filter(({ category }) => !removed.includes(category))),
    });
    expect((await app.library.critique("bank")).missingCategories.sort()).toEqual(removed.sort());
    expect(removed).toHaveLength(5);
  });
});
