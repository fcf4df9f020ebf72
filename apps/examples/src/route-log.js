// Sorts a log file's lines into one file for each level, in flat memory, and prints the counts.
// Usage: node route-log.js <log file> [output folder] [--encoding windows-1252]
import { createWriteStream } from "node:fs";
import { mkdir, open, stat } from "node:fs/promises";
import { join, parse } from "node:path";
import { pipeline } from "node:stream/promises";
import { parseArgs } from "node:util";
import { chunks, map, pipe, route, router, tap } from "@ir/core";
import { decode } from "@ir/text";

const levelWords = {
  error: "fatal|critical|crit|severe|error|err",
  warn: "warning|warn",
  info: "notice|info",
  debug: "debug|trace|verbose",
};
const levels = [...Object.keys(levelWords), "other"];
const firstLevelWord = new RegExp(`\\b(?:(${Object.values(levelWords).join(")|(")}))\\b`, "i");

/** A splitter and an aggregator in one: a chunk gives its finished lines, and the rest waits for the next chunk. */
function assembleLines() {
  let unfinished = "";
  let afterCR = false;
  return router(
    (text) => {
      const parts = (afterCR && text.startsWith("\n") ? text.slice(1) : text).split(/\r\n?|\n/);
      afterCR = text.endsWith("\r");
      parts[0] = unfinished + parts[0];
      unfinished = parts.pop();
      return parts;
    },
    { end: () => unfinished || undefined },
  );
}

/** A translator. An indented line, such as one of a stack trace, belongs with the line before it. */
function labelLines() {
  let level = "other";
  return router((line) => {
    if (!/^[ \t]/.test(line) || level === "other") {
      const words = firstLevelWord.exec(line)?.slice(1);
      level = words ? levels[words.findIndex(Boolean)] : "other";
    }
    return { level, line };
  });
}

async function routeLog(path, folder, encoding) {
  const file = await open(path);
  const input = await file.stat();
  if (input.isDirectory()) throw new Error(`${path} is a folder, not a log file.`);
  const outputs = levels.map((level) => join(folder, `${level}.log`));
  for (const output of outputs) {
    const existing = await stat(output).catch(() => undefined);
    if (existing?.ino === input.ino && existing.dev === input.dev) {
      throw new Error(`${output} would overwrite the log itself. Name another output folder.`);
    }
  }
  await mkdir(folder, { recursive: true });

  const entries = pipe(file.createReadStream(), decode({ encoding }), assembleLines(), labelLines());
  const routes = Object.fromEntries(levels.map((level) => [level, (entry) => entry.level === level]));
  // Under "wait", a slow output holds the reading back, so the queues stay short.
  const branches = route(entries, routes, { limit: 1000, overflow: "wait" });
  const counts = levels.map(() => 0);
  const save = (level, index) =>
    pipeline(
      pipe(
        branches[level],
        tap(() => counts[index]++),
        map(({ line }) => `${line}\n`),
        chunks(500),
        map((lines) => lines.join("")),
      ),
      createWriteStream(outputs[index]),
    );
  await Promise.all(levels.map(save));
  return counts;
}

try {
  const { values, positionals } = parseArgs({ options: { encoding: { type: "string" } }, allowPositionals: true });
  const [path, folder = `${parse(path ?? "").name}-by-level`] = positionals;
  if (!path) throw new Error("Usage: node route-log.js <log file> [output folder] [--encoding name]");
  const counts = await routeLog(path, folder, values.encoding);
  levels.forEach((level, index) => console.log(`${level.padEnd(5)} ${counts[index]}`));
  console.log(`The lines are in ${folder}`);
} catch (error) {
  // The library's advice is for programmers; here its option is a flag.
  const message = error.message.replace(/Give decode\(\).*/, "Name the encoding, as in --encoding windows-1252.");
  console.error(error.code === "ENOENT" ? `There is no file ${error.path}` : message);
  process.exitCode = 1;
}
