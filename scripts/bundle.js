// Joins the compiler's modules into a few chunks, because Node takes longer to find a small file than to run it.
// All entry points share the chunks, so the CLI and a user's `import "casebook"` share their state.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";

const root = path.resolve(import.meta.dirname, "..");
const require = createRequire(import.meta.url);

/** Packages that every run loads, and whose objects never reach a user's code. */
const INLINED =
  /^(commander|fastest-levenshtein|fdir|js-tokens|jsonrepair|liquidjs|lossless-json|picomatch|pure-rand|tinyglobby|yaml)(\/|$)/;

/** The usual starts. Modules that the same of these need go into one chunk. */
const STARTS = [
  "cli/main",
  "cli/commands/dataset-list",
  "cli/commands/dataset-edits",
  "cli/commands/history",
  "cli/commands/run",
  "index",
  "../scorers/index",
  // An application loads these, and must get nothing else with them.
  "model/routing/index",
  "integrations/stripe/index",
];

/** Names each module's chunk. One that none of the starts needs is left to the bundler. */
function chunkNamer(folder, entries) {
  const starts = STARTS.map((name) => path.join(folder, "src", `${name}.js`));
  let needs;
  return (id, graph) => {
    needs ??= starts.map((start) => {
      const needed = new Set([start]);
      for (const each of needed)
        for (const next of graph.getModuleInfo(each)?.importedIds ?? []) needed.add(next);
      return needed;
    });
    const users = needs.flatMap((needed, index) => (needed.has(id) ? [index] : []));
    return users.length > 0 && !starts.includes(id) && !entries.includes(id)
      ? `start-${users.join("")}`
      : null;
  };
}

/** A module stays at its path if the manifest, a script or another module names that path. */
function entryPoints(folder, modules) {
  const named = [...modules, path.join(root, "package.json"), path.join(root, "scripts/check-install.js")]
    .flatMap((file) => [
      ...fs.readFileSync(file, "utf8").matchAll(/(?:"|dist\/)((?:src|scorers)\/[\w/-]+)\.js"/g),
    ])
    .map(([, name]) => name)
    // The tests run many commands in one process.
    .concat("src/cli/run-command")
    .map((name) => [name, path.join(folder, `${name}.js`)]);
  return Object.fromEntries(named.filter(([, file]) => modules.includes(file)));
}

function licenceOf(folder) {
  const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, file), "utf8")}`;
}

/** Replaces the JavaScript in `folder`, and leaves the type declarations as they are. */
export async function bundle(folder) {
  // Vite's own copy.
  const { rolldown } = await import(
    pathToFileURL(createRequire(require.resolve("vite")).resolve("rolldown"))
  );
  const files = fs.readdirSync(folder, { recursive: true }).map((file) => path.join(folder, file));
  const modules = files.filter((file) => file.endsWith(".js"));
  const input = entryPoints(folder, modules);
  const graph = await rolldown({
    input,
    preserveEntrySignatures: "allow-extension",
    cwd: folder,
    platform: "node",
    tsconfig: false,
    logLevel: "silent",
    external: (id) => !id.startsWith(".") && !path.isAbsolute(id) && !INLINED.test(id),
  });
  const { output } = await graph.generate({
    chunkFileNames: "src/chunks/[name].js",
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [{ name: chunkNamer(folder, Object.values(input)) }],
    },
    keepNames: true,
    minifyInternalExports: false,
  });
  await graph.close();
  for (const file of files.filter((each) => /\.js(\.map)?$/.test(each))) fs.rmSync(file);
  fs.mkdirSync(path.join(folder, "src/chunks"));
  for (const { fileName, code, moduleIds } of output) {
    // For whoever follows a stack trace into a chunk.
    const holds = moduleIds
      .filter((id) => modules.includes(id))
      .map((id) => `// From ${path.relative(folder, id)}\n`);
    fs.writeFileSync(path.join(folder, fileName), `${code}\n${holds.join("")}`);
  }
  const packages = output
    .flatMap(({ moduleIds }) => moduleIds.filter((id) => !modules.includes(id)))
    .flatMap((id) => /^.*node_modules[\\/][^\\/]+/.exec(id) ?? []);
  fs.writeFileSync(
    path.join(folder, "src/chunks/LICENSES.txt"),
    [...new Set(packages)].map(licenceOf).join("\n"),
  );
}
