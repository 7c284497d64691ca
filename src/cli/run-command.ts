import { CommanderError } from "commander";
import { messageOf, UserError } from "../base/errors.ts";
import { buildProgram } from "./program/program.ts";

/** Tells the user what went wrong, and gives the exit code. */
export async function reportFailure(error: unknown, args: string[]): Promise<number> {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { present, say } = await import("./output.ts");
  const known = error instanceof UserError || !(error instanceof Error);
  say([{ text: { tone: "bad", text: known ? messageOf(error) : (error.stack ?? error.message) } }], "error");
  if (args.includes("--json")) present({ json: true }, { error: messageOf(error) }, () => []);
  return 2;
}

/** Runs one command, and gives its exit code. */
export const runCommand = (args: string[]): Promise<number> =>
  buildProgram()
    .parseAsync(args, { from: "user" })
    .then(
      () => Number(process.exitCode ?? 0),
      (error: unknown) => reportFailure(error, args),
    );
