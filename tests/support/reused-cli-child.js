// Runs commands of the built CLI one after another, and undoes what each does to its process.
// Then it writes a mark to both streams, or exits if the command left anything else behind.
import { runCommand } from "../../dist/src/cli/run-command.js";

const EVENTS = ["SIGINT", "SIGTERM", "unhandledRejection"];
const { stdin, stdout, stderr } = process;
const [writeOut, writeError, { fetch }] = [stdout.write, stderr.write, globalThis];
const turn = () => new Promise((resolve) => setImmediate(resolve));
const handles = () => process.getActiveResourcesInfo().length;

process.on("disconnect", () => process.exit());
process.on("message", async ({ args, root, env, mark }) => {
  process.chdir(root);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  const before = handles();
  const code = await runCommand(args);

  await Promise.all(
    [writeOut.bind(stdout), writeError.bind(stderr)].map((write) => new Promise((done) => write("", done))),
  );
  for (let turns = 0; turns < 5 && handles() > before; turns++) await turn();
  const isClean = handles() <= before && stderr.write === writeError && stdin.readableFlowing === null;
  Object.assign(stdout, { write: writeOut });
  Object.assign(globalThis, { fetch });
  for (const event of EVENTS) process.removeAllListeners(event);
  process.exitCode = undefined;
  process.chdir(import.meta.dirname);
  if (!isClean) process.exit(code);
  stdout.write(`${mark}${code}`);
  stderr.write(`${mark}${code}`);
});
