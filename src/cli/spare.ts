// The CLI, started before it is needed. It loads Casebook's own slow modules, and waits for its arguments.
// It reads nothing of the project until then, so it cannot hold a stale file. It runs one command, and ends.
import { once } from "node:events";
import { packagePath } from "../base/project-root.ts";
import { WARM_UPS } from "./warm-up.ts";

// If `dev` is killed, nobody is left to stop this process from spending.
process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
let isWanted = false;
const order = once(process, "message").finally(() => {
  isWanted = true;
});
for (const warmUp of WARM_UPS) {
  // If the command needs what failed here, it fails there too, and says why.
  if (!isWanted) await warmUp().catch(() => {});
}
const [args] = (await order) as [string[]];
// Or a promise that never settles would go unnoticed.
process.channel?.unref();
process.argv.splice(1, Infinity, packagePath("dist/src/cli/main.js"), ...args);
await import("./main.ts");
