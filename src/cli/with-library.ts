import { setFlagsFromString } from "node:v8";
import { trace } from "@opentelemetry/api";
import { messageOf, UserError } from "../base/errors.ts";
import { findRoot } from "../base/project-root.ts";
import type { TrialLog } from "../integrations/otel/tracing.ts";
import { Tracing } from "../integrations/otel/tracing.ts";
import type { FrontDoorOptions } from "../library/open.ts";
import { withProxyAndNoTimeout } from "../model/fetch.ts";
import type { Session, SessionOptions } from "../run/session.ts";
import { exitWith, onExitAttempt } from "./exit.ts";
import { log, logAsJson, logs, notice, reserveStdout } from "./output.ts";
import { showProgress } from "./progress.ts";

const GRACE_MS = 2000;

const logTrial: TrialLog = ({ suite, variant }, { caseId, trial, error, scores, latencyMs }, span) => {
  const named = suite.scorers.infos().map(({ name }, index) => [name, scores[index] ?? null]);
  const fields = {
    suite: suite.name,
    variant: variant.info.name,
    case: caseId,
    trial,
    latencyMs,
    scores: Object.fromEntries(named),
  };
  log(error === undefined ? "info" : "error", error ?? "Case done.", fields, span);
};

export interface CallFlags extends Pick<SessionOptions, "cache" | "maxCost" | "batch"> {
  logFormat?: string;
}

/**
 * Makes the process ready for a command that loads the project's code and may call models, and gives `call`
 * the library's options for it. Ctrl-C stops the command, and keeps what is done.
 */
export async function withLibrary<T>(
  { cache, maxCost, batch, logFormat }: CallFlags,
  call: (options: FrontDoorOptions) => Promise<T>,
): Promise<T> {
  if (logFormat === "json") logAsJson();
  else reserveStdout();
  // Requests make much garbage, and by default V8 lets the heap grow to four times what is live.
  setFlagsFromString("--heap-growing-percent=40");
  // A model object brings its own client, which may keep the `fetch` that it finds when it is made.
  globalThis.fetch = withProxyAndNoTimeout(globalThis.fetch);
  const stopping = new AbortController();
  onExitAttempt((message) => stopping.abort(new UserError(message)));

  async function instrument(session: Session): Promise<void> {
    const tracing = await Tracing.open(
      (message) => session.notify(message),
      logs.json ? logTrial : undefined,
    );
    session.tracer = tracing;
    logs.span = () => (trace.getActiveSpan() ?? tracing?.root)?.spanContext();
    process.on("SIGINT", () => (stopping.signal.aborted ? exitWith(2) : stopping.abort()));
    // Under `dev` a SIGTERM follows the first signal at once, so the run gets a moment to be stored.
    process.on("SIGTERM", () =>
      stopping.signal.aborted ? setTimeout(exitWith, GRACE_MS, 2).unref() : stopping.abort(),
    );
    // A promise that a task left behind must not take the other cases down.
    process.on("unhandledRejection", (error) =>
      session.notify(`A promise that nothing awaited failed: ${messageOf(error)}`),
    );
  }
  const progress = showProgress();
  const { signal } = stopping;
  return call({
    root: findRoot(),
    cache,
    maxCost,
    batch,
    signal,
    instrument,
    onNotice: notice,
    onProgress: progress.update,
  }).finally(progress.end);
}
