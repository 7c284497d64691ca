import { expect, it } from "vitest";
import { routeSuite } from "../src/compare/route-suite.ts";
import { openStore } from "../src/store/store.ts";
import { config, evalFile, jsonl, projectWithProvider, upperCases, variantsOf } from "./support/project.ts";

it("routes among plain models with prices, and says what it left out", async () => {
  const { app } = await projectWithProvider(
    {
      "evalite.config.ts": `import { router } from "casebook";\n${config(`maxRetries: 0, models: {
        small: { model: "ollama:small", price: { input: 1, output: 1 } },
        large: { model: "ollama:large", price: { input: 10, output: 10 } },
        unpriced: "openai:no-such-price",
        auto: router({ models: ["small", "large"] }) }`)}`,
      "datasets/upper/cases.jsonl": jsonl(upperCases(81)),
      "evals/upper.eval.ts": evalFile(
        "upper",
        'dataset: "upper", models: ["small", "large", "unpriced", "auto"], scorers: [s.exactMatch()]',
      ),
    },
    ({ model, user }) => {
      if (model === "small" && user === "q80") return { status: 500 };
      return model === "small" && Number(user.slice(1)) % 2 ? "wrong" : user.toUpperCase();
    },
  );
  const run = variantsOf((await app.run("run", "--json")).json);
  expect(run.small.errors).toBe(1);
  expect(run.auto).toMatchObject({ errors: 0, answeredBy: { small: 80, large: 1 } });

  const { code, stdout } = await app.run("route", "upper");
  expect(code).toBe(0);
  // Half of the requests at a tenth of the price.
  expect(stdout).toContain("Route by category: it saves 45.0% against large");
  expect(stdout).toMatch(/even +40 +small/);
  expect(stdout).toMatch(/Left out.*: unpriced\.[\s\S]*Left out.*: 1 case\./);

  const store = openStore(app.root);
  const options = { margin: 0.05, requestsPerDay: 1, scorer: "typo" };
  expect(() => routeSuite(store, store.runs.latestWhole("upper"), options)).toThrow('"typo"');
  store.close();
});
