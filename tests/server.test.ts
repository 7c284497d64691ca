import { get as httpGet } from "node:http";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { startDashboard, until } from "./support/dashboard.ts";
import {
  config,
  evalFile,
  jsonl,
  Project,
  projectWithProvider,
  upperCases,
  upperProject,
} from "./support/project.ts";

const suite = (name: string) => ({
  [`datasets/${name}/cases.jsonl`]: jsonl(upperCases(2)),
  [`src/${name}.ts`]: "export const answer = (text) => text.toUpperCase();\n",
  [`evals/${name}.eval.ts`]: evalFile(
    name,
    `dataset: "${name}", variants: { answer }, scorers: [s.exactMatch()]`,
    `import { answer } from "../src/${name}.ts";`,
  ),
});

describe("casebook dev", () => {
  const app = new Project({
    "evalite.config.ts": config(""),
    "notes.txt": "private notes",
    "datasets/scans/cases.jsonl": jsonl([{ id: "a", input: [{ $file: "a.html" }, { $file: "b.pdf" }] }]),
    "datasets/scans/a.html": "GIF89a<script>1</script>",
    "datasets/scans/b.pdf": "%PDF-1.4",
    ...suite("one"),
    ...suite("two"),
  });
  let server: Awaited<ReturnType<typeof startDashboard>>;
  beforeAll(async () => {
    server = await startDashboard(app, "dev");
    await server.settled((state) => state.last);
  });
  afterAll(() => app.remove());

  const ask = (path: string, headers = {}) =>
    new Promise((resolve, reject) =>
      httpGet(server.url, { path, headers }, async (response) =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          body: (await response.toArray()).join(""),
        }),
      ).on("error", reject),
    );
  async function afterSaving(files: Record<string, string>) {
    const { runId } = (await server.settled(() => true)).last;
    app.write(files);
    return server.settled(({ last, errors }) => last.runId > runId && errors.length === 0);
  }

  it("serves a case's files by hash, and never as a page", async () => {
    const { input } = (await server.get("datasetCase", { ref: "scans", id: "a" })).case;
    const [picture, pdf] = input.map(({ sha256 }) => `/api/files/${sha256}`);
    expect(await ask(picture)).toMatchObject({
      body: "GIF89a<script>1</script>",
      headers: {
        "content-type": "image/gif",
        "x-content-type-options": "nosniff",
        "content-security-policy": expect.stringMatching(/^sandbox; default-src 'none'/),
      },
    });
    expect((await ask(pdf)).headers["content-disposition"]).toBe("attachment");
    expect((await ask(picture, { host: "other.test" })).status).toBe(403);
    for (const name of ["0".repeat(64), "a.html"]) expect((await ask(`/api/files/${name}`)).status).toBe(404);
    expect((await server.get("dataset", { ref: "scans" })).rows[0].input).toBe('["[a.html]","[b.pdf]"]');
  });

  it("refuses a foreign Host or Origin", async () => {
    expect((await ask("/api/state", { host: "other.test" })).status).toBe(403);
    expect((await ask("/api/state", { origin: "http://other.test" })).status).toBe(403);
    expect((await ask("/api/state", { origin: server.url })).status).toBe(200);
  });

  it("sets a content security policy, and no CORS header", async () => {
    const { headers } = await ask("/");
    expect(headers["content-security-policy"]).toContain("default-src 'self'");
    expect(headers).not.toHaveProperty("access-control-allow-origin");
  });

  it("serves no file of the project", async () => {
    for (const path of ["/notes.txt", "/assets/../../notes.txt", app.path("notes.txt")])
      expect((await ask(path)).body).toContain("<title>Casebook</title>");
  });

  it("says that a port is busy", async () => {
    const { port } = new URL(server.url);
    const { code, stderr } = await app.run("view", "--port", port);
    expect([code, stderr]).toEqual([2, expect.stringContaining(`Port ${port} is in use`)]);
  });

  it("takes the next port when none was asked for, and runs nothing under view", async () => {
    const [first, second] = await Promise.all([1, 2].map(() => startDashboard(app, "view", [])));
    expect(first.url).not.toBe(second.url);
    expect((await first.post("rerun", {})).status).toBe(400);
    expect(await first.get("runs", { limit: 10 })).toHaveLength(1);
  });

  it("re-runs only the suite that imports a changed file", async () => {
    const { last } = await afterSaving({ "src/two.ts": "export const answer = (text) => text;\n" });
    expect(last.suites).toEqual(["two"]);
    expect((await server.get("rows", { runId: last.runId, suite: "two", filter: "changed" })).total).toBe(2);
  });

  it("re-runs only the suite of a changed dataset, and refuses an edit made before the change", async () => {
    const { revision } = await server.get("dataset", { ref: "one" });
    const { last } = await afterSaving({ "datasets/one/cases.jsonl": jsonl(upperCases(3)) });
    expect(last.suites).toEqual(["one"]);
    expect((await server.post("removeCase", { dataset: "one", revision, id: "c0" })).status).toBe(409);
    expect(app.read("datasets/one/cases.jsonl")).toBe(jsonl(upperCases(3)));
  });

  it("re-runs every suite when the config changes", async () => {
    const { last } = await afterSaving({ "evalite.config.ts": config("maxConcurrency: 2") });
    expect(last.suites.toSorted()).toEqual(["one", "two"]);
  });

  it("runs one case again, with one more trial each time", async () => {
    const runId = (await server.get("run", { suite: "two" })).run.id;
    const again = async () => (await server.post("rerunCase", { runId, suite: "two", id: "c1" })).json();
    expect((await again()).trials).toBe(2);
    const { suite } = await server.get("run", { runId: (await again()).runId });
    expect(suite).toMatchObject({ name: "two", cases: 1, trials: 3, partial: true });
  });

  it("counts all of a dataset's faults, though it lists only some, and counts again after a save", async () => {
    const twice = [...upperCases(310), ...upperCases(310).map((item) => ({ ...item, id: `${item.id}b` }))];
    app.write({ "datasets/twice/cases.jsonl": jsonl(twice) });
    const { faults, findings } = await server.get("health", { ref: "twice" });
    expect([faults, findings.length]).toEqual([310, 300]);
    app.write({ "datasets/twice/cases.jsonl": jsonl(upperCases(2)) });
    expect((await server.get("health", { ref: "twice" })).faults).toBe(0);
  });
});

describe("casebook dev SUITE", () => {
  const app = new Project({
    ".env": "WORD=env1\n",
    "evalite.config.ts": `globalThis.word = "config1";\n${config("")}`,
    ...suite("one"),
    ...suite("two"),
    "src/one.ts": 'export const answer = () => ["module1", globalThis.word, process.env.WORD].join();\n',
  });
  let server: Awaited<ReturnType<typeof startDashboard>>;
  beforeAll(async () => {
    server = await startDashboard(app, "dev", ["one", "--port", "0"]);
    await server.settled((state) => state.last);
  });
  afterAll(() => app.remove());

  it("runs only that suite, and takes a save that it does not read as no error", async () => {
    const events = (await fetch(`${server.url}/api/events`)).body.pipeThrough(new TextDecoderStream());
    app.write({ "datasets/two/cases.jsonl": jsonl(upperCases(3)) });
    for await (const text of events) if (text.includes("state")) break;
    expect(await server.settled(() => true)).toMatchObject({
      errors: [],
      last: { runId: 1, suites: ["one"] },
    });
  });

  it("runs the module, config and .env as they are at the save, though its process started before", async () => {
    const before = (await server.settled(() => true)).last.runId;
    app.edit("src/one.ts", "module1", "module2");
    app.edit("evalite.config.ts", "config1", "config2");
    app.edit(".env", "env1", "env2");
    const { last } = await server.settled((state) => state.last.runId > before);
    const { rows } = await server.get("rows", { runId: last.runId, suite: "one" });
    expect([last.suites, rows[0].cells[0].text]).toEqual([["one"], "module2,config2,env2"]);
  });

  it("outlives a run that is killed, and runs the next save", async () => {
    const before = (await server.settled(() => true)).last.runId;
    app.write({ "src/one.ts": 'process.kill(process.pid, "SIGKILL");\nexport const answer = () => "";\n' });
    const { errors } = await server.settled((state) => state.errors.length > 0);
    expect(errors).toEqual([expect.stringContaining("ended unexpectedly")]);
    app.write(suite("one"));
    expect((await server.settled((state) => state.last.runId > before)).errors).toEqual([]);
  });
});

it.each(["SIGTERM", "SIGKILL"])("stops the run that dev started, if dev gets %s", async (signal) => {
  const { app, provider } = await projectWithProvider(
    upperProject(4, { settings: "testTimeout: 1e6" }),
    () => ({ fault: "hang" }),
  );
  const { child, ended } = app.start(["dev", "--port", "0"]);
  await until(() => provider.requests.length === 4);
  child.kill(signal);
  // The run writes to dev's stderr, which stays open until that has ended too.
  await ended;
  expect((await app.json("runs")).runs).toMatchObject([{ status: "stopped" }]);
});
