// Keeps compiled files in node_modules/.cache, so that a project whose files are all there starts without Vite.
// A file is kept only if its text and its tsconfig decide its code. One that imports another file or package is
// compiled each time, since the rest of the disk decides which file that is.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { z } from "zod";
import { getOrCreate } from "../base/collections.ts";
import { fingerprint, sha256 } from "../base/hash.ts";
import { foldersUpFrom, packagePath } from "../base/project-root.ts";
import { ignoringErrors, renameOver } from "../base/replace-file.ts";
import type { Tsconfigs } from "./tsconfig.ts";

const entrySchema = z.object({
  key: z.string(),
  imports: z.array(z.string()),
  module: z.object({ code: z.string(), file: z.string(), id: z.string(), url: z.string() }),
});
type Entry = z.infer<typeof entrySchema>;

/** Vite fills these in from other files, or from the environment. */
const LOOKS_OUTSIDE = /import\s*\.\s*meta(?!\.(url|dirname|filename)\b)|\bimport\s*\(/;

/** The file behind one of Vite's URLs. */
export function fileOf(root: string, url: string): string {
  const bare = url.replace(/^\/@fs|\?.*$/g, "");
  return existsSync(path.join(root, bare)) ? path.join(root, bare) : bare;
}

const textOf = (file: string): string => readFileSync(file, "utf8");

/** One loader's view of the cache. A cache that cannot be read or written only costs time. */
export class CompiledFiles {
  readonly #root: string;
  readonly #tsconfigs: Tsconfigs;
  readonly #modules: string | undefined;
  /** Each file as it was before the compiler first read it. */
  readonly #seen = new Map<string, { key?: string; entry?: Entry }>();

  constructor(root: string, tsconfigs: Tsconfigs) {
    this.#root = root;
    this.#tsconfigs = tsconfigs;
    this.#modules = foldersUpFrom(root)
      .map((folder) => path.join(folder, "node_modules"))
      .find(existsSync);
  }

  #placeOf(file: string): string {
    return path.join(this.#modules ?? "", ".cache", "casebook", `${fingerprint(file)}.json`);
  }

  /** Undefined for a file that cannot be kept. */
  #keyOf(file: string): string | undefined {
    return ignoringErrors(() => {
      if (!this.#modules || realpathSync(file) !== file) return undefined;
      const source = textOf(file);
      // Vite passes over a tsconfig that does not include the file, and follows references to any folder.
      const settings = foldersUpFrom(path.dirname(file))
        .flatMap((folder) => this.#tsconfigs.filesFor(path.join(folder, "file")))
        .map(textOf);
      if (LOOKS_OUTSIDE.test(source) || settings.some((text) => text.includes('"references"')))
        return undefined;
      const manifests = [
        packagePath("package.json"),
        createRequire(import.meta.url).resolve("vite/package.json"),
      ];
      return sha256(
        JSON.stringify([process.version, manifests.map(textOf), this.#root, file, source, settings]),
      );
    });
  }

  /** Ask this before the compiler reads the file. */
  find(url: string): Entry | undefined {
    if (!/^\/[^?]*\.m?[jt]s$/.test(url)) return undefined;
    const file = fileOf(this.#root, url);
    return getOrCreate(this.#seen, file, () => {
      const key = this.#keyOf(file);
      const entry = key
        ? ignoringErrors(() => entrySchema.parse(JSON.parse(textOf(this.#placeOf(file)))))
        : undefined;
      return { key, entry: entry?.key === key ? entry : undefined };
    }).entry;
  }

  keep(module: Entry["module"], imports: string[]): void {
    const key = this.#seen.get(module.file)?.key;
    // A file that was saved meanwhile may have been compiled from either text.
    if (!key || module.id !== module.file || key !== this.#keyOf(module.file)) return;
    ignoringErrors(() => renameOver(this.#placeOf(module.file), JSON.stringify({ key, imports, module })));
  }
}
