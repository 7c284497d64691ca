import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { expect, it, vi } from "vitest";
import { startCollector } from "../../../tests/support/collector.ts";
import { addSecret } from "../../base/secrets.ts";
import { openExport } from "./export.ts";
import { isExported } from "./settings.ts";

async function collecting() {
  const collector = await startCollector();
  for (const [name, value] of Object.entries(collector.env)) vi.stubEnv(name, value);
  const notices: string[] = [];
  const sending = await openExport((message) => notices.push(message));
  return { collector, notices, sending, tracer: new BasicTracerProvider(sending.tracer).getTracer("app") };
}

it("exports a signal only if it has an endpoint and is not turned off", () => {
  for (const signal of ["", "TRACES_", "METRICS_"]) vi.stubEnv(`OTEL_EXPORTER_OTLP_${signal}ENDPOINT`, "");
  const signals = () => [isExported("TRACES"), isExported("METRICS")];
  expect(signals()).toEqual([false, false]);
  vi.stubEnv("OTEL_EXPORTER_OTLP_ENDPOINT", "set");
  vi.stubEnv("OTEL_METRICS_EXPORTER", "none");
  expect(signals()).toEqual([true, false]);
  vi.stubEnv("OTEL_SDK_DISABLED", "true");
  expect(signals()).toEqual([false, false]);
});

it("refuses an endpoint that is no URL", async () => {
  vi.stubEnv("OTEL_EXPORTER_OTLP_ENDPOINT", "not a url");
  await expect(openExport(() => {})).rejects.toThrow("must be a URL");
});

it("sends again to a collector that was busy", async () => {
  const { collector, notices, sending, tracer } = await collecting();
  collector.status = () => (collector.requests.length === 1 ? 503 : 200);
  tracer.startSpan("one").end();
  await sending.tracer.spanProcessors?.[0]?.forceFlush();
  await sending.close();
  expect([collector.spans().map(({ name }) => name), notices]).toEqual([["one", "one"], []]);
});

it("drops other instrumentations' content, and blanks credentials in what is left", async () => {
  const { collector, sending, tracer } = await collecting();
  addSecret("hush-12345");
  const attributes = {
    "input.value": "private",
    "gen_ai.retrieval.query.text": "private",
    "ai.request.headers.x": "private",
    urls: ["?key=hush-12345"],
  };
  const span = tracer
    .startSpan("get hush-12345", { attributes })
    .addEvent("gen_ai.user.message", { content: "private" });
  span.recordException(new Error("private"));
  span.setStatus({ code: 2, message: "private" }).end();
  await sending.close();
  expect(collector.text()).toContain("?key=[redacted]");
  expect(collector.text()).not.toMatch(/private|hush/);
});

it.each([
  [
    { rejectedSpans: "1", errorMessage: "span too old" },
    [expect.stringContaining("rejected some spans: span too old")],
  ],
  [{ rejectedSpans: "0" }, []],
])("says when a collector takes only a part: %j", async (partialSuccess, expected) => {
  const { collector, notices, sending, tracer } = await collecting();
  collector.body = JSON.stringify({ partialSuccess });
  tracer.startSpan("one").end();
  await sending.close();
  expect(notices).toEqual(expected);
});
