import fc from "fast-check";
import { expect, it } from "vitest";
import { opensWithReasoning, splitReasoning } from "./reasoning.ts";

it.each([
  ["<think>\nParis, perhaps? No.\n</think>\n\nLyon", "Lyon", "Paris, perhaps? No."],
  ["Paris, perhaps? No.\n</think>\n\nLyon", "Lyon", "Paris, perhaps? No."],
  ["No ``` here. Paris?\n</think>\n```\nLyon\n```", "```\nLyon\n```", "No ``` here. Paris?"],
  ["A ` then. Paris?</think>Lyon", "Lyon", "A ` then. Paris?"],
  ["\n<think>Paris, perhaps", "", "Paris, perhaps"],
  ["<think>\n\n</think>\n\nLyon", "Lyon", undefined],
  ["<think>a</think><think>b</think>Lyon", "Lyon", "a\n\nb"],
  ["Well.\n<think>Paris?</think>\nLyon", "Well.\nLyon", "Paris?"],
  ["[THINK]Paris?[/THINK]Lyon", "Lyon", "Paris?"],
  ["<thinking>Paris?</thinking> Lyon", "Lyon", "Paris?"],
  ["<|channel|>analysis<|message|>Paris?<|channel|>final<|message|>Lyon", "Lyon", "Paris?"],
])("splits %j", (raw, text, reasoning) => {
  const split = splitReasoning(raw);
  expect([split.text, split.reasoning]).toEqual([text, reasoning]);
});

it.each([
  "Models put <think> and </think> around their reasoning.",
  "Close it with `</think>`.",
  "Strip `</think>` and then the ` mark.",
  '{"tag":"</think>"}',
  "Like so:\n```\n<think>a</think>\n```",
  "  Lyon \n",
])("keeps a tag that an answer only mentions: %j", (raw) => {
  expect(splitReasoning(raw)).toEqual({ text: raw });
});

it("keeps a tag that the prompt asked for, so that the user's code can parse it", () => {
  const raw = "<reasoning>Paris?</reasoning><answer>Lyon</answer>";
  expect(splitReasoning(raw, () => "Explain within <reasoning> tags.").text).toBe(raw);
});

it("finds any answer after any reasoning, and tells from any start of a stream", () => {
  const words = fc.stringMatching(/^[a-z][a-z .\n]*[a-z]$/);
  fc.assert(
    fc.property(words, words, fc.boolean(), fc.nat(30), (reasoning, text, opened, cut) => {
      const raw = `${opened ? "<think>" : ""}${reasoning}</think>\n${text}`;
      expect(splitReasoning(raw)).toMatchObject({ text, reasoning });
      if (opened) expect(opensWithReasoning(raw.slice(0, cut))).toBe(cut < 7 ? undefined : true);
    }),
    { seed: 13 },
  );
});
