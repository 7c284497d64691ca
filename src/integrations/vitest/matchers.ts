import { caseName, isGeneratedId } from "../../base/case-label.ts";
import { check } from "../../base/check.ts";
import { UserError } from "../../base/errors.ts";
import { unknownName } from "../../base/suggest.ts";
import { brief, count, percent } from "../../base/words.ts";
import type { GateReport } from "../../gate/gate-run.ts";
import type { RunReport, VariantReport } from "../../history/run-report.ts";
import type { Document } from "../../report/document.ts";
import { gateDocument } from "../../report/gate-document.ts";
import { toTerminal } from "../../report/terminal.ts";
import type { Floors } from "../../results/gate-options.ts";
import { floorFor, floorsSchema } from "../../results/gate-options.ts";
import type { TrialResult } from "../../results/trial.ts";
import { ROUNDING } from "../../stats/pair.ts";

interface MatcherResult {
  pass: boolean;
  message(): string;
}

const MOST_SHOWN = 20;
const plainText = (document: Document): string => toTerminal(document, { colour: false, width: 120 });

type Run = RunReport & { results?: TrialResult[] };

function brokenCases({ results }: Run, suite: string, variant: VariantReport, scorer: string): Document {
  const all = results
    ?.filter(
      (each) => each.suite === suite && each.variant === variant.name && (each.scores[scorer] ?? 1) < 1,
    )
    .map((each) => ({ ...each, score: each.scores[scorer] ?? 0 }))
    .sort((a, b) => a.score - b.score);
  const shown = (all ?? variant.worst).slice(0, MOST_SHOWN);
  return [
    {
      head: ["input", "expected", "answer", "score"],
      table: shown.map(({ input, expected, output, score }) => [
        brief(input),
        brief(expected),
        brief(output),
        percent(score),
      ]),
    },
    all !== undefined && all.length > shown.length && { text: `  … and ${all.length - shown.length} more.` },
  ];
}

/** A run that cannot be judged throws, so that `.not` does not pass on it either. */
export function toScoreAtLeast(
  run: Run,
  floors: Floors,
  { variant: wanted }: { variant?: string } = {},
): MatcherResult {
  if (!Array.isArray(run?.suites))
    throw new UserError("toScoreAtLeast takes what evaluate() resolves to. Await it.");
  check(floorsSchema, floors, () => "toScoreAtLeast");
  if (run.status !== "done" || run.problems.length > 0)
    throw new UserError(`The run did not finish. ${run.problems.join(" ")}`);
  const all = run.suites.flatMap((suite) => suite.variants.map((variant) => ({ suite, variant })));
  const keyless = run.suites.flatMap(({ skipped }) => skipped).find(({ name }) => name === (wanted ?? name));
  if (keyless)
    throw new UserError(`${keyless.name} did not run. Set ${keyless.missingKey}, or name another variant.`);
  const chosen = all.filter(({ variant }) => variant.name === (wanted ?? variant.name));
  if (chosen.length === 0)
    throw unknownName(
      "variant",
      wanted ?? "",
      all.map(({ variant }) => variant.name),
    );

  const checks = chosen.flatMap(({ suite, variant }) => {
    const about = `${suite.name}, ${variant.name}`;
    const [error] = variant.errorMessages;
    if (error)
      throw new UserError(
        `${about}: ${count(variant.errors, "case")} errored, such as ${isGeneratedId(error.caseId) ? caseName(error.caseId, error.label) : `"${error.caseId}"`}: ${error.message}`,
      );
    const names = typeof floors === "number" ? suite.scorers.map(({ name }) => name) : Object.keys(floors);
    if (names.length === 0) throw new UserError(`${about}: there is no scorer to check.`);
    return names.map((scorer) => {
      const summary = variant.scores[scorer];
      const skipped = suite.scorers.find(({ name }) => name === scorer)?.skipped;
      if (!summary)
        throw skipped
          ? new UserError(`${about}: ${scorer} did not run. ${skipped}`)
          : unknownName("scorer", scorer, Object.keys(variant.scores));
      const floor = floorFor(floors, scorer) ?? 0;
      const { mean, scored, unscored, firstUnscored } = summary;
      // Unscored cases count as 0 here, or a scorer that throws on broken answers would hide them.
      const lowest = ((mean ?? 0) * scored) / (scored + unscored);
      const held = lowest >= floor - ROUNDING;
      const lost =
        unscored > 0 ? ` with ${count(unscored, "unscored case")} as 0 (${firstUnscored?.reason})` : "";
      const text = `${about}: ${scorer} is ${percent(lowest)}${lost}, which ${held ? "meets" : "is below"} ${percent(floor)}.`;
      return {
        held,
        document: (): Document => [{ text }, ...(held ? [] : brokenCases(run, suite.name, variant, scorer))],
      };
    });
  });
  const pass = checks.every(({ held }) => held);
  return {
    pass,
    message: () =>
      plainText(checks.filter(({ held }) => held === pass).flatMap(({ document }) => document())),
  };
}

export function toPassGate(report: GateReport, { strict = false }: { strict?: boolean } = {}): MatcherResult {
  if (!Array.isArray(report?.checks))
    throw new UserError("toPassGate takes what gate() resolves to. Await it.");
  const message = (): string => plainText(gateDocument(report));
  if (report.verdict === "error") throw new UserError(message());
  return { pass: report.verdict === "pass" || (report.verdict === "inconclusive" && !strict), message };
}
