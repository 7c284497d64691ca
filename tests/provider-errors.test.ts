// Errors and quirks of real servers, with the bodies that their makers document or their users report.

import { once } from "node:events";
import { createServer, request } from "node:http";
import { json } from "node:stream/consumers";
import { generateText, Output } from "ai";
import { Factuality } from "autoevals";
import { Agent, getGlobalDispatcher, setGlobalDispatcher } from "undici";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { rubric } from "../scorers/index.ts";
import { installAutoevalsClient } from "../src/integrations/autoevals/client.ts";
import { ambientScope } from "../src/library/ambient.ts";
import { ollamaURL } from "../src/model/providers.ts";
import { proxyFor } from "../src/model/proxy.ts";
import { router } from "../src/model/router.ts";
import { config, projectWithProvider, upperProject, variantsOf } from "./support/project.ts";
import { asker, loopback } from "./support/trials.ts";

installAutoevalsClient(ambientScope);

async function listen(handler) {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const forward = (incoming, response, to) =>
  incoming.pipe(
    request(to, { method: incoming.method, headers: incoming.headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    ),
  );

const anthropicError = (type, message, details?) => ({ type: "error", error: { type, message, details } });
const DAILY_QUOTA = {
  error: {
    code: 429,
    message: "You exceeded your current quota.",
    status: "RESOURCE_EXHAUSTED",
    details: [
      { violations: [{ quotaId: "GenerateRequestsPerDayPerProjectPerModel-FreeTier" }] },
      { retryDelay: "36s" },
    ],
  },
};

describe("a model that cannot answer", () => {
  it.each([
    ["google:m", 429, DAILY_QUOTA],
    [
      "anthropic:m",
      429,
      anthropicError("rate_limit_error", "Over.", { error_code: "enforced_spend_limit_reached" }),
    ],
    [
      "anthropic:m",
      400,
      anthropicError("invalid_request_error", "You have reached your specified API usage limits."),
    ],
    ["compatible:m", 429, { error: { message: "Rate limit exceeded: free-models-per-day", code: 429 } }],
    ["compatible:m", 402, { error: { message: "Insufficient Balance" } }],
    [
      "google:m",
      404,
      { error: { code: 404, message: "models/m is not found for API version v1beta", status: "NOT_FOUND" } },
    ],
    ["anthropic:m", 404, anthropicError("not_found_error", "model: m")],
    [
      "ollama:m",
      404,
      { error: { message: "model 'm' not found", type: "not_found_error", param: null, code: null } },
    ],
    ["compatible:m", 400, { error: { message: "m is not a valid model ID", code: 400 } }],
    ["compatible:m", 400, { error: { message: "Model Not Exist" } }],
  ])("is asked once: %s %i %j", async (id, status, body) => {
    const { at, provider } = await loopback(() => ({ status, body }));
    const ask = asker({ maxRetries: 4, models: { m: at(id) } });
    for (const input of ["a", "b", "c"])
      expect((await ask({ model: "m" }, { input })).error).toMatch(
        new RegExp(`^m was stopped. HTTP ${status}`),
      );
    expect(provider.requests).toHaveLength(1);
  });

  it("stops in mid-run with one message, and --resume asks only what is left", async () => {
    const files = {
      ...upperProject(30),
      "evalite.config.ts": config('models: { mini: "google:m" }, maxConcurrency: 2'),
    };
    const { app, provider } = await projectWithProvider(files, ({ user }) =>
      provider.requests.length > 10 ? { status: 429, body: DAILY_QUOTA } : user.toUpperCase(),
    );
    const { code, json: report } = await app.run("run", "--json");
    expect([code, variantsOf(report)["plain/mini"].errorMessages]).toMatchObject([
      2,
      [{ trials: 20, message: expect.stringContaining("quota") }],
    ]);
    expect(report.notices).toEqual([expect.stringContaining("--resume")]);
    expect(provider.requests.splice(0).length).toBeLessThanOrEqual(12);
    provider.reply = ({ user }) => user.toUpperCase();
    const resumed = await app.run("run", "--resume", "--json");
    expect([resumed.code, resumed.json.runId, provider.requests.length]).toEqual([0, 1, 20]);
    expect(resumed.stderr).not.toContain("already finished");
  });
});

describe("an error of one request", () => {
  it.each([
    [400, { error: "context too long" }, "HTTP 400: context too long"],
    [400, { object: "error", message: "too many tokens" }, "HTTP 400: too many tokens"],
    [422, { detail: [{ msg: "Field required", input: "my monthly limit" }] }, "HTTP 422: Field required"],
    [
      400,
      { error: { message: "Provider returned error", metadata: { raw: '{"message":"bad"}' } } },
      "HTTP 400: Provider returned error: bad",
    ],
    [413, "<html><h1>Too Large</h1></html>", "HTTP 413: Too Large"],
    [
      402,
      { error: { message: "Too dear", metadata: { reason: "weight_exceeds_budget" } } },
      "HTTP 402: Too dear",
    ],
  ])("gives the server's own reason, and stops nothing: %i %j", async (status, body, error) => {
    const { at } = await loopback(({ user }) => (user === "bad" ? { status, body } : "fine"));
    const ask = asker({ models: { m: at("compatible:m") } });
    expect((await ask({ model: "m" }, { input: "bad" })).error).toBe(error);
    expect((await ask({ model: "m" })).output).toBe("fine");
  });

  it("is retried if it is a 402 that names a wait", async () => {
    const { at, provider } = await loopback(() =>
      provider.requests.length === 1 ? { status: 402, headers: { "retry-after": "0" } } : "fine",
    );
    expect((await asker({ maxRetries: 1 })({ model: at("compatible:m") })).output).toBe("fine");
  });
});

describe("the judges' temperature", () => {
  const onlyOne = ({ body, tools, system }) =>
    (body.temperature ?? 1) !== 1
      ? { status: 400, text: "invalid temperature: only 1 is allowed for this model" }
      : tools.length > 0
        ? { toolCalls: [{ name: tools[0], input: { reasons: "Same.", choice: "C" } }] }
        : system.startsWith("Choose")
          ? "m"
          : "Verdict: pass";
  const asking = { expected: "a", scorers: [rubric("Is right"), Factuality] };
  const sent = (provider) => provider.requests.map(({ body }) => body.temperature);

  it("is the user's, for autoevals and routers too", async () => {
    const { at, provider } = await loopback(onlyOne);
    const m = at("compatible:m", { settings: { temperature: 1 } });
    const judge = router({ models: ["m"], classifier: { model: "m", routes: { m: "All" } } });
    expect((await asker({ models: { m }, judge })(() => "a", asking)).scores).toEqual([1, 1]);
    expect(sent(provider)).toEqual([1, 1, 1, 1]);
  });

  it("is left out, from then on, where the server refuses our 0", async () => {
    const { at, provider } = await loopback(onlyOne);
    expect((await asker({ judge: at("compatible:m") })(() => "a", asking)).scores).toEqual([1, 1]);
    expect(sent(provider)).toEqual([0, undefined, undefined]);
  });

  it("is never left out of a call that asked for it", async () => {
    const { at } = await loopback(onlyOne);
    const { error } = await asker()({ model: at("compatible:m", { settings: { temperature: 0 } }) });
    expect(error).toContain("only 1 is allowed");
  });

  it("causes no warning on a model that ignores it", async () => {
    const { at } = await loopback(onlyOne);
    const ask = asker({ judge: at("openai:gpt-6-luna") });
    expect([(await ask(() => "a", asking)).scores, [...ask.notices]]).toEqual([[1, 1], []]);
  });
});

describe("a server that takes only part of the protocol", () => {
  const verdict = { reasons: "Same.", choice: "C" };
  const asking = { expected: "a", scorers: [Factuality] };

  it("is told that a tool is required, where it refuses a named one", async () => {
    const { at, provider } = await loopback(({ body, tools }) =>
      typeof body.tool_choice === "object"
        ? {
            status: 400,
            body: {
              error: "Invalid tool_choice type: 'object'. Supported string values: none, auto, required",
            },
          }
        : { toolCalls: [{ name: tools[0], input: verdict }] },
    );
    expect((await asker({ judge: at("compatible:m") })(() => "a", asking)).scores).toEqual([1]);
    expect(provider.requests.at(-1).body.tool_choice).toBe("required");
  });

  it("is asked for a judge's verdict as JSON, where it has no tools", async () => {
    const { at } = await loopback(({ tools }) =>
      tools.length > 0 ? { status: 400, text: "m:latest does not support tools" } : { json: verdict },
    );
    expect((await asker({ judge: at("ollama:m") })(() => "a", asking)).scores).toEqual([1]);
  });

  it("is asked for JSON in the prompt, with a notice, where it has no JSON mode", async () => {
    const { at, provider } = await loopback(({ jsonMode }) =>
      jsonMode
        ? { status: 400, body: { error: "'response_format.type' must be 'json_schema' or 'text'" } }
        : { json: [1] },
    );
    const ask = asker();
    const task = async (prompt, { model }) =>
      (await generateText({ model, prompt, output: Output.json() })).output;
    expect((await ask({ model: at("compatible:m"), task })).output).toEqual([1]);
    expect([provider.requests.at(-1).system, [...ask.notices]]).toEqual([
      expect.stringContaining("JSON"),
      [expect.stringContaining("no JSON mode")],
    ]);
  });
});

describe("addresses", () => {
  it.each([
    [undefined, "http://127.0.0.1:11434/v1"],
    [":11434", "http://127.0.0.1:11434/v1"],
    ["::1", "http://[::1]:11434/v1"],
    ["[::1]:99", "http://[::1]:99/v1"],
    ["localhost/", "http://localhost:11434/v1"],
    ['"localhost:99"', "http://localhost:99/v1"],
    ["https://localhost/ollama/v1/", "https://localhost/ollama/v1"],
  ])("reads OLLAMA_HOST=%s", (host, url) => expect(ollamaURL(host)).toBe(url));

  it.each([
    ["anthropic:m", "", "/v1/messages"],
    ["anthropic:m", "/gateway/", "/gateway/v1/messages"],
    ["anthropic:m", "/gateway", "/gateway/messages"],
    ["compatible:m", "", "/v1/chat/completions"],
    ["google:m", "", "/v1beta/models/m:generateContent"],
  ])("finds %s under %j at %s", async (id, base, path) => {
    const { at, provider } = await loopback(() => "fine");
    const origin = await listen((incoming, response) =>
      incoming.url === path
        ? forward(incoming, response, provider.url + path)
        : response.writeHead(404).end(),
    );
    expect((await asker()({ model: at(id, { baseURL: origin + base }) })).output).toBe("fine");
  });
});

describe("the network", () => {
  it.each([
    ["https://api.provider.test", "", "http://secure:1"],
    ["http://api.provider.test", "", "http://plain:1"],
    ["https://api.provider.test", "other.test, provider.test", undefined],
    ["https://api.provider.test", ".provider.test", undefined],
    ["https://api.provider.test", "vider.test,provider.test:80", "http://secure:1"],
    ["https://api.provider.test", "*", undefined],
    ["http://192.0.2.7:8000", "192.0.2.0/24", undefined],
    ["http://localhost:11434", "", undefined],
    ["http://127.0.0.2", "", undefined],
    ["http://[::1]:8080", "", undefined],
  ])("picks the proxy for %s with NO_PROXY=%s", (url, NO_PROXY, proxy) => {
    expect(proxyFor(new URL(url), { HTTPS_PROXY: "http://secure:1", http_proxy: "plain:1", NO_PROXY })).toBe(
      proxy,
    );
  });

  it("goes through the proxy, but straight to loopback", async () => {
    const { at, provider } = await loopback(() => "fine");
    const seen = [];
    const proxy = await listen((incoming, response) => {
      seen.push(incoming.url);
      forward(incoming, response, `${provider.url}/chat/completions`);
    });
    vi.stubEnv("http_proxy", proxy).stubEnv("no_proxy", " ");
    for (const baseURL of ["http://provider.invalid/v1", provider.url])
      expect((await asker()({ model: at("compatible:m", { baseURL }) })).output).toBe("fine");
    expect(seen).toEqual(["http://provider.invalid/v1/chat/completions"]);
  });

  it("waits for the model's own timeout, and not for that of Node's fetch", async () => {
    const usual = getGlobalDispatcher();
    // Stands in for the 300 s of the default dispatcher. Its clock ticks about once a second.
    setGlobalDispatcher(new Agent({ headersTimeout: 1 }));
    onTestFinished(() => setGlobalDispatcher(usual));
    const { at, provider } = await loopback(() => ({ text: "fine", delayMs: 2000 }));
    const body = JSON.stringify({ messages: [] });
    const [plain, ours] = await Promise.all([
      fetch(`${provider.url}/chat/completions`, { method: "POST", body }).catch((error) => error.cause.code),
      asker()({ model: at("compatible:m") }),
    ]);
    expect([plain, ours.output]).toEqual(["UND_ERR_HEADERS_TIMEOUT", "fine"]);
  });
});

describe("a prompt past Ollama's context", () => {
  /** Ollama 0.24 with a context of 256 tokens, where each word is a token. */
  async function ollama() {
    const words = (messages) => messages.flatMap(({ content, text = content }) => text.split(" ")).length;
    const { at, provider } = await loopback(({ messages }) => {
      const kept = words(messages) > 256 ? messages.slice(-1) : messages;
      return { text: "fine", usage: { input: Math.min(256, words(kept)) } };
    });
    const origin = await listen(async (incoming, response) => {
      if (incoming.url === "/api/ps")
        return response.end('{"models":[{"name":"m:latest","context_length":256}]}');
      if (incoming.url !== "/api/chat") return forward(incoming, response, provider.url + incoming.url);
      const { messages, truncate } = await json(incoming);
      if (truncate !== false || words(messages) <= 256) return response.end('{"context":[]}');
      response.writeHead(400).end('{"error":"the input length exceeds the context length"}');
    });
    return (...sizes) => {
      const messages = sizes.map((n, i) => ({
        role: i % 2 ? "assistant" : "user",
        content: "word ".repeat(n).trim(),
      }));
      const task = async (_, { model }) => (await generateText({ model, messages })).text;
      return asker()({ model: at("ollama:m", { baseURL: `${origin}/v1` }), task });
    };
  }

  it("is an error, whether its last message was cut or an earlier one dropped", async () => {
    const ask = await ollama();
    for (const sizes of [[300], [300, 1, 5]])
      expect((await ask(...sizes)).error).toContain("context of 256 tokens");
    for (const sizes of [[250], [200, 1, 5]]) expect((await ask(...sizes)).output).toBe("fine");
  });
});
