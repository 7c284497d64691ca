// The models of the structured-output tests, on one loopback provider for each worker.
import { createOpenAI } from "@ai-sdk/openai";
import { jsonSchema, Output } from "ai";
import { expect } from "vitest";
import { inScope, newScope } from "../../src/model/scope.ts";
import { askModel } from "../../src/suite/ask-model.ts";
import { missingCheck } from "../../src/suite/output.ts";
import type { Wire } from "./provider/exchange.ts";
import { type Reply, startProvider } from "./provider/index.ts";
import { inMemory } from "./trials.ts";

export const provider = await startProvider(() => "");
export const forgetRequests = () => void provider.requests.splice(0);

export const connection = { baseURL: provider.url, apiKey: "test-key" };
export const MODELS = {
  responses: "openai:gpt-4o-mini",
  chat: createOpenAI(connection).chat("gpt-4o-mini"),
  compatible: "compatible:local",
  gemini: "google:gemini-2.5-flash",
  anthropic: "anthropic:claude-sonnet-4-5",
  "anthropic-tool": "anthropic:claude-3-haiku-20240307",
};
export const NAMES = Object.keys(MODELS);
export const isStrict = (name: string) => ["responses", "chat", "compatible"].includes(name);

export function open(name: string) {
  const model = MODELS[name as keyof typeof MODELS] ?? name;
  const { models, cache } = inMemory({
    models: { it: { model, ...connection, price: { input: 1, output: 2 } } },
  });
  const language = models.get("it").language;
  async function ask(output: Output.Output, reply: Reply, how: Wire = {}) {
    provider.reply = () => reply;
    const scope = newScope(models, "task");
    const prompt = { messages: [{ role: "user", content: "Go." }] };
    const answered = await inScope(scope, () => askModel({ model: language, prompt, output, ...how }));
    return { answered: answered as Wire, step: scope.timeline.steps[0] as Wire };
  }
  return { model: language, ask, cache };
}

export const of = (schema: Wire) => Output.object({ schema });
export const entries = (record: object) => Object.entries(record).map(([key, value]) => ({ key, value }));

/** The server does not hold its replies to the schema, so this does: a provider could have written them. */
export async function expectSendable(json: unknown) {
  const { schema, protocol } = provider.requests.at(-1) as Wire;
  const text = JSON.stringify(schema).replaceAll(protocol === "gemini" ? ',"nullable":true' : "\0", "");
  expect((await missingCheck(of(jsonSchema(JSON.parse(text)))))?.(json)).toBeUndefined();
}
