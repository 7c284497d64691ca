// When Casebook itself starts vitest, it has already run the suites of `suite()`.

import { UserError } from "../base/errors.ts";
import { installAutoevalsClient } from "../integrations/autoevals/client.ts";
import { workerRun } from "../integrations/evalite/worker-run.ts";
import { collecting } from "../suite/registry.ts";
import type { Untyped } from "../suite/scorer.ts";
import type { SuiteOptions } from "../suite/suite-options.ts";
import { ambientScope, ambientSession } from "./ambient.ts";
import type { SuiteDefinition } from "./open.ts";

const underEvalite = "__vitest_worker__" in globalThis && process.env.EVALITE_REPORT_TRACES && !workerRun();
const host = underEvalite ? await import("../integrations/evalite/host.ts") : undefined;
if (host) installAutoevalsClient(ambientScope);

/** Declares a suite: cases, the variants that answer them, and the scorers that grade the answers. */
export function suite<Input = Untyped, Out = string, Expected = Untyped>(
  name: string,
  options: SuiteOptions<Input, Out, Expected>,
): SuiteDefinition<Input, Out, Expected> {
  const declarations = collecting();
  if (declarations) declarations.push({ name, options });
  else if (workerRun()?.declared?.includes(name) === false)
    throw new UserError(
      `suite("${name}") cannot run beside vitest's hooks or mocks. Move it to a file with none.`,
    );
  else host?.register({ name, options }, ambientSession);
  return { ...options, name };
}
