// What `import … from "evalite"` gives in a vitest worker that Casebook started.

import { evaliteInWorker } from "../../integrations/evalite/in-worker.ts";
import { whyAmbientStopped } from "../ambient.ts";

export * from "../../integrations/evalite/declare.ts";

export const evalite = evaliteInWorker(whyAmbientStopped);
