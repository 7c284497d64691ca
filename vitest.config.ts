import { existsSync, statfsSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { CountsReporter } from "./tests/support/counts-reporter.ts";

/** These replace a module, or change the globals, the variables or the set of secrets of their process. */
const NEED_ISOLATION = [
  "src/base/secrets.test.ts",
  "src/cli/commands/init.test.ts",
  "src/integrations/otel/export.test.ts",
  "tests/run-seams.test.ts",
  "tests/write-sweep.test.ts",
];

/** The tests make and remove thousands of small files, so they do it in memory if there is room. */
const MEMORY = "/dev/shm";
const { bavail = 0, bsize = 0 } = existsSync(MEMORY) ? statfsSync(MEMORY) : {};

export default defineConfig({
  test: {
    projects: [
      // Files share their workers, so that each module is loaded once.
      {
        extends: true,
        test: {
          name: "shared",
          include: ["{src,scorers,tests}/**/*.test.ts"],
          exclude: NEED_ISOLATION,
          isolate: false,
        },
      },
      { extends: true, test: { name: "isolated", include: NEED_ISOLATION } },
    ],
    reporters: ["default", new CountsReporter()],
    env: bavail * bsize > 2e9 && !process.env.TMPDIR ? { TMPDIR: MEMORY } : {},
    unstubEnvs: true,
    unstubGlobals: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // One more than the cores of a small machine, since many tests wait for a server or a timer.
    maxWorkers: 3,
    // Room for the garbage of many requests, so that it is collected less often.
    execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64"],
    // Tests that import "casebook" get the built package, loaded by Node as a user's program would load it.
    server: { deps: { external: [/\/dist\/(src|scorers)\//] } },
  },
});
