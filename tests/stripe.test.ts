import { describe, expect, it, onTestFinished, vi } from "vitest";
import { planBilling } from "../src/integrations/stripe/meter-events.ts";
import { sendToStripe } from "../src/integrations/stripe/stripe.ts";
import { NO_TOKENS } from "../src/results/spend.ts";
import { openStore } from "../src/store/store.ts";
import { config, project } from "./support/project.ts";
import { STRIPE_KEY, startStripe } from "./support/stripe-server.ts";

/** A ledger in which call n, from 1, took n tokens in and 2n out, and was replayed once. */
async function withLedger(calls: number) {
  const stripe = await startStripe();
  const app = project({
    "evalite.config.ts": config(`stripe: { customer: "cus_1", baseURL: "${stripe.url}" }`),
  });
  app.env.STRIPE_API_KEY = STRIPE_KEY;
  vi.stubEnv("STRIPE_API_KEY", STRIPE_KEY);
  const { ledger, metering: live, close } = openStore(app.root);
  const metering = live.inTest();
  onTestFinished(close);
  for (let n = 1; n <= calls; n++) {
    const tokens = { ...NO_TOKENS, input: n, output: 2 * n };
    for (const cached of [false, true])
      ledger.add({
        model: "m",
        modelId: "openai:m",
        purpose: "task",
        cached,
        tokens,
        costUsd: 0,
        latencyMs: 1,
      });
  }
  const send = () =>
    sendToStripe(metering, planBilling(metering.unsent(""), { customer: "cus_1" }).due, stripe.url);
  const totals = () => ["input", "output"].map((kind) => stripe.total(`casebook_${kind}_tokens`));
  return { app, stripe, metering, send, totals };
}

describe("usage --stripe", () => {
  it("bills each token once through an expired token, a 500 and a kill in mid-send", async () => {
    const { app, stripe, metering, totals } = await withLedger(220);
    const preview = await app.json("usage", "--stripe", "--dry-run");
    expect([preview.sent, preview.events.length, stripe.sessions]).toEqual([0, 440, 0]);

    const first = app.start(["usage", "--stripe"]);
    stripe.fault = (request) => {
      if (request === 6) first.child.kill("SIGKILL");
      return ({ 2: "expire", 4: "500", 6: "hang" } as const)[request];
    };
    expect((await first.ended).code).toBeNull();
    // Four batches are billed, and the sender has heard of three.
    expect(totals()).toEqual([20_100, 40_200]);
    expect(stripe.sessions).toBe(2);

    expect((await app.json("usage", "--stripe")).sent).toBe(140);
    expect(totals()).toEqual([24_310, 48_620]);
    expect(stripe.batches.map((batch) => batch.length)).toEqual([100, 100, 100, 100, 100, 100, 100, 40]);
    expect([0, 2, 4, 6, 7].flatMap((index) => stripe.batches[index])).toEqual(preview.events);
    expect(metering.unsent("")).toEqual([]);

    // All that was with a test key, and has billed no real customer.
    app.env.STRIPE_API_KEY = "sk_live_loopback123";
    expect((await app.run("usage", "--stripe", "--dry-run")).stdout).toContain(
      "Would send 440 events for 220 calls: 24,310 input tokens and 48,620 output tokens.",
    );
  });

  it("waits out a rate limit, and sends nothing the second time", async () => {
    const { stripe, send, totals } = await withLedger(3);
    stripe.fault = (request) => (request === 1 ? "429" : undefined);
    await send();
    await send();
    expect([totals(), stripe.batches.length, stripe.sessions]).toEqual([[6, 12], 2, 1]);
  });

  it("renews a token before it runs out", async () => {
    const { stripe, send } = await withLedger(51);
    stripe.tokenMs = 30_000;
    await send();
    expect([stripe.sessions, stripe.batches.length]).toEqual([2, 2]);
  });

  it("leaves a refused batch unsent and not in doubt, and says how far it got", async () => {
    const { stripe, metering, send } = await withLedger(51);
    stripe.fault = (request) => (request === 2 ? "400" : undefined);
    await expect(send()).rejects.toThrow(/took 50 of 51 calls.*invalid_fields/);
    expect(metering.unsent("")).toMatchObject([{ input: 51, triedAt: null }]);
  });

  it("marks nothing when the key is wrong", async () => {
    const { metering, send } = await withLedger(1);
    vi.stubEnv("STRIPE_API_KEY", "sk_test_wrong");
    await expect(send()).rejects.toThrow("invalid_api_key");
    expect(metering.unsent("")).toMatchObject([{ triedAt: null }]);
  });
});
