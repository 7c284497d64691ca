import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { finalNumber, GSM8K_MODELS, gsm8kRows } from "../tests/support/recorded.ts";
import { hasSharedData } from "../tests/support/shared-data.ts";
import * as s from "./index.ts";
import { countCharacters, wordsOf } from "./segments.ts";

const run = (scorer, output, expected?) => scorer({ input: "q", output, expected });
const score = async (scorer, output, expected?) => (await run(scorer, output, expected)).score;
const seeded = { seed: 1, numRuns: 100 };
const LONG = "908172635445362718";
const NEXT = "908172635445362719";
const loose = s.normalizedMatch({ ignorePunctuation: true });

describe("deterministic scorers", () => {
  it.each([
    [s.exactMatch(), " Paris\n", "Paris", 1],
    [s.exactMatch(), "paris", "Paris", 0],
    [s.exactMatch({ ignoreCase: true }), "paris", "Paris", 1],
    [s.exactMatch(), "42", 42, 1],
    [s.exactMatch(), '{ "b": 2, "a": 1 }', { a: 1, b: 2 }, 1],
    [s.exactMatch(), "", null, 0],
    [s.exactMatch(), "x", undefined, null],
    [s.normalizedMatch(), "STRASSE  cafe\u0301", "straße café", 1],
    [s.normalizedMatch(), "resume", "résumé", 0],
    [loose, '"42".', "42", 1],
    [loose, "1.5", "15", 0],
    [loose, "-5", "5", 0],
    [s.contains(), "It is PARIS.", "Paris", 1],
    [s.contains(["a", "z"]), "abc", undefined, 0],
    [s.contains(["a", "z"], { mode: "any" }), "abc", undefined, 1],
    [s.contains(["a", "z"], { mode: "none" }), "abc", undefined, 0],
    [s.contains("A", { caseSensitive: true }), "abc", undefined, 0],
    [s.contains([]), "abc", undefined, null],
    [s.regex(/^\d+$/), "12a", undefined, 0],
    [s.maxLength(2), "👨‍👩‍👧e\u0301", undefined, 1],
    [s.length({ min: 3, max: 3, unit: "words" }), "It's - 3.5 km", undefined, 1],
    [s.length({ min: 1 }), "", undefined, 0],
    [s.tokenF1(), "The cat, the hat", "the cat sat", 4 / 7],
    [s.validJson(), "[1]", undefined, 1],
    [s.validJson(), "```json\n[1]\n```", undefined, 0],
    [s.matchesSchema(z.object({ n: z.number() })), `{"n":${LONG}}`, undefined, 1],
    [s.matchesSchema(z.object({ n: z.number() })), { n: "1" }, undefined, 0],
    [s.matchesSchema({ type: "object", required: ["n"] }), "{}", undefined, 0],
    [s.fieldMatch(), { a: 1 }, { a: 1, b: null }, 1],
    [s.fieldMatch(), { a: 1, b: 3 }, '{"a":1,"b":2}', 0.5],
    [s.fieldMatch({ ignore: ["b"] }), { a: 1 }, { a: 1, b: 2 }, 1],
    [s.fieldMatch(), "no", { a: 1 }, 0],
    [s.listMatch(), ["a", "a"], ["a", "b"], 0.5],
    [s.listMatch({ item: s.numericMatch({ tolerance: 1 }) }), [2, 0], [1, 3], 1],
    [s.listMatch(), [], "text", null],
  ])("%#: %o gives %j against %j the score %j, with a reason", async (scorer, output, expected, wanted) => {
    expect(await run(scorer, output, expected)).toMatchObject({
      score: wanted,
      metadata: { reason: expect.stringMatching(/\w/) },
    });
  });

  it.each([
    ["$1,234.50", 1234.5, 1],
    ["-$5", -5, 1],
    ["−5 €", -5, 1],
    ["USD 12", 12, 1],
    ["₹12,34,567", 1234567, 1],
    ["18.", "18", 1],
    ["60%", 0.6, 1],
    ["60%", 60, 0],
    ["1,5", 15, 0],
    ["0,123", 123, 0],
    ["3 or 4", 3, 0],
    ["10²", 102, 0],
    ["", 0, 0],
    ["1", "one", null],
    [`${LONG}.0`, NEXT, 0],
    [`${LONG}.0`, LONG, 1],
  ])("numericMatch gives %j against %j the score %j", async (output, expected, wanted) => {
    expect(await score(s.numericMatch(), output, expected)).toBe(wanted);
  });

  it("holds a number to its tolerance, ends included", async () => {
    expect(await score(s.numericMatch({ tolerance: 0.01 }), "1.01", 1)).toBe(1);
    expect(await score(s.numericMatch({ tolerance: 0.01 }), "1.011", 1)).toBe(0);
    expect(await score(s.numericMatch({ relative: 0.1 }), "110", 100)).toBe(1);
  });

  it("keeps every digit of a long number in JSON", async () => {
    for (const scorer of [s.exactMatch(), s.fieldMatch()]) {
      expect(await score(scorer, `{"id": ${LONG}}`, { id: LONG })).toBe(1);
      expect(await score(scorer, `{"id": ${NEXT}}`, { id: LONG })).toBe(0);
    }
    expect(await score(s.listMatch(), `[${LONG}, ${NEXT}]`, [NEXT, LONG])).toBe(1);
    expect(await score(s.listMatch(), `[${LONG}]`, `[${NEXT}]`)).toBe(0);
  });

  it("names the fields that failed, also through extract", async () => {
    const fields = s.fieldMatch({ fields: { total: s.numericMatch({ tolerance: 1 }) } });
    const found = await run(s.extract(/\{.*\}/, fields), 'So: {"total":9.5,"city":"Rome"}', {
      total: 10,
      city: "Oslo",
    });
    expect(found).toMatchObject({ score: 0.5, metadata: { failed: ["city"] } });
  });

  it.skipIf(!hasSharedData)("gives all 5,276 GSM8K labels with extract and numericMatch", async () => {
    const scorer = s.extract(/A: (.*)/, s.numericMatch());
    let agreed = 0;
    for (const row of gsm8kRows())
      for (const model of Object.keys(GSM8K_MODELS)) {
        const given = await score(scorer, row[model].solution, finalNumber(row.ground_truth));
        agreed += Number(given === Number(row[model].is_correct));
      }
    expect(agreed).toBe(5276);
  });
});

describe("combinators", () => {
  const [yes, no, none] = [() => 1, () => 0, () => null];
  const broken = () => Promise.reject(new Error("down"));

  it.each([
    [
      s.weighted([
        [yes, 3],
        [no, 1],
      ]),
      0.75,
    ],
    [
      s.weighted([
        [yes, 3],
        [none, 1],
      ]),
      null,
    ],
    [s.all([yes, no]), 0],
    [s.all([yes, none]), null],
    [s.all([yes, broken]), null],
    [s.not(no), 1],
    [s.not(none), null],
    [s.extract(/x/, none), null],
    [s.extract(/y/, yes), 0],
    [s.panel([yes, yes, no]), 1],
    [s.panel([yes, yes, broken]), 1],
    [s.panel([yes, no, none]), null],
  ])("%#: %o scores %j", async (scorer, wanted) => {
    expect(await score(scorer, "x")).toBe(wanted);
  });

  it("refuses an empty list and a weight of 0", () => {
    expect(() => s.all([])).toThrow("empty list");
    expect(() => s.weighted([[yes, 0]])).toThrow("above 0");
  });

  it("changes its definition when a part's options change", () => {
    const of = (pattern) => s.all([s.not(s.regex(pattern))]).definition;
    expect(of(/a/)).toEqual(of(/a/));
    expect(of(/a/)).not.toEqual(of(/a/i));
  });
});

describe("properties", () => {
  it("reads money as Intl writes it, and tells it from one cent more", () => {
    const locales = fc.constantFrom(["en-US", "."], ["en-IN", "."], ["de-DE", ","], ["fr-FR", ","]);
    return fc.assert(
      fc.asyncProperty(fc.integer(), locales, async (cents, [locale, decimal]) => {
        const text = (cents / 100).toLocaleString(locale, { style: "currency", currency: "EUR" });
        const scorer = s.numericMatch({ decimal: decimal as "." | "," });
        expect([
          await score(scorer, text, cents / 100),
          await score(scorer, text, (cents + 1) / 100),
        ]).toEqual([1, 0]);
      }),
      seeded,
    );
  });

  it("scores any answer from 0 to 1, or not at all", () => {
    const scorers = [
      s.exactMatch(),
      loose,
      s.contains(),
      s.tokenF1(),
      s.numericMatch(),
      s.fieldMatch(),
      s.listMatch(),
      s.validJson(),
    ];
    return fc.assert(
      fc.asyncProperty(fc.jsonValue(), fc.jsonValue(), async (output, expected) => {
        for (const scorer of scorers) {
          const given = await score(scorer, output, expected);
          expect(given === null || (given >= 0 && given <= 1)).toBe(true);
        }
      }),
      seeded,
    );
  });

  it("matches a list to itself in any order", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.jsonValue(), { maxLength: 6 }), async (list) => {
        expect(await score(s.listMatch(), list.toReversed(), list)).toBe(1);
      }),
      seeded,
    ));

  it("segments a long text as the segmenter does in one piece", () => {
    const unit = fc.constantFrom(
      "a",
      "can't",
      " ",
      "3.5",
      "👨‍👩‍👧",
      "🇳🇴",
      "e\u0301",
      "\r\n",
      ".",
      "x".repeat(300),
    );
    fc.assert(
      fc.property(fc.string({ unit, minLength: 50, maxLength: 150 }), (text) => {
        const words = [...new Intl.Segmenter("en", { granularity: "word" }).segment(text)];
        expect(wordsOf(text)).toEqual(words.filter((w) => w.isWordLike).map((w) => w.segment));
        expect(countCharacters(text)).toBe([...new Intl.Segmenter("en").segment(text)].length);
      }),
      { ...seeded, numRuns: 10 },
    );
  });

  it("counts a whole page that has no spaces", () => {
    expect(countCharacters("你好。".repeat(50_000))).toBe(150_000);
  });
});

describe("several right answers", () => {
  const second = { $anyOf: ["2nd", "second"] };
  it.each([
    [s.exactMatch(), "second", second, 1],
    [s.exactMatch(), "third", second, 0],
    [s.exactMatch(), "second", ["2nd", "second"], 0],
    [s.exactMatch(), "x", { $anyOf: [] }, null],
    [s.normalizedMatch(), "SECOND", second, 1],
    [s.tokenF1(), "the second", second, 2 / 3],
    [s.contains(), "It came second.", second, 1],
    [s.contains(), "It came third.", second, 0],
    [s.contains(undefined, { mode: "none" }), "It came second.", second, 0],
    [s.not(s.exactMatch()), "second", second, 0],
    [s.extract(/A: (.*)/, s.exactMatch()), "A: second", second, 1],
    [s.numericMatch(), "2", { $anyOf: ["two", 2] }, 1],
    [s.numericMatch(), "3", { $anyOf: ["two", 2] }, 0],
    [s.listMatch(), ["c"], { $anyOf: [["a", "b"], ["c"]] }, 1],
    [s.fieldMatch(), { place: "second" }, { place: second }, 1],
    [s.fieldMatch(), { a: 2 }, { $anyOf: [{ a: 1 }, { a: 2 }] }, 1],
  ])("count by the best of them (%#)", async (scorer, output, expected, wanted) => {
    expect(await score(scorer, output, expected)).toBe(wanted);
  });
});

describe("numbers as models write them", () => {
  it.each(
    String.raw`**42**|*42*|__42__|(42)|[42]|\boxed{42}|$\boxed{42}$|\[ \boxed{\text{42}} \]|\(42\)|$42$|42。|**42.**|**42**.|"42"|「42」|（４２）|42!|$**42**|\boxed{\$42}|#### 42|<answer>42</answer>`
      .split("|")
      .concat("`42`", "```\n42\n```"),
  )("numericMatch reads %j as 42", async (output) => {
    expect([await score(s.numericMatch(), output, 42), await score(s.numericMatch(), output, 4)]).toEqual([
      1, 0,
    ]);
  });

  it.each([
    "**-42**",
    "($42)",
    "~~42~~",
    "4**2**",
    "(4)(2)",
    "\\frac{4}{2}",
    "\\sqrt{42}",
    "**42** or **43**",
    [42],
  ])("numericMatch does not read %j as 42", async (output) => {
    expect(await score(s.numericMatch(), output, 42)).toBe(0);
  });

  it("numericMatch reads LaTeX's thousands separator", async () => {
    expect(await score(s.numericMatch(), "\\boxed{1{,}234.5}", 1234.5)).toBe(1);
  });

  it.each([
    ["-8", "8", 0],
    [".5", "5", 0],
    ["-$8", "$8", 0],
    ["温度-8", "温度8", 0.5],
    ["👍", "👎", 0],
    ["−8", "-8", 1],
    ["-.5", "-0.5", 1],
    ["3-8", "3 8", 1],
    ["COVID-19", "covid 19", 1],
    ["- 8", "8", 1],
  ])("tokenF1 gives %j against %j %d", async (output, expected, wanted) => {
    expect(await score(s.tokenF1(), output, expected)).toBe(wanted);
  });
});

it.each([
  [new Set(["billing"]), new Set(["spam"]), 0],
  [new Set(["a", "b"]), new Set(["b", "a"]), 1],
  [["b", "a"], new Set(["a", "b"]), 1],
  [new Map([["total", 1]]), new Map([["total", 99]]), 0],
  [{ total: 1 }, new Map([["total", 1]]), 1],
  [null, Number.NaN, 0],
  [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0],
])("exactMatch sees into values that JSON cannot hold: %o against %o", async (expected, output, score) => {
  expect((await s.exactMatch()({ input: "", expected, output })).score).toBe(score);
});
