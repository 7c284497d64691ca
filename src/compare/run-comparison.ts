import { at, unique } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import { unknownName } from "../base/suggest.ts";
import { suiteOfRun } from "../history/case-report.ts";
import type { ActiveRun, RunOptions } from "../run/execute-run.ts";
import type { PlanOptions, RunPlan } from "../run/plan-run.ts";
import type { Session } from "../run/session.ts";
import type { Selection } from "../suite/selection.ts";
import type { Variant } from "../suite/variant.ts";
import { driveComparison } from "./auto-trials.ts";
import { type Comparison, compareSides } from "./comparison.ts";
import { judgeSides } from "./judge-sides.ts";
import { type Ranking, rank } from "./ranking.ts";
import { likeForLike, matching, namesOf, parseSide, type SideRef, sideOf, storedSides } from "./side.ts";
import { EarlyStop } from "./stop-early.ts";

export interface ComparisonOptions {
  stopEarly?: boolean;
  seed: number;
  /** Takes more trials while a verdict is in doubt. */
  autoTrials?: boolean;
  /** Also asks a pairwise judge, by `criterion` if one is given. */
  judge?: boolean;
  criterion?: string;
  /** Plans a run of the suite. It is called only if a side is still to be run. */
  plan(options?: Pick<PlanOptions, "allowNone">): Promise<RunPlan>;
  /** Runs a plan, and gives its run's id. */
  execute(
    plan: RunPlan,
    options?: Pick<RunOptions, "onResult" | "shouldStop" | "drive" | "stoppingRule">,
  ): Promise<number>;
}

/** The runnable variants that a name stands for. A model that the suite does not list gets its prompts. */
function variantsNamed(
  { models }: Session,
  { suite, variants, skipped }: Selection,
  name: string,
): Variant[] {
  const all = [...variants, ...skipped];
  const infos = matching(
    all.map(({ info }) => info),
    name,
  );
  const isModel = name.includes(":") || models.has(name);
  const found =
    infos.length === 0 && isModel
      ? suite.variantsWith(models.get(name))
      : all.filter(({ info }) => infos.includes(info));
  if (found.length === 0)
    throw unknownName("variant, prompt or model", name, namesOf(all.map(({ info }) => info)));
  const runnable = found.filter(({ model }) => !model?.missingKey);
  if (runnable.length > 0) return runnable;
  throw new UserError(
    `"${name}" cannot run. Set ${unique(found.map(({ model }) => model?.missingKey)).join(" or ")}.`,
  );
}

/** Runs what the two sides still need, and compares them. Answers in the cache cost nothing. */
export async function runComparison(
  session: Session,
  suite: string,
  texts: [string, string],
  options: ComparisonOptions,
): Promise<Comparison> {
  const { store } = session;
  const known = namesOf(store.runs.history(suite, 1)[0]?.variants ?? []);
  const refs = texts.map((text) => parseSide(text, known)) as [SideRef, SideRef];
  if (texts[0] === texts[1]) throw new UserError(`Both sides are "${texts[0]}". Name two different ones.`);
  const live = refs.flatMap(({ name, runId }) => (runId === undefined && name !== undefined ? [name] : []));
  if (options.stopEarly && live.length < 2)
    throw new UserError("--stop-early needs two sides that are still to be run, not stored runs.");
  if (options.autoTrials && live.length < 2)
    throw new UserError(
      "--trials auto needs two sides that are still to be run: a stored run can take no more trials.",
    );
  if (options.autoTrials && options.stopEarly)
    throw new UserError("--trials auto and --stop-early do not go together. Give a number of trials.");
  if (options.judge && options.stopEarly)
    throw new UserError("--judge and --stop-early do not go together. Use --limit.");
  if (options.judge) session.models.forRole("judge");
  // A stored side that does not exist is found before any call is paid for.
  for (const ref of refs) if (ref.runId !== undefined) storedSides(store, suite, [ref, ref]);

  let runId: number | undefined;
  let early: EarlyStop | undefined;
  let auto: Awaited<ReturnType<typeof driveComparison>> | undefined;
  async function drive(run: ActiveRun): Promise<void> {
    auto = await driveComparison(session, run, () => {
      const [a, b] = storedSides(store, suite, refs, run.id);
      return [a.sheet, b.sheet];
    });
  }
  if (live.length > 0) {
    const plan = await options.plan({ allowNone: true });
    const [selection] = plan.selections;
    if ((options.stopEarly || options.autoTrials) && !selection)
      throw new UserError(
        `${options.stopEarly ? "--stop-early" : "--trials auto"} does not work on an eval file that needs vitest.`,
      );
    if (selection) {
      const groups = live.map((name) => variantsNamed(session, selection, name));
      const infos = groups.map((group) => group.map(({ info }) => info));
      const [a, b = []] = live.length === 2 ? likeForLike(at(infos, 0), at(infos, 1)) : infos;
      const wanted = new Set([...(a ?? []), ...b]);
      const variants = [
        ...new Map(
          groups
            .flat()
            .filter(({ info }) => wanted.has(info))
            .map((v) => [v.info.name, v]),
        ).values(),
      ];
      const narrowed = { ...selection, variants, skipped: [] };
      const { deterministic, gate } = selection.suite.options;
      if (options.autoTrials) narrowed.autoTrials = !(gate?.deterministic ?? deterministic);
      early = options.stopEarly
        ? new EarlyStop(
            narrowed,
            b.map(({ name }) => name),
            options.seed,
          )
        : undefined;
      plan.selections = [{ ...narrowed, order: early?.order }];
      plan.filters = { ...plan.filters, variants: variants.map(({ info }) => info.name) };
    }
    runId = await options.execute(
      plan,
      early
        ? {
            onResult: early.add.bind(early),
            shouldStop: () => early?.decided === true,
            stoppingRule: () => early?.rule,
          }
        : {
            drive: options.autoTrials ? drive : undefined,
            stoppingRule: () => auto && { kind: "auto-trials", share: auto.share },
          },
    );
    if (session.stopped) throw session.stopped;
  }
  const [a, b] = storedSides(store, suite, refs, runId);
  return {
    ...compareSides(store, a, b, { allowNone: options.judge }),
    autoTrials: auto?.taken,
    judge: options.judge
      ? await judgeSides(session, a, b, { criterion: options.criterion, runId })
      : undefined,
  };
}

/** Runs every variant of a suite, and ranks them. */
export async function runRanking(
  session: Session,
  name: string,
  scorer: string | undefined,
  { plan, execute, autoTrials }: ComparisonOptions,
): Promise<Ranking> {
  if (autoTrials)
    throw new UserError("--trials auto needs two sides, A and B. For a ranking, give a number.");
  const runId = await execute(await plan());
  if (session.stopped) throw session.stopped;
  const suite = suiteOfRun(session.store, runId, name);
  return rank(
    suite.variants.map((variant) => sideOf(session.store, variant.name, suite, [variant])),
    scorer,
  );
}
