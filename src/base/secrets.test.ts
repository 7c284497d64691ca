import { hash } from "node:crypto";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import {
  addEnvironmentSecrets,
  addRequestSecrets,
  addSecret,
  isSecret,
  redact,
  redactedJson,
} from "./secrets.ts";

it("blanks a secret as it stands in text, in a URL and in JSON", () => {
  fc.assert(
    fc.property(fc.string({ minLength: 4 }), (middle) => {
      const secret = `sk-${middle}Z`.padEnd(8, "Z");
      addSecret(secret);
      expect(redact(`key ${secret}.`)).toBe("key [redacted].");
      expect(redact(`?k=${encodeURIComponent(secret)}`)).toBe("?k=[redacted]");
      expect(redact(JSON.stringify([secret]))).toBe('["[redacted]"]');
    }),
    { seed: 1 },
  );
});

it("blanks all of a secret that starts with another", () => {
  addSecret("first-half");
  addSecret("first-half-second-half");
  expect(redact("first-half-second-half")).toBe("[redacted]");
});

it("learns the credentials of a request, and nothing else in it", () => {
  addRequestSecrets("http://me:100%-p%40ssword@127.0.0.1/v1?key=query-value&api-version=2024-10-21", {
    Authorization: "Bearer header-value",
    "x-tenant": "a1b2c3d4e5f6a7b8c9d0e1f2",
    "content-type": "application/json",
  });
  for (const secret of [
    "100%-p%40ssword",
    "100%-p@ssword",
    "query-value",
    "header-value",
    "a1b2c3d4e5f6a7b8c9d0e1f2",
  ]) {
    expect(redact(secret)).toBe("[redacted]");
  }
  expect(redact("2024-10-21 application/json")).toBe("2024-10-21 application/json");
});

it("learns keys from the environment, but leaves ordinary words alone", () => {
  vi.stubEnv("ACME_API_KEY", "acme-12345");
  vi.stubEnv("DB_PASSWORD", "postgres");
  vi.stubEnv("SHORT_KEY", "v1");
  addEnvironmentSecrets();
  expect(redact("acme-12345 postgres v1")).toBe("[redacted] postgres v1");
});

it.each([
  ["PARTITION_KEY", "customer_id"],
  ["CACHE_KEY", "release-2026-10"],
  ["SORT_KEY", "createdAtUtc"],
  ["EOS_TOKEN", "<|endoftext|>"],
  ["SSH_KEY", "/home/deploy/.ssh/id_rsa"],
  ["OPENAI_API_KEY", "not-needed"],
])("takes %s=%s for no secret", (name, value) => {
  vi.stubEnv(name, value);
  addEnvironmentSecrets();
  expect(redact(value)).toBe(value);
});

it("takes any random key for one, under a name that is only possible", () => {
  for (let seed = 0; seed < 500; seed++)
    for (const encoding of ["hex", "base64url"])
      expect(isSecret("SERVICE_KEY", hash("md5", `${seed}`, encoding))).toBe(true);
});

it("blanks a record's payloads and messages, and none of its ids and names", () => {
  addSecret("k9f3a77b2");
  const record = (text) => ({
    id: "k9f3a77b2-1",
    cases: ["k9f3a77b2-2"],
    scores: { k9f3a77b2: 1 },
    error: text,
    input: { id: text, [text]: 1 },
  });
  expect(JSON.parse(redactedJson(record("k9f3a77b2")))).toEqual(record("[redacted]"));
});
