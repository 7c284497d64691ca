import { execFile } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { foldersUpFrom } from "../base/project-root.ts";
import { ignoringErrors } from "../base/replace-file.ts";
import type { RunInfo } from "../results/records.ts";

/** Starting git costs more than looking, above all from a large process. */
const mayBeInRepository = (root: string): boolean =>
  process.env.GIT_DIR !== undefined ||
  foldersUpFrom(ignoringErrors(() => realpathSync(root)) ?? root).some((folder) =>
    existsSync(path.join(folder, ".git")),
  );

/** The commit that is checked out, and whether tracked files differ from it; null outside a repository. */
export function gitState(root: string): Promise<RunInfo["git"]> {
  if (!mayBeInRepository(root)) return Promise.resolve(null);
  const args = ["--no-optional-locks", "status", "--porcelain=v2", "--branch", "--untracked-files=no"];
  return new Promise((resolve) => {
    execFile("git", args, { cwd: root, timeout: 10_000 }, (_error, stdout) => {
      const commit = /^# branch\.oid ([0-9a-f]+)$/m.exec(stdout)?.[1];
      resolve(commit ? { commit, dirty: /^[^#]/m.test(stdout.trim()) } : null);
    });
  });
}
