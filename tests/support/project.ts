import { type ChildProcess, spawn } from "node:child_process";
import { setMaxListeners } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { libraryOn } from "./library.ts";
import type { Wire } from "./provider/exchange.ts";
import { type Provider, startProvider } from "./provider/index.ts";
import { type Printed, runInReusedCli } from "./reused-cli.ts";

export const REPO = path.resolve(import.meta.dirname, "../..");
export const CLI = path.join(REPO, "dist/src/cli/main.js");

/** A package may read its variables once, on loading, as `openai` of "@ai-sdk/openai" does its base URL. */
const READS_ON_LOADING =
  /(?<!{ createOpenAI } )(from |import\(?|require\()\s*["'](?![./]|node:|casebook|evalite|(ai|zod|vitest)["'])/;
/** Node and OpenTelemetry read these once in a process. */
const READ_ONCE = /^(NODE_(?!COMPILE_CACHE)|OTEL_|TZ$)/;

export interface Ended extends Printed {
  /** stdout, parsed. */
  json: Wire;
}

export interface Started {
  child: ChildProcess;
  ended: Promise<Ended>;
  /** What has been printed so far, on either stream. */
  printed(): string;
}

const withJson = (printed: Printed) =>
  Object.defineProperty(printed, "json", { get: () => JSON.parse(printed.stdout) }) as Ended;

export const jsonl = (rows: unknown[]) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");

/** A user's project in a temporary folder, with Casebook installed, and no key or setting of this machine. */
export class Project {
  readonly root = realpathSync(mkdtempSync(path.join(tmpdir(), "casebook-")));
  readonly env: Record<string, string> = {
    PATH: process.env.PATH ?? "",
    HOME: this.root,
    NODE_COMPILE_CACHE: path.join(tmpdir(), "casebook-compile-cache"),
  };
  /** For tests to which the CLI adds nothing: no exit code, printed text or signal. */
  readonly library = libraryOn(this);
  #newProcesses = process.env.CASEBOOK_TEST_NEW_PROCESSES === "1";
  readonly #removed = new AbortController();

  constructor(files: Record<string, string | Buffer> = {}) {
    setMaxListeners(0, this.#removed.signal);
    mkdirSync(this.path("node_modules"));
    for (const name of readdirSync(path.join(REPO, "node_modules")).filter((name) => !name.startsWith("."))) {
      symlinkSync(path.join(REPO, "node_modules", name), this.path("node_modules", name));
    }
    symlinkSync(REPO, this.path("node_modules", "casebook"));
    this.write({ "package.json": '{ "type": "module" }', ...files });
  }

  path(...parts: string[]) {
    return path.join(this.root, ...parts);
  }

  write(files: Record<string, string | Buffer>) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
      if (/\.\w?[jt]sx?$/.test(name) && READS_ON_LOADING.test(`${content}`)) this.#newProcesses = true;
    }
  }

  read(name: string) {
    return readFileSync(this.path(name), "utf8");
  }

  has(name: string) {
    return existsSync(this.path(name));
  }

  /** Replaces text in a file, and fails if it is not there. */
  edit(name: string, from: string, to: string) {
    if (!this.read(name).includes(from)) throw new Error(`${name} does not hold ${from}`);
    this.write({ [name]: this.read(name).replace(from, () => to) });
  }

  /** Starts the CLI, or another script, in a new process. */
  start(args: string[], { input, script = CLI }: { input?: string | Buffer; script?: string } = {}): Started {
    const child = spawn(process.execPath, [script, ...args], { cwd: this.root, env: this.env });
    this.#removed.signal.addEventListener("abort", () => child.kill("SIGKILL"));
    child.stdin.on("error", () => {}).end(input);
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text) => {
      stdout += text;
    });
    child.stderr.setEncoding("utf8").on("data", (text) => {
      stderr += text;
    });
    const ended = new Promise<Ended>((resolve) =>
      child.on("close", (code) => resolve(withJson({ code, stdout, stderr }))),
    );
    return { child, ended, printed: () => stdout + stderr };
  }

  /**
   * Runs the built CLI, in a kept process where that makes no difference. A test of how a process ends, or of
   * what it loads, calls `start`.
   */
  async run(...args: string[]): Promise<Ended> {
    if (this.#newProcesses || Object.keys(this.env).some((name) => READ_ONCE.test(name)))
      return this.start(args).ended;
    return withJson(await runInReusedCli(args, this.root, this.env, this.#removed.signal));
  }

  /** Runs the CLI with --json, and fails unless it exits with 0. */
  async json(...args: string[]): Promise<Wire> {
    const ended = await this.run(...args, "--json");
    if (ended.code !== 0)
      throw new Error(
        `casebook ${args.join(" ")} exited with ${ended.code}: ${ended.stderr}\n${ended.stdout.match(/"(message|error)": .*/g)?.join("\n")}`,
      );
    return ended.json;
  }

  remove() {
    this.#removed.abort();
    // The run that `dev` started outlives it by a moment, and may add a file. `maxRetries` would not list the folder again.
    for (let tries = 1; ; tries++) {
      try {
        return rmSync(this.root, { recursive: true, force: true });
      } catch (error) {
        if (tries === 10) throw error;
      }
    }
  }
}

/** A project that is removed when the test ends. */
export function project(files: Record<string, string | Buffer> = {}): Project {
  const made = new Project(files);
  onTestFinished(() => made.remove());
  return made;
}

/** A project whose keys and base URLs aim every provider at a loopback server. */
export async function projectWithProvider(files: Record<string, string | Buffer>, reply: Provider["reply"]) {
  const provider = await startProvider(reply);
  onTestFinished(() => provider.close());
  const app = project(files);
  Object.assign(app.env, provider.env);
  return { app, provider };
}

export const config = (options: string) =>
  `import { defineConfig } from "casebook/config";\nexport default defineConfig({\n${options}\n});\n`;

/** An eval file with one suite. All built-in scorers are in scope as `s`. */
export const evalFile = (name: string, options: string, top = "") =>
  `import { suite } from "casebook";\nimport * as s from "casebook/scorers";\n${top}\nsuite("${name}", {\n${options}\n});\n`;

/** Cases "q0", "q1", … whose right answers are "Q0", "Q1", … */
export const upperCases = (n: number) =>
  Array.from({ length: n }, (_, i) => ({
    id: `c${i}`,
    input: `q${i}`,
    expected: `Q${i}`,
    category: i % 2 ? "odd" : "even",
  }));

/** A suite "upper" that asks the model "mini" each of `n` such cases. */
export const upperProject = (n: number, { suite = "", settings = "" } = {}) => ({
  "evalite.config.ts": config(`models: { mini: "openai:gpt-4o-mini" },\n${settings}`),
  "datasets/upper/cases.jsonl": jsonl(upperCases(n)),
  "prompts/plain.yaml": 'user: "{{ input }}"\n',
  "evals/upper.eval.ts": evalFile(
    "upper",
    `dataset: "upper",\nprompts: ["plain"],\nmodels: ["mini"],\nscorers: [s.exactMatch()],\n${suite}`,
  ),
});

/** The variants of a run's suite, by name. */
export const variantsOf = (report: Wire, index = 0): Record<string, Wire> =>
  Object.fromEntries(report.suites[index].variants.map((variant: Wire) => [variant.name, variant]));
