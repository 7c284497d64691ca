// Answers tool calls from the case or from a recording, so that an agent's eval repeats and has no side effects.
import { existsSync, mkdirSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { check, closedObject } from "../../base/check.ts";
import { getOrCreate } from "../../base/collections.ts";
import { codeOf, messageOf, place, UserError } from "../../base/errors.ts";
import { readText } from "../../base/files.ts";
import { fingerprint } from "../../base/hash.ts";
import { canonical, isRecord, ownCopy, sameJson, toJson } from "../../base/json.ts";
import { parseJsonLines } from "../../base/parse-json.ts";
import { findRoot } from "../../base/project-root.ts";
import { noteRead } from "../../base/reads.ts";
import { appendWhole } from "../../base/replace-file.ts";
import { redactedPayload } from "../../base/secrets.ts";
import { excerpt } from "../../base/words.ts";
import { Stopped } from "../../model/failures.ts";
import { currentScope, type Models, type Scope, type Timeline } from "../../model/scope.ts";
import { messageList, readMessages, resultOf, toolCallsIn } from "../../prompt/messages.ts";

export interface ReplayOptions {
  /** JSON Lines, from the project's root. Without it, only the case's `metadata.toolResults` answer. */
  file?: string;
  /** Whether a call with no recording runs its tool, and is recorded. By default it does, except in CI. */
  record?: boolean;
}

const resultFields = {
  tool: z.string(),
  input: z.unknown().optional(),
  output: z.unknown().optional(),
  error: z.string().optional(),
};
const hasResult = ({ output, error }: ToolResult): boolean => output !== undefined || error !== undefined;
const NO_RESULT = { path: ["output"], error: 'is missing. Add it, or an "error"' };
const cannedSchema = z.array(closedObject(resultFields).refine(hasResult, NO_RESULT));
const rowSchema = z
  .object({ case: z.string(), caseHash: z.string(), repeat: z.int().optional(), ...resultFields })
  .refine(hasResult, NO_RESULT);

/** Node's codes for a connection that failed. A tool may pass on its message alone. */
const NETWORK_FAULT =
  /fetch failed|socket hang up|\b(E(CONN[A-Z]+|TIMEDOUT|NOTFOUND|AI_AGAIN|PIPE|(HOST|NET)UNREACH)|UND_ERR_(SOCKET|\w+_TIMEOUT))\b/;

/** Clients wrap the error in their own, so its causes count too. */
function isNetworkFault(error: unknown, depth = 0): boolean {
  if (NETWORK_FAULT.test(`${codeOf(error)} ${messageOf(error)}`)) return true;
  if (!(error instanceof Error) || depth > 8) return false;
  return (
    error.name === "TimeoutError" || (error.cause !== undefined && isNetworkFault(error.cause, depth + 1))
  );
}

type ToolResult = { output?: unknown; error?: string };
type Row = z.infer<typeof rowSchema>;
type CurrentCase = NonNullable<Scope["case"]>;

const keyOf = (row: Omit<Row, keyof ToolResult>): string =>
  canonical([row.case, row.caseHash, row.tool, row.input, row.repeat ?? 0]);
const asStored = (value: unknown): unknown => JSON.parse(redactedPayload(value ?? null));
const isCi = (): boolean => !["", "0", "false"].includes(process.env.CI ?? "");

/** One file's results. A call that is still running is here too, so that all variants and trials share it. */
class Recording {
  readonly results = new Map<string, ToolResult | Promise<ToolResult>>();
  readonly #file: string;
  #endsLine: boolean;

  constructor(file: string) {
    this.#file = file;
    const text = existsSync(file) ? readText(file) : "";
    this.#endsLine = text === "" || text.endsWith("\n");
    for (const { value, line } of parseJsonLines(text, file)) {
      const row = check(rowSchema, value, () => place(file, line));
      this.results.set(keyOf(row), row);
    }
  }

  append(row: Row): Row {
    mkdirSync(path.dirname(this.#file), { recursive: true });
    appendWhole(this.#file, `${this.#endsLine ? "" : "\n"}${JSON.stringify(row)}\n`);
    this.#endsLine = true;
    return row;
  }
}

/** By command and by trial, since tools may be wrapped afresh for each case or each turn. */
const recordings = new WeakMap<Models, Map<string, Recording>>();
const callCounts = new WeakMap<Timeline, Map<string, number>>();

function cannedResults({ id, metadata }: CurrentCase): z.infer<typeof cannedSchema> {
  const where = `Case "${id}", metadata.toolResults`;
  const given = metadata?.toolResults ?? [];
  const messages = messageList(given);
  if (!messages) return check(cannedSchema, given, () => where);
  return toolCallsIn(readMessages(messages, where)).flatMap(({ toolName, input, output }) =>
    output ? [{ tool: toolName, input, ...resultOf(output) }] : [],
  );
}

/** The result as it will replay, so that the model is sent the same text now and then. */
async function execute(run: () => unknown): Promise<ToolResult & { isPassing?: boolean }> {
  let output: unknown;
  try {
    output = await run();
    // A tool that streams ends with its result.
    if (isRecord(output) && Symbol.asyncIterator in output)
      for await (const latest of output as AsyncIterable<unknown>) output = latest;
  } catch (error) {
    return { error: String(asStored(messageOf(error))), isPassing: isNetworkFault(error) };
  }
  return { output: asStored(output) };
}

interface ToolCall {
  tool: string;
  input: unknown;
  run?: () => unknown;
  signal?: AbortSignal;
}

/** Throws where the outcome is not the tool's own doing, since that must not replay for ever. */
async function recordable(
  run: () => unknown,
  { timeline, models }: Scope,
  signal?: AbortSignal,
): Promise<ToolResult> {
  const before = timeline.steps.length;
  const { isPassing, ...result } = await execute(run);
  if (timeline.stopped) throw timeline.stopped;
  if (result.error === undefined) return result;
  // Ctrl-C also ends a tool's server.
  models.signal.throwIfAborted();
  const lastCall = timeline.steps.slice(before).findLast(({ kind }) => kind === "model");
  if (signal?.aborted || lastCall?.error || isPassing) throw new Error(lastCall?.error ?? result.error);
  return result;
}

function resultFor(
  { tool, input, run, signal }: ToolCall,
  { file, record = !isCi() }: ReplayOptions,
  scope: Scope & { case: CurrentCase },
): ToolResult | Promise<ToolResult> {
  const { case: item, timeline, models } = scope;
  const counts = getOrCreate(callCounts, timeline, () => new Map<string, number>());
  function earlierCalls(...match: unknown[]): number {
    const key = canonical(match);
    const earlier = counts.get(key) ?? 0;
    counts.set(key, earlier + 1);
    return earlier;
  }
  const repeat = earlierCalls(tool, input);

  const own = cannedResults(item).filter((each) => each.tool === tool);
  const exact = own.filter((each) => each.input !== undefined && sameJson(each.input, input));
  const canned = exact.length > 0 ? exact : own.filter((each) => each.input === undefined);
  const answer = canned[exact.length > 0 ? repeat : earlierCalls(tool)] ?? canned.at(-1);
  if (answer) return answer;

  const missing = `There is no result for ${tool}(${excerpt(toJson(input), 200)})`;
  if (!file) throw new UserError(`${missing}. Add one to the case's metadata.toolResults.`);
  const files = getOrCreate(recordings, models, () => new Map<string, Recording>());
  const recording = getOrCreate(files, file, () => new Recording(file));
  // Tools are often made from the case, so what they gave for an earlier input says nothing of this one.
  const row = {
    ...{ case: item.id, caseHash: fingerprint(item.input) },
    ...{ tool, input: asStored(input), repeat: repeat || undefined },
  };
  return getOrCreate(recording.results, keyOf(row), () => {
    if (!run) throw new UserError(`${missing}. Add one to the case's metadata.toolResults.`);
    if (!record)
      throw new UserError(
        `${missing} in ${place(file)}. Record it by a run outside CI, and commit the file.`,
      );
    return recordable(run, scope, signal).then(
      (result) => recording.append({ ...row, ...result }),
      (error: unknown) => {
        recording.results.delete(keyOf(row));
        throw error;
      },
    );
  });
}

/** The same tools, each answered by name and arguments: from the case, or else from a recording. */
export function replayTools<Tools extends Record<string, object>>(
  tools: Tools,
  { file: given, record }: ReplayOptions = {},
): Tools {
  const file = given && path.resolve(currentScope()?.models.root ?? findRoot(), given);
  if (file) noteRead(file);
  const entries = Object.entries(tools).map(([tool, definition]) => {
    const own = "execute" in definition ? definition.execute : undefined;
    // The provider runs this one, and the cache replays it with the model's answer.
    if (!own && "type" in definition && definition.type === "provider") return [tool, definition];
    async function replayed(input: unknown, ...rest: unknown[]): Promise<unknown> {
      const scope = currentScope();
      if (!scope?.case) throw new UserError("replayTools() works only in a suite's task or variant.");
      const run = typeof own === "function" ? () => own.call(definition, input, ...rest) : undefined;
      const signal = (rest[0] as { abortSignal?: AbortSignal } | undefined)?.abortSignal;
      let result: ToolResult;
      try {
        result = await resultFor(
          { tool, input, run, signal },
          { file, record },
          { ...scope, case: scope.case },
        );
      } catch (error) {
        // The AI SDK would pass this to the model as the tool's own failure, and the answer would be scored.
        scope.timeline.failure ??= error;
        // The call may have been another trial's.
        if (error instanceof Stopped) scope.timeline.stopped = error;
        throw error;
      }
      if (result.error !== undefined) throw new Error(result.error);
      return ownCopy(result.output);
    }
    return [tool, { ...definition, execute: replayed }];
  });
  return Object.fromEntries(entries);
}
