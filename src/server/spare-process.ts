import { type ChildProcess, spawn } from "node:child_process";
import { packagePath } from "../base/project-root.ts";

/** Long enough for a command to make its first calls before the next spare competes for the processor. */
const REFILL_MS = 600;

/** Keeps one CLI process started and waiting, so that a command does not wait for Node to load Casebook. */
export class SpareProcess {
  readonly #root: string;
  #keepsOne: boolean;
  #waiting?: ChildProcess;
  #refill?: NodeJS.Timeout;

  constructor(root: string, keepsOne: boolean) {
    this.#root = root;
    this.#keepsOne = keepsOne;
  }

  /** Runs the CLI with these arguments, in a process that has run nothing before. */
  start(args: string[]): ChildProcess {
    const child = this.#waiting?.connected ? this.#waiting : this.#spawn();
    child.send(args);
    this.#waiting = undefined;
    clearTimeout(this.#refill);
    this.#refill = setTimeout(() => this.#fill(), REFILL_MS).unref();
    return child.once("exit", () => this.#fill());
  }

  /** For when the packages that it has loaded may have been replaced. */
  discard(): void {
    this.#waiting?.kill("SIGKILL");
    this.#waiting = undefined;
  }

  close(): void {
    this.#keepsOne = false;
    this.discard();
  }

  #fill(): void {
    if (this.#keepsOne) this.#waiting ??= this.#spawn();
  }

  #spawn(): ChildProcess {
    // A process that fails to start ends its output, which is how its job hears of it.
    return spawn(process.execPath, [packagePath("dist/src/cli/spare.js")], {
      cwd: this.#root,
      stdio: ["ignore", "pipe", "inherit", "ipc"],
    }).on("error", () => {});
  }
}
