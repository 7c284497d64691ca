// Projects that replay the recorded answers in the public data as models.
import { evalFile, jsonl, project } from "./project.ts";
import { readSharedJsonl, sharedPath } from "./shared-data.ts";

/** One model on each protocol. */
export const GSM8K_MODELS = {
  "6b_finetuning": "openai:6b_finetuning",
  "6b_verification": "google:6b_verification",
  "175b_finetuning": "anthropic:175b_finetuning",
  "175b_verification": "ollama:175b_verification",
};

const GSM8K_FILE = ["gsm8k", "example_model_solutions.jsonl"] as const;

export const gsm8kRows = () => readSharedJsonl(...GSM8K_FILE);

export const finalNumber = (text: string) => (text.split("A: ").at(-1) ?? "").trim().replaceAll(",", "");

export function gsm8kFiles(options: string, top?: string) {
  const cases = gsm8kRows().map((row, i) => ({
    id: `q${i}`,
    input: row.question,
    expected: finalNumber(row.ground_truth),
  }));
  return {
    "datasets/gsm8k/cases.jsonl": jsonl(cases),
    "evals/gsm8k.eval.ts": evalFile(
      "gsm8k",
      `dataset: "gsm8k", ${options},
      scorers: [{ name: "correct", scorer: ({ output, expected }) =>
        Number(output.split("A: ").at(-1).trim().replaceAll(",", "") === expected) }]`,
      top,
    ),
  };
}

/** The recorded answers from functions, for tests of what follows a run. `variants` gives each one's model. */
export function gsm8kWithoutProvider(variants: Record<string, string>) {
  const tasks = Object.entries(variants).map(
    ([name, model]) => `"${name}": (question) => byQuestion.get(question)["${model}"].solution`,
  );
  return project(
    gsm8kFiles(
      `variants: { ${tasks.join(", ")} }`,
      `import { readFileSync } from "node:fs";
      const lines = readFileSync(${JSON.stringify(sharedPath(...GSM8K_FILE))}, "utf8").trim().split("\\n");
      const byQuestion = new Map(lines.map((line) => JSON.parse(line)).map((row) => [row.question, row]));`,
    ),
  );
}

/** One BIG-Bench Hard task as a prompt A/B on one model. */
export function bbhFiles(task: string, prompts: string[] = ["direct", "cot"]) {
  const rows = readSharedJsonl("bbh", `${task}.jsonl`);
  // Two questions are duplicates, so the row's number is part of the input.
  const cases = rows.map((row, n) => ({
    id: `q${n}`,
    input: { task, n, question: row.question },
    expected: row.target,
  }));
  const user = 'user: "{{ input.task }} {{ input.n }} {{ input.question }}"\n';
  return {
    [`datasets/${task}/cases.jsonl`]: jsonl(cases),
    "prompts/direct.yaml": `system: direct\n${user}`,
    "prompts/cot.yaml": `system: cot\n${user}`,
    [`${task}.eval.ts`]: evalFile(
      task,
      `dataset: "${task}", prompts: ${JSON.stringify(prompts)}, models: ["ollama:codex"],
      scorers: [{ name: "correct", scorer: ({ output, expected }) =>
        output.split("the answer is ").at(-1).trim().replace(/\\.$/, "") === expected }]`,
    ),
  };
}

const bbhRows = new Map<string, Record<string, string>[]>();

export function bbhReply({ system, user }: { system: string; user: string }) {
  const [task, n] = user.split(" ");
  if (!bbhRows.has(task)) bbhRows.set(task, readSharedJsonl("bbh", `${task}.jsonl`));
  return bbhRows.get(task)?.[Number(n)][system] ?? "";
}
