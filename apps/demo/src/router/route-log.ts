import { aggregate, concat, map, merge, pairs, pipe, resequence, route, router, tap } from "@ir/core";
import type { AsyncStream } from "@ir/core";
import { delay } from "@ir/time";
import { BRANCHES, LEVEL, ROUTES, type Branch } from "./levels.js";

/** A line of the log with the indented lines under it. */
export interface Entry {
  number: number;
  branch: Branch;
  text: string;
}

/** What has left each stage. */
export interface Tally {
  lines: number;
  routed: number;
  entries: number;
  reordered: number;
}

interface Line {
  text: string;
  entry: number;
  level: string;
  last: boolean;
}

function splitLines(texts: AsyncIterable<string>): AsyncStream<string> {
  let rest = "";
  const split = (text: string): string[] => {
    const parts = text.split("\n");
    parts[0] = rest + (parts[0] ?? "");
    rest = parts.pop() ?? "";
    return parts;
  };
  return router(texts, split, { end: () => rest || undefined });
}

function labelLines(lines: AsyncIterable<string>): AsyncStream<Line> {
  let entry = 0;
  let level: string | undefined;
  return map(pairs(concat(lines, [""])), ([text, next]) => {
    level ??= LEVEL.exec(text)?.[0] ?? "";
    const line = { text: text.trimEnd(), entry, level, last: !/^[ \t]/.test(next) };
    if (line.last) [entry, level] = [entry + 1, undefined];
    return line;
  });
}

/** The pipeline that `routerCode` shows, with a count after each stage. */
export function routeLog(texts: AsyncIterable<string>, errorDelayMs: number, tally: Tally): AsyncStream<Entry> {
  const is = (levels: RegExp) => (line: Line) => levels.test(line.level);
  const branches = route(
    labelLines(tap(splitLines(texts), () => tally.lines++)),
    {
      error: is(ROUTES.error),
      warn: is(ROUTES.warn),
      info: is(ROUTES.info),
      debug: is(ROUTES.debug),
      other: () => true,
    },
    { limit: 1024, overflow: "wait" },
  );
  if (errorDelayMs > 0) branches.error = delay(branches.error, errorDelayMs);
  const entries = BRANCHES.map((branch) => {
    const lines = tap(branches[branch], () => tally.routed++);
    const groups = aggregate(lines, { key: (line) => line.entry, complete: (items) => items.at(-1)?.last });
    return map(groups, ({ key, items }) => ({ number: key, branch, text: items.map((line) => line.text).join("\n") }));
  });
  let newest = -1;
  return pipe(
    merge(...entries),
    tap(({ number }) => {
      tally.entries++;
      if (number < newest) tally.reordered++;
      else newest = number;
    }),
    resequence({ sequence: (entry) => entry.number }),
  );
}
