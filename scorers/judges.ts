import path from "node:path";
import { stringify } from "yaml";
import { isRecord } from "../src/base/json.ts";
import { checkModelRef } from "../src/base/model-object.ts";
import { findRoot } from "../src/base/project-root.ts";
import { YAML_STYLE, YamlFile } from "../src/base/yaml-file.ts";
import type { ModelRef } from "../src/config/config.ts";
import { ambientScope } from "../src/library/ambient.ts";
import {
  askJudge,
  builtInJudgePrompt,
  type JudgePrompt,
  parseJudgePrompt,
  referenceFor,
} from "../src/model/ask-judge.ts";
import { mean } from "../src/stats/describe.ts";
import type { AnyScorer, EditableJudge, Scorer, ScorerInput } from "../src/suite/scorer.ts";
import { atLeastOne, combined, type Part, scoreParts } from "./combine.ts";
import {
  defineScorer,
  type Finding,
  type Named,
  NO_EXPECTED,
  type PerCase,
  valueFor,
} from "./define-scorer.ts";

export interface JudgeOptions extends Named {
  /** The config's `judge` by default. */
  model?: ModelRef;
}

// A judge's model is not part of its definition: the run records which one was really called.
async function ask(
  prompt: JudgePrompt,
  model: ModelRef | undefined,
  sections: Record<string, unknown>,
): Promise<Finding & { score: number | null }> {
  const scope = await ambientScope();
  return { ...(await askJudge(scope.models.forRole("judge", model), prompt, sections, scope)) };
}

const material = ({ input, expected, output }: ScorerInput): Record<string, unknown> => ({
  input,
  reference: referenceFor(expected),
  answer: output ?? "",
});

const judgeBy = (prompt: JudgePrompt, { name, model }: JudgeOptions): Scorer =>
  defineScorer("judge", { name, prompt }, (args) => ask(prompt, model, material(args)));

function editable(scorer: Scorer, judge: Omit<EditableJudge, "withPrompt">): Scorer {
  const withPrompt = (prompt: JudgePrompt): Scorer =>
    judgeBy(prompt, { name: scorer.name, model: judge.model });
  return Object.assign(scorer, { editable: { ...judge, withPrompt } });
}

/** A judge says whether the answer meets a rubric: 1 or 0. */
export function rubric(text: PerCase<string>, { name, model }: JudgeOptions = {}): Scorer {
  checkModelRef(model);
  const prompt = builtInJudgePrompt("rubric");
  const scorer = defineScorer("rubric", { name, text, prompt }, (args) => {
    const asked = valueFor(text, args);
    return asked
      ? ask(prompt, model, { rubric: asked, ...material(args) })
      : { score: null, reason: "The case has no rubric." };
  });
  if (typeof text !== "string") return scorer;
  const instructions = `${prompt.instructions.trim()}\n\nThe rubric:\n${text}`;
  return editable(scorer, { model, source: stringify({ ...prompt, instructions }, YAML_STYLE) });
}

/**
 * The share of yes/no criteria that a judge finds met. Each is a call of its own, so that none colours the next.
 * Runs show which fail most.
 */
export function checklist(criteria: PerCase<string[]>, { name, model }: JudgeOptions = {}): Scorer {
  checkModelRef(model);
  const prompt = builtInJudgePrompt("checklist");
  return defineScorer("checklist", { name, criteria, prompt }, async (args) => {
    const parts: Part[] = [];
    for (const criterion of [valueFor(criteria, args) ?? []].flat()) {
      const { score, reason } = await ask(prompt, model, { criterion, ...material(args) });
      parts.push({ name: String(criterion), score, reason });
    }
    return parts.length > 0 ? combined(parts, mean) : { score: null, reason: "The case has no criteria." };
  });
}

/** A judge compares the answer with the expected one: 1 if it is correct, 0.4 if incomplete, 0 if wrong. */
export function factuality({ name, model }: JudgeOptions = {}): Scorer {
  checkModelRef(model);
  const prompt = builtInJudgePrompt("factuality");
  return defineScorer("factuality", { name, prompt }, (args) =>
    args.expected === undefined ? NO_EXPECTED : ask(prompt, model, material(args)),
  );
}

const usualContext = ({ input, metadata }: ScorerInput): unknown =>
  (isRecord(input) ? input.context : undefined) ?? metadata?.context;

/**
 * A judge says whether a context supports all that the answer claims. By default that is `input.context` or
 * `metadata.context`.
 */
export function faithfulness({
  name,
  model,
  context = usualContext,
}: JudgeOptions & { context?: PerCase<string> } = {}): Scorer {
  checkModelRef(model);
  const prompt = builtInJudgePrompt("faithfulness");
  return defineScorer("faithfulness", { name, context, prompt }, (args) => {
    const source = valueFor(context, args);
    if (source === undefined || source === null) return { score: null, reason: "The case has no context." };
    const input = isRecord(args.input)
      ? { ...args.input, context: undefined }
      : args.input === source
        ? undefined
        : args.input;
    return ask(prompt, model, { context: source, input, answer: args.output ?? "" });
  });
}

/** A judge of your own, from a prompt file like those in scorers/judges/. */
export function judge(file: string, { name = path.parse(file).name, model }: JudgeOptions = {}): Scorer {
  checkModelRef(model);
  const yaml = YamlFile.read(path.resolve(findRoot(), file));
  return editable(judgeBy(parseJudgePrompt(yaml), { name, model }), {
    model,
    file: yaml.file,
    source: yaml.text,
  });
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice(Math.ceil(sorted.length / 2) - 1, Math.floor(sorted.length / 2) + 1));
}

/** The median of several judges: for pass or fail, their majority. Unscored if a missing vote could change it. */
export const panel = (judges: AnyScorer[], { name }: Named = {}): Scorer =>
  defineScorer("panel", { name, judges: atLeastOne(judges, "panel()") }, async (args) => {
    const parts = await scoreParts(judges, args);
    const [low, high] = [0, 1].map((missing) => median(parts.map(({ score }) => score ?? missing)));
    const votes = `Votes: ${parts.map(({ score }) => score ?? "none").join(", ")}.`;
    return {
      score: low === high ? (low ?? null) : null,
      reason: [votes, ...parts.map(({ reason }) => reason)].join("\n"),
      parts,
    };
  });
