import { checkChoice, checkOptions, checkType, operate, SKIP } from "@ir/core/operator";
import type { Flow, StreamLike } from "@ir/core/operator";
import { applyTextStep, thenThrow } from "../chunks/index.js";
import type { TextOperator, TextSource, TextStep } from "../chunks/index.js";
import { JsonParser } from "./json-parser.js";
import { ValueBuilder } from "./value-builder.js";

/** How `partialJson` reads. */
export interface PartialJsonOptions {
  /** With `false`, every item is the same object, changed in place, and the time is strictly linear. Default: `true`. */
  snapshots?: boolean;
  /** Text after the value is a `"PARSE"` error (the default), or with `"ignore"` the source is closed unread. */
  trailing?: "error" | "ignore";
}

function jsonStep(flow: Flow<unknown>, { snapshots, trailing }: Required<PartialJsonOptions>): TextStep<unknown> {
  const builder = new ValueBuilder();
  const parser = new JsonParser(builder, trailing === "ignore");
  function read(text: string, atEnd: boolean): unknown {
    builder.changed = false;
    try {
      parser.push(text);
      if (atEnd) parser.end();
    } catch (error) {
      return flow.spread(thenThrow(builder.changed ? [builder.value] : [], error));
    }
    if (parser.stopped && !atEnd) flow.stop();
    if (!builder.changed) return SKIP;
    if (snapshots) builder.share();
    return builder.value;
  }
  return { push: (text) => read(text, false), end: (rest) => read(rest, true) };
}

/**
 * Gives an ever more complete value for each chunk that adds to one JSON text; the last equals `JSON.parse` of it.
 *
 * Strings grow as they arrive. Numbers, `true`, `false` and `null` appear when complete, and a key with its value. A
 * value once given never changes, and shares its unchanged parts with the next, so do not change it yourself. Bad or
 * truncated JSON is a `"PARSE"` error, and nesting past 1,000 a `"LIMIT"` error. The whole value is kept in memory.
 * @example
 * partialJson(['{"a":"h', 'i","n":1', "2}"]); // { a: "h" }, { a: "hi" }, { a: "hi", n: 12 }
 */
export function partialJson<S extends TextSource>(source: S, options?: PartialJsonOptions): StreamLike<S, unknown>;
export function partialJson(options?: PartialJsonOptions): TextOperator<unknown>;
export function partialJson(...args: unknown[]): unknown {
  return operate("partialJson", args, (options?: PartialJsonOptions) => {
    const { snapshots = true, trailing = "error" } = checkOptions("partialJson", options);
    checkType("partialJson", "snapshots", snapshots, "boolean");
    checkChoice("partialJson", "trailing", trailing, ["error", "ignore"]);
    return (source) => applyTextStep("partialJson", source, (flow) => jsonStep(flow, { snapshots, trailing }));
  });
}
