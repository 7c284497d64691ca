#!/usr/bin/env node
import module from "node:module";
import { codeOf } from "../base/errors.ts";
import { exitWith, guardExitCode } from "./exit.ts";
import { reportFailure, runCommand } from "./run-command.ts";

const args = process.argv.slice(2);
const { stdout, stderr } = process;
const flushes = [stdout.write.bind(stdout), stderr.write.bind(stderr)];

// Node 22 and newer can keep compiled modules between starts.
(module as { enableCompileCache?(): unknown }).enableCompileCache?.();
guardExitCode();
// `casebook … | head` closes the pipe early, which is no fault.
stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") exitWith(2);
});
// Node's own exit code for this is 1, which would read as "quality fell short".
process.on("uncaughtException", (error) => void reportFailure(error, args).finally(() => exitWith(2)));

const code = await runCommand(args);
// A user's code may leave a timer or a socket open.
await Promise.all(flushes.map((write) => new Promise((resolve) => write("", resolve))));
exitWith(code);
