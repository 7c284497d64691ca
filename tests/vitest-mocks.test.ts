import { expect, it } from "vitest";
import { evalFile, project } from "./support/project.ts";

it("lets vi.mock reach a suite that is a value, and refuses the same suite by name", async () => {
  const app = project({
    "db.ts": 'export const lookUp = () => "real";',
    "a.eval.ts": evalFile(
      "a",
      'dataset: [{ input: 1, expected: "mocked" }], variants: { app: () => lookUp() }, scorers: [s.exactMatch()]',
      'import { lookUp } from "./db.ts";\nexport const a =',
    ),
    // As Vitest treats an installed package.
    "vitest.config.js":
      "export default { test: { server: { deps: { external: [/dist.(src|scorers)/] } } } };",
    "a.test.ts": `import "casebook/vitest";
      import { evaluate } from "casebook";
      import { expect, test, vi } from "vitest";
      import { a } from "./a.eval.ts";
      vi.mock("./db.ts", () => ({ lookUp: () => "mocked" }));
      test("as a value", async () => expect(await evaluate(a)).toScoreAtLeast(1));
      test("by name", () => expect(evaluate("a")).rejects.toThrow('vi.mock("./db.ts") does not reach'));`,
  });
  const { code, stdout, stderr } = await app.start(["run", "--no-color"], {
    script: "node_modules/vitest/vitest.mjs",
  }).ended;
  expect([code, stdout], stderr).toEqual([0, expect.stringContaining("2 passed")]);
});
