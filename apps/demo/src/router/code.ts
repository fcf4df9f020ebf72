import { literal } from "../code/literal.js";
import { LEVEL, ROUTES } from "./levels.js";
import type { Job } from "./report.js";

export function routerCode(name: string, { encoding, chunkSize, errorDelayMs, contains }: Job): string {
  const routes = Object.entries(ROUTES).map(
    ([branch, levels]) => `  ${branch}: (line) => ${literal(levels)}.test(line.level),`,
  );
  return `import { createReadStream } from "node:fs";
import { aggregate, concat, map, merge, pairs, resequence, route, router } from "@ir/core";
import { decode } from "@ir/text";${errorDelayMs ? '\nimport { delay } from "@ir/time";' : ""}

// Split: chunks become lines.
const chunks = createReadStream(${literal(name)}, { highWaterMark: ${chunkSize} });
let rest = "", entry = 0, level;
const lines = router(decode(chunks${encoding === "utf-8" ? "" : `, { encoding: ${literal(encoding)} }`}), (text) => {
  const parts = text.split("\\n");
  parts[0] = rest + parts[0];
  rest = parts.pop();
  return parts;
}, { end: () => rest || undefined });

// Route: an indented line goes the way of the line above it.
const labelled = map(pairs(concat(lines, [""])), ([text, next]) => {
  level ??= ${literal(LEVEL)}.exec(text)?.[0] ?? "";
  const line = { text: text.trimEnd(), entry, level, last: !/^[ \\t]/.test(next) };
  if (line.last) [entry, level] = [entry + 1, undefined];
  return line;
});
const branches = route(labelled, {
${routes.join("\n")}
  other: () => true,
}, { limit: 1024, overflow: "wait" });${errorDelayMs ? `\nbranches.error = delay(branches.error, ${errorDelayMs});` : ""}

// Aggregate lines into entries, and resequence those into the file's order.
const entries = Object.entries(branches).map(([branch, lines]) => map(
  aggregate(lines, { key: (line) => line.entry, complete: (items) => items.at(-1).last }),
  ({ key, items }) => ({ number: key, branch, text: items.map((line) => line.text).join("\\n") }),
));
const counts = { error: 0, warn: 0, info: 0, debug: 0, other: 0 };
for await (const entry of resequence(merge(...entries), { sequence: (entry) => entry.number })) {
  ${contains && `if (entry.text.includes(${literal(contains)})) `}counts[entry.branch]++;
}
console.log(JSON.stringify(counts));
`;
}
