import { caseName } from "../base/case-label.ts";
import { asText } from "../base/json.ts";
import { readable } from "../base/readable.ts";
import { brief, duration, percent } from "../base/words.ts";
import type { CaseReport } from "../history/case-report.ts";
import type { Note } from "../history/notes-file.ts";
import type { Step } from "../results/trial.ts";
import { explanation, type Result, type ScorerInfo } from "../results/trial.ts";
import { bad, type Document, dim, type Line, strong, warn } from "./document.ts";

function stepRow({ kind, name, input, output, error, approval }: Step): Line[] {
  return [
    `${kind} ${name}${approval ? ` (${approval})` : ""}`,
    kind === "model" ? "" : brief(input),
    error === undefined ? brief(output) : bad(brief(error)),
  ];
}

/** The task's steps, unless it made a single call, which the answer already shows. */
function stepRows(steps: Step[]): Line[][] {
  const own = steps.filter(
    ({ kind, call }) => kind !== "task" && kind !== "scorer" && (call?.purpose ?? "task") === "task",
  );
  return own.length === 1 && own[0]?.kind === "model" ? [] : own.map(stepRow);
}

function trialBlocks(title: string, result: Result, scorers: ScorerInfo[]): Document {
  const { error, fault, faultDetail, output, scores, details, latencyMs, steps } = result;
  return [
    { title: [strong(title), dim(`  ${duration(latencyMs)}`)], code: asText(output, 2) || "(no text)" },
    { head: ["step", "input", "output"], prose: ["input", "output"], table: stepRows(steps) },
    {
      list: [
        ...(error === undefined ? [] : [bad(`Error: ${error}`)]),
        ...(fault
          ? [
              warn(
                result.scoredAsIs
                  ? `Incomplete (${fault}), and scored as it stands.`
                  : `Invalid (${fault}). ${faultDetail ?? ""}`,
              ),
            ]
          : []),
        ...scores.flatMap((score, index) => {
          const { name, skipped } = scorers[index] ?? {};
          const figure = score === null ? warn("unscored") : percent(score);
          return skipped ? [] : [[`${name}: `, figure, dim(`  ${explanation(details[index])}`)]];
        }),
      ],
    },
  ];
}

export const caseDocument = (
  { case: item, suite, runId, label, scorers, variants }: CaseReport,
  notes: Note[] = [],
): Document => [
  {
    heading: [
      strong(caseName(item.id, label)),
      dim(`  ${suite}, run ${runId}${item.category ? `, ${item.category}` : ""}`),
    ],
  },
  { title: "Input", code: readable(item.input, 2) },
  item.expected !== undefined && { title: "Expected", code: readable(item.expected, 2) },
  ...notes.map(({ text }) => ({ title: "Note", code: text })),
  ...variants.flatMap(({ name, trials }) =>
    trials.flatMap((result) =>
      trialBlocks(trials.length > 1 ? `${name}, trial ${result.trial + 1}` : name, result, scorers),
    ),
  ),
];
