import fc from "fast-check";
import { expect, test } from "vitest";
import { decideGate } from "./decide-gate.ts";

const scorers = [{ name: "right", fingerprint: "f", models: [] }];

/** Each case's scores before and after, and what else became of it. */
function gateOn(cases, { variant = "v", partial = false } = {}) {
  const all = cases.map((each, i) => ({ id: `c${i}`, hash: "h", before: [1], after: [1], ...each }));
  const ran = all
    .filter(({ fate }) => fate !== "removed")
    .map((each) => ({
      ...each,
      id: each.fate === "renamed" ? `new-${each.id}` : each.id,
      hash: each.fate === "edited" ? "other" : each.hash,
    }));
  const sheet = {
    scorers,
    cases: ran.map(({ id, hash, category, critical }) => ({ id, hash, category, critical })),
    outcomes: ran.flatMap(({ id, after, fate }) =>
      after.map((score, trial) => ({
        caseId: id,
        trial,
        latencyMs: 1,
        scores: [fate === "unscored" || (fate === "partly unscored" && score === 0) ? null : score],
      })),
    ),
  };
  const saved = all.map(({ id, hash, before, critical }) => ({
    id,
    hash,
    critical,
    scores: { right: before },
  }));
  const info = {
    name: "s",
    file: "",
    dataset: null,
    cases: ran.length,
    trials: 1,
    partial,
    scorers,
    skipped: [],
  };
  return decideGate([
    {
      info,
      variants: [{ name: variant, sheet }],
      baseline: { format: 1, suite: "s", dataset: null, scorers, variants: [{ name: "v", cases: saved }] },
    },
  ]);
}

const some = (count, each = {}) => Array.from({ length: count }, () => each);
const said = ({ checks }) => checks.map(({ message }) => message).join("\n");

test("never passes a large drop among the cases that ran, whatever else became of them", () => {
  const fate = fc.constantFrom("kept", "edited", "removed", "renamed", "unscored", "partly unscored");
  const scenario = fc.record({
    // Every broken case runs. What becomes of the others is free.
    broken: fc.array(
      fate.filter((each) => each !== "removed"),
      { minLength: 10, maxLength: 40 },
    ),
    others: fc.array(fc.tuple(fc.oneof(fc.constant("kept"), fate), fc.constantFrom(0, 1)), { maxLength: 60 }),
    oneFate: fc.boolean(),
    trials: fc.constantFrom(1, 3),
    variant: fc.constantFrom("v", "v", "renamed"),
    partial: fc.constantFrom(false, false, false, true),
  });
  fc.assert(
    fc.property(scenario, ({ broken, others, oneFate, trials, ...options }) => {
      const after = trials === 1 ? [0] : [1, 0, 0];
      const cases = [
        ...broken.map((each) => ({ fate: oneFate ? broken[0] : each, before: some(trials, 1), after })),
        ...others.map(([each, score]) => ({
          fate: each,
          before: some(trials, score),
          after: some(trials, score),
        })),
      ];
      expect(gateOn(cases, options).verdict).not.toBe("pass");
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("passes where the little that was not compared could hide no drop", () => {
  const decision = gateOn([{ fate: "edited" }, { fate: "removed" }, ...some(198)]);
  expect([decision.verdict, said(decision)]).toEqual(["pass", expect.stringContaining("Compared 198 of")]);
});

test("does not pass where a scorer threw on 20 broken answers of 200", () => {
  const decision = gateOn([...some(20, { fate: "unscored" }), ...some(180)]);
  expect(decision.verdict).toBe("inconclusive");
  expect(said(decision)).toContain("could hide a drop of 10.0 points");
});

test("is an error where 99 of 100 inputs were edited, and shows the whole run's score", () => {
  const decision = gateOn([{}, ...some(49, { fate: "edited" }), ...some(50, { fate: "edited", after: [0] })]);
  expect(decision.verdict).toBe("error");
  expect(said(decision)).toMatch(/whole run scores 50.0%, and the baseline 100.0%.*casebook baseline/);
});

test("says what removed cases scored, and that one was critical", () => {
  const failing = { fate: "removed", before: [0] };
  const decision = gateOn([{ ...failing, critical: true }, ...some(4, failing), ...some(45)]);
  expect(decision.verdict).toBe("inconclusive");
  expect(said(decision)).toMatch(/5 removed cases, which scored 0.0%.*1 critical case was removed.*c0/);
});

test("fails where all 40 cases of one category in 2,000 break", () => {
  const { verdict, checks } = gateOn([
    ...some(40, { category: "refunds", after: [0] }),
    ...some(1960, { category: "other" }),
  ]);
  expect([verdict, checks.find((check) => check.verdict === "fail").category]).toEqual(["fail", "refunds"]);
});

test.each([
  ["a scorer threw on", { fate: "unscored" }, "inconclusive"],
  ["a scorer threw, in every trial, on", { fate: "unscored", after: [0, 0] }, "error"],
  ["a scorer threw on the broken trials of", { fate: "partly unscored", after: [1, 0] }, "inconclusive"],
  ["a change edited and broke", { fate: "edited", after: [0] }, "inconclusive"],
])("does not pass where %s 14 of a category's 15 cases, in 1,000", (_, fate, verdict) => {
  const lose = (count) =>
    gateOn([
      ...some(count, { category: "refunds", ...fate }),
      ...some(15 - count, { category: "refunds" }),
      ...some(985, { category: "other" }),
    ]);
  expect(lose(14).checks.filter((check) => check.verdict !== "pass")).toMatchObject([
    { kind: "coverage", category: "refunds", verdict },
  ]);
  expect(lose(2).verdict).toBe("pass");
});

test("raises no doubt over a category that lost one score and fell by chance", () => {
  const { verdict } = gateOn([
    ...some(1, { category: "refunds", fate: "unscored" }),
    ...some(2, { category: "refunds", after: [0] }),
    ...some(7, { category: "refunds" }),
    ...some(990, { category: "other" }),
  ]);
  expect(verdict).toBe("pass");
});

test("sees a category's lost trials, though the baseline lacked as many elsewhere", () => {
  const { checks } = gateOn([
    ...some(15, { category: "refunds", fate: "partly unscored", before: [1, 1, 1], after: [1, 0, 0] }),
    ...some(40, { category: "other", before: [1, 1, null], after: [1, 1, 1] }),
    ...some(945, { category: "other", before: [1, 1, 1], after: [1, 1, 1] }),
  ]);
  expect(checks.filter(({ verdict }) => verdict !== "pass")).toMatchObject([{ category: "refunds" }]);
});

test("counts and names 30 cases that broke while 30 were fixed", () => {
  const decision = gateOn([...some(30, { after: [0] }), ...some(30, { before: [0] }), ...some(140)]);
  const { broke, fixed } = decision.checks.find(({ regression }) => regression).regression;
  expect([broke.length, broke[0], fixed.length, fixed[0]]).toEqual([30, "c0", 30, "c30"]);
  expect(said(decision)).toContain("30 cases broke, and 30 were fixed.");
});

test("gives no advice on seeing a drop from a score of 0", () => {
  expect(said(gateOn(some(60, { before: [0], after: [0] })))).not.toMatch(/sees drops|would see/);
});
