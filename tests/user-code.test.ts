// The user's code shares the command's process, but decides neither its exit code nor another case's fate.
import { describe, expect, it } from "vitest";
import { openSqlite } from "../src/base/sqlite.ts";
import { toTerminal } from "../src/report/terminal.ts";
import { evalFile, jsonl, project, upperCases, variantsOf } from "./support/project.ts";
import { upper, workspace } from "./support/workspace.ts";

const suiteOf = (task, top = "", more = "") => ({
  "datasets/d/cases.jsonl": jsonl(upperCases(4)),
  "d.eval.ts": evalFile(
    "d",
    `dataset: "d", variants: { app: ${task} }, scorers: [s.exactMatch()], ${more}`,
    top,
  ),
});

describe("the exit code", () => {
  it.each([
    ["a task exits", suiteOf("() => process.exit(0)"), /process\.exit\(0\) at d\.eval\.ts:\d/],
    [
      "a task exits, and catches that",
      suiteOf(
        "(q) => { try { exit(1) } catch {} return q.toUpperCase() }",
        'import { exit } from "node:process";',
      ),
      /process\.exit\(1\)/,
    ],
    [
      "an import exits",
      { ...suiteOf("(q) => q", 'import "./cli.ts";'), "cli.ts": "process.exit();" },
      /cli\.ts:1/,
    ],
    [
      "a top-level await never settles",
      suiteOf("(q) => q", "await new Promise(() => {});"),
      /d\.eval\.ts.*never settled/,
    ],
    [
      "a listener resets it",
      suiteOf('() => { throw new Error("broken") }', 'process.on("exit", () => { process.exitCode = 0 });'),
      /broken/,
    ],
  ])("is 2, with the cause, if %s", async (_, files, cause) => {
    const { code, stdout, stderr } = await project(files).start(["run"]).ended;
    expect([code, stdout + stderr]).toEqual([2, expect.stringMatching(cause)]);
  });
});

const deep = (levels) => Array.from({ length: levels }).reduce((inner) => ({ inner }), {});
const unreadable = () => ({
  get answer() {
    throw new Error("no reading");
  },
});

it("loses one case, and no more, to an odd value", async () => {
  let reads = 0;
  const odd = {
    q0: unreadable,
    q1: () => deep(100_000),
    q2: () => Promise.reject(Object.create(null)),
    q3: () => ({ toJSON: () => (++reads > 1 ? unreadable() : "fine") }),
  };
  const { variants } = await workspace(upperCases(6)).run({
    variants: { app: (input) => (odd[input] ?? upper)(input) },
    scorers: [
      { name: "right", scorer: ({ output, expected }) => output === expected },
      { name: "odd", scorer: ({ input }) => ({ score: 1, metadata: input === "q4" ? unreadable() : {} }) },
    ],
  });
  expect(variants.app).toMatchObject({
    errors: 4,
    scores: { right: { mean: 1, scored: 2 }, odd: { unscored: 1 } },
  });
});

it("fails the gate on broken cases whose ids and variant hold a credential, and times it for JUnit", async () => {
  const name = "k9f3a77b2c1d";
  const app = project({
    "datasets/d/cases.jsonl": jsonl(
      upperCases(12).map((item, i) => ({ ...item, id: i < 6 ? `${name}-${i}` : item.id })),
    ),
    "d.eval.ts": evalFile(
      "d",
      `dataset: "d", deterministic: true, scorers: [s.exactMatch()],
       variants: { ${name}: (q, { id }) => (process.env.BREAK && id.startsWith("k") ? "::error::${name} ##[error]" : q.toUpperCase()) }`,
    ),
  });
  app.env.PARTITION_KEY = name;
  await app.library.baseline();
  Object.assign(app.env, { BREAK: "1", GITHUB_ACTIONS: "true" });
  const { code, json, stdout } = await app.run("gate", "--json", "--junit", "gate.xml");
  expect([code, json.broken[0].variant, json.broken[0].cases[0]]).toMatchObject([
    1,
    name,
    { id: `${name}-0`, output: "::error::[redacted] ##[error]" },
  ]);
  expect(stdout).not.toMatch(/::error::|##\[/);
  expect(app.read("gate.xml").match(/<test\w+ (?![^>]*time="\d+\.\d+")/g)).toBeNull();
});

it("prints no command to a CI runner's log", () => {
  const text = "::error::a\n  ::add-mask::b ##[error]c ##vso[task.complete] std::vector";
  expect(toTerminal([{ text }], { colour: false, width: 80, readsCommands: true })).toBe(
    ": :error::a\n  : :add-mask: :b ## [error]c ## vso[task.complete] std::vector",
  );
});

it("reports a run whose stored results are fewer than its planned trials", async () => {
  const { app, run, open } = workspace(upperCases(3));
  await open({ variants: { app: upper } });
  const database = openSqlite(app.path(".casebook/casebook.db"));
  database.exec(
    "CREATE TRIGGER lose BEFORE INSERT ON results WHEN NEW.case_id = 'c1' BEGIN SELECT RAISE(IGNORE); END",
  );
  database.close();
  const { id, store } = await run({ variants: { app: upper } });
  expect(store.runs.get(id).problems).toEqual([
    expect.stringContaining("3 trials were planned, but 2 are reported"),
  ]);
});

it("sees that a killed run is dead although its pid is in use, and will not resume it with another schema", async () => {
  const app = project(
    suiteOf(
      '(q) => (process.env.DIE ? process.kill(process.pid, "SIGKILL") : q.toUpperCase())',
      'import { Output } from "ai";',
      'output: Output.choice({ options: ["Q0", "Q1", "Q2", "Q3"] })',
    ),
  );
  app.env.DIE = "1";
  await app.run("run");
  app.env.DIE = "";
  const database = openSqlite(app.path(".casebook/casebook.db"));
  database.exec(`UPDATE runs SET info = json_set(info, '$.pid', ${process.pid})`);
  database.close();
  app.edit("d.eval.ts", '"Q3"]', '"Q3", "Q4"]');
  expect((await app.run("run", "--resume")).stderr).toContain("its output and schema have changed");
  app.edit("d.eval.ts", ', "Q4"', "");
  const resumed = await app.library.evaluate([], { resume: true });
  expect([resumed.runId, variantsOf(resumed).app.scores.exactMatch.mean]).toEqual([1, 1]);
});
