// Most of a short command's time is loading, so commands take turns in a process that is kept between tests.
import { type ChildProcess, fork } from "node:child_process";
import type { Socket } from "node:net";
import path from "node:path";

const MARK = "\0exit code ";

export interface Printed {
  code: number | null;
  stdout: string;
  stderr: string;
}

const idle = new Set<ChildProcess>();

function start(env: Record<string, string>): ChildProcess {
  const { PATH, NODE_COMPILE_CACHE } = env;
  const child = fork(path.join(import.meta.dirname, "reused-cli-child.js"), {
    env: { PATH, NODE_COMPILE_CACHE },
    execArgv: process.execArgv.filter((flag) => flag.includes("semi-space")),
    silent: true,
  });
  child.stdin?.end();
  for (const handle of [child, child.channel, child.stdout as Socket, child.stderr as Socket])
    handle?.unref();
  return child.on("exit", () => idle.delete(child));
}

/** `signal` kills the command if it is still running. */
export function runInReusedCli(
  args: string[],
  root: string,
  env: Record<string, string>,
  signal: AbortSignal,
): Promise<Printed> {
  const [child = start(env)] = idle;
  idle.delete(child);
  const printed = { stdout: "", stderr: "" };
  const tails = { stdout: "", stderr: "" };
  const kill = () => child.kill("SIGKILL");
  signal.addEventListener("abort", kill);
  return new Promise((resolve) => {
    function end(code: number | null, cut?: number) {
      signal.removeEventListener("abort", kill);
      for (const stream of [child.stdout, child.stderr]) stream?.removeAllListeners("data");
      child.off("close", onClose);
      resolve({ code, stdout: printed.stdout.slice(0, cut), stderr: printed.stderr.slice(0, cut) });
    }
    const onClose = (code: number | null) => end(code);
    child.on("close", onClose);
    for (const name of ["stdout", "stderr"] as const) {
      child[name]?.setEncoding("utf8").on("data", (text) => {
        printed[name] += text;
        tails[name] = (tails[name] + text).slice(-MARK.length - 1);
        if (!Object.values(tails).every((tail) => tail.startsWith(MARK))) return;
        idle.add(child);
        end(Number(tails.stderr.at(-1)), -MARK.length - 1);
      });
    }
    child.send({ args, root, env, mark: MARK });
  });
}
