import { aiSdk } from "../base/ai-sdk.ts";
import { isPresent } from "../base/collections.ts";
import { messageOf } from "../base/errors.ts";
import { asText, type Json, toJson } from "../base/json.ts";
import { parseJson } from "../base/parse-json.ts";
import { rightAnswers } from "../dataset/case.ts";
import type { Dataset } from "../dataset/load-dataset.ts";
import { askJudge, builtInJudgePrompt, referenceFor } from "../model/ask-judge.ts";
import { Stopped } from "../model/failures.ts";
import type { Model } from "../model/model.ts";
import { inScope } from "../model/scope.ts";
import { mapJobs } from "../run/run-trials.ts";
import type { Session } from "../run/session.ts";
import type { Suite } from "../suite/plan-suite.ts";
import { agreement } from "./answer-findings.ts";
import { examplesOf } from "./briefing.ts";
import type { SuiteEvidence } from "./evidence.ts";
import type { Proposal } from "./proposals-file.ts";

interface Setting {
  session: Session;
  /** The critic. */
  model: Model;
  /** Answers in the critic's place, unless it fails. */
  other?: Model;
  /** With no holdout case in it. */
  dataset: Dataset;
  evidence?: SuiteEvidence;
}

/**
 * A configured model that is neither the critic, which would repeat its own mistakes, nor under test, which
 * would put in doubt each proposal that breaks it. The judge comes first.
 */
export function independentModel({ models }: Session, critic: Model, suites: Suite[]): Model | undefined {
  const { judge, embedding, models: named = {} } = models.config;
  const taken = new Set([
    critic.id,
    embedding && models.get(embedding).id,
    ...suites.flatMap(({ variants }) => variants.map(({ model }) => model?.id)),
  ]);
  return [judge, ...Object.keys(named)]
    .filter(isPresent)
    .map((ref) => models.get(ref))
    .find(({ id, missingKey }) => !missingKey && !taken.has(id) && !/^router:|embed/i.test(id));
}

/** The model's answer with the suite's own prompt or, where there is none, with a few cases as examples. */
async function answerBlind(
  { session, model, dataset, evidence }: Setting,
  { id, input, expected }: Proposal,
): Promise<unknown> {
  const variant = evidence?.suite.variantsWith(model)[0];
  if (variant)
    return (
      await variant.answer(
        { id, input },
        {
          id,
          trial: 0,
          output: evidence?.suite.options.output,
          getModel: (ref) => session.models.get(ref).language,
        },
      )
    ).output;
  const system =
    `${dataset.manifest.description ?? ""}\n\nAnswer the input as in these examples. Give the answer alone.\n\n${examplesOf(dataset)}`.trim();
  const { generateText } = await aiSdk();
  const { text } = await generateText({ model: model.language, system, prompt: asText(input) || " " });
  try {
    return typeof expected === "string"
      ? text.trim()
      : parseJson(text.replace(/^\s*```(?:json)?|```\s*$/g, ""));
  } catch {
    return text;
  }
}

async function firstAnswer(setting: Setting, proposal: Proposal): Promise<{ output: unknown; by: Model }> {
  const { session, model, other } = setting;
  if (!other) return { output: await answerBlind(setting, proposal), by: model };
  try {
    return { output: await answerBlind({ ...setting, model: other }, proposal), by: other };
  } catch (error) {
    if (error instanceof Stopped) throw error;
    session.notify(`${other.name} gave no second opinion, so the critic was asked: ${messageOf(error)}`);
    return firstAnswer({ ...setting, other: undefined }, proposal);
  }
}

/** Has a model that has not seen each expected value answer afresh, so that a wrong label is not taken for a hard case. */
export async function addSecondOpinions(setting: Setting, proposals: Proposal[]): Promise<void> {
  const { session, model, evidence } = setting;
  await mapJobs(session, proposals, async (proposal) => {
    const { id, input, expected } = proposal;
    if (expected === undefined) return;
    const scope = session.newScope("critic", { cacheSalt: "0.0" });
    try {
      const { output, by } = await inScope(scope, () => firstAnswer(setting, proposal));
      const answer: Json = JSON.parse(toJson(output));
      const score = await agreement(evidence, { id, input }, answer, expected);
      // Free text can differ and still be right. Only a model can tell.
      const isText = (value: unknown): boolean => typeof value === "string" && /\s/.test(value);
      const open = (rightAnswers(expected) ?? [expected]).some(isText) && !evidence?.suite.options.output;
      const sections = { input, reference: referenceFor(expected), answer };
      const agrees =
        score === 1 ||
        (open && Boolean((await askJudge(model, builtInJudgePrompt("factuality"), sections, scope)).score));
      proposal.secondOpinion = { answer, agrees, model: by.id };
    } catch (error) {
      if (!(error instanceof Stopped))
        session.notify(`A proposal got no second opinion: ${messageOf(error)}`);
    }
  });
}
