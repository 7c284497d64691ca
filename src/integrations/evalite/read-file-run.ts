// Reads what became of one eval file from vitest's tree of tests. A test's own state counts, as well as
// what evalite reported from within it: a hook can fail a test before that report, or after.

import type { Evalite } from "evalite/types";
import type { TestCase, TestModule, TestSuite } from "vitest/node";
import { groupBy } from "../../base/collections.ts";
import { place } from "../../base/errors.ts";
import { loadFailure } from "../../config/source-place.ts";
import { DEFAULT_VARIANT } from "./plain.ts";
import type { Listing } from "./worker-run.ts";

/** One trial of one case by one variant. `row` is the case's place among those that were run. */
export interface TestRun extends Pick<Evalite.Eval, "output" | "scores" | "traces" | "duration"> {
  variant: string;
  row: number;
  trial: number;
  input?: unknown;
  expected?: unknown;
  error?: string;
}

export interface SuiteRun {
  name: string;
  /** None where a package called evalite, out of Casebook's sight. */
  listing?: Listing;
  tests: TestRun[];
}

export interface FileRun {
  file: string;
  suites: SuiteRun[];
  /** What went wrong outside any case. */
  problems: string[];
}

type Annotation =
  | { type: "EVAL_STARTED"; initialEval: Evalite.InitialEvalResult }
  | { type: "EVAL_SUBMITTED"; eval: Evalite.Eval };

/** A test that timed out has announced its start and nothing else. */
function reportOf(
  test: TestCase,
): (Omit<Evalite.InitialEvalResult, "status"> & Partial<Evalite.Eval>) | undefined {
  const last = test.annotations().findLast(({ message }) => message.startsWith('{"type":"EVAL_'));
  const annotation: Annotation | undefined = last && JSON.parse(last.message);
  return annotation?.type === "EVAL_STARTED"
    ? { ...annotation.initialEval, status: undefined }
    : annotation?.eval;
}

const failureOf = (test: TestCase): string | undefined =>
  test.result().state === "failed" ? (test.result().errors?.[0]?.message ?? "The test failed.") : undefined;

/** Nothing for a test that was skipped. */
function testRun(test: TestCase, where: Pick<TestRun, "variant" | "row" | "trial">): TestRun[] {
  const report = reportOf(test);
  const error = failureOf(test) ?? (report?.status === "success" ? undefined : "The case did not finish.");
  if (!report && !failureOf(test)) return [];
  const {
    input,
    expected,
    output,
    scores = [],
    traces = [],
    duration = test.diagnostic()?.duration ?? 0,
  } = report ?? {};
  return [{ ...where, input, expected, output, scores, traces, duration, error }];
}

const listingOf = (suite: TestSuite): Listing | undefined => Reflect.get(suite.meta(), "listing");

/** evalite makes a block for each variant, in which a case's trials stand together. */
function listedTests(suite: TestSuite, { blocks, cases }: Listing): TestRun[] {
  return [...suite.children.suites()].flatMap((block, nth) => {
    const tests = [...block.children.tests()];
    const trials = tests.length / cases.length;
    const variant = blocks[nth] ?? DEFAULT_VARIANT;
    return tests.flatMap((test, index) =>
      testRun(test, { variant, row: Math.floor(index / trials), trial: index % trials }),
    );
  });
}

function unlistedSuites(tests: TestCase[]): SuiteRun[] {
  const reported = tests.flatMap((test) => {
    const report = reportOf(test);
    return report ? [{ test, ...report }] : [];
  });
  return [...groupBy(reported, (each) => each.variantGroup ?? each.suiteName)].map(([name, all]) => {
    const trials = all.reduce((most, { trialIndex = 0 }) => Math.max(most, trialIndex + 1), 1);
    const tests = all.flatMap(({ test, variantName = DEFAULT_VARIANT, order, trialIndex = 0 }) =>
      testRun(test, { variant: variantName, row: Math.floor(order / trials), trial: trialIndex }),
    );
    return { name, tests };
  });
}

export function readFileRun(module: TestModule): FileRun {
  const file = module.moduleId;
  const blocks = [...module.children.allSuites()];
  const listed = blocks.flatMap((suite) => {
    const listing = listingOf(suite);
    return listing ? [{ suite, listing }] : [];
  });
  const inListed = new Set(listed.flatMap(({ suite }) => [...suite.children.allTests()].map(({ id }) => id)));
  const others = [...module.children.allTests()].filter(({ id }) => !inListed.has(id));
  const errors = [module, ...blocks].flatMap((each) => each.errors());
  return {
    file,
    suites: [
      ...listed.map(({ suite, listing }) => ({
        name: listing.name,
        listing,
        tests: listedTests(suite, listing),
      })),
      ...unlistedSuites(others),
    ],
    problems: [
      ...errors.map((error) =>
        module.children.size === 0
          ? loadFailure(file, Object.assign(new Error(), error))
          : `${place(file)}: a hook failed. ${error.message}`,
      ),
      ...listed.flatMap(({ listing: { name, problem } }) =>
        problem ? [`${place(file)}: the cases of "${name}" could not be loaded. ${problem}`] : [],
      ),
      ...others.flatMap((test) =>
        failureOf(test) && !reportOf(test)
          ? [`${place(file)}: the test "${test.fullName}" failed. ${failureOf(test)}`]
          : [],
      ),
    ],
  };
}
