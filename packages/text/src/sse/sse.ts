import { applyStep, checkOptions, checkType, operate, SKIP } from "@ir/core/operator";
import type { Emit, Step, StreamLike } from "@ir/core/operator";
import { createParser } from "eventsource-parser";
import { holdLimitError, maxHoldOf } from "../chunks/index.js";
import type { HoldOptions, TextOperator, TextSource } from "../chunks/index.js";
import { linesOf } from "../segments/lines.js";

/** One event of a `text/event-stream`. */
export interface ServerSentEvent {
  /** Its type: `"message"` unless the server named one. */
  event: string;
  /** Its `data` lines, joined by line feeds. */
  data: string;
  /** The last id that the server sent, with this event or before it: the value for a `Last-Event-ID` header. */
  id: string | undefined;
}

/** How `sse` reads. */
export interface SseOptions extends HoldOptions {
  /** Whether a last event that lacks its blank line is delivered. Default: `false`, as the standard says. */
  flush?: boolean;
}

/** Works on whole lines, because the parser by itself holds an event that ends in a CR until more text comes. */
function eventStep(flush: boolean, maxHold: number): Step<string, ServerSentEvent> {
  let ready: Emit<ServerSentEvent>;
  let id: string | undefined;
  let isFirst = true;
  const parser = createParser({
    maxBufferSize: maxHold,
    onEvent: ({ event = "message", data }) => (ready = { event, data, id }),
    onError({ type }) {
      // The standard says to ignore unknown fields and bad retry times.
      if (type === "max-buffer-size-exceeded") throw holdLimitError("sse", maxHold);
    },
  });
  // From the start of its first text, the parser would drop the characters "ï»¿" as if they were bytes.
  parser.feed("\n");
  function item(text: string): Emit<ServerSentEvent> {
    const line = isFirst ? text.replace(/^\ufeff/, "") : text;
    isFirst = false;
    // The parser forgets an id at each blank line, where the standard keeps it.
    if (line.startsWith("id")) id = /^id(?:$|: ?)([^\0]*)$/.exec(line)?.[1] ?? id;
    ready = SKIP;
    parser.feed(`${line}\n`);
    return ready;
  }
  return { item, end: () => (flush ? item("") : SKIP) };
}

/**
 * Gives the server-sent events in a stream of bytes or text, such as the body of a `fetch` response.
 *
 * The standard asks for UTF-8 with U+FFFD in place of bad bytes; here they are an error unless `decode` comes first.
 * @example
 * sse(["event: token\nda", "ta: Hi\n\n"]); // { event: "token", data: "Hi", id: undefined }
 */
export function sse<S extends TextSource>(source: S, options?: SseOptions): StreamLike<S, ServerSentEvent>;
export function sse(options?: SseOptions): TextOperator<ServerSentEvent>;
export function sse(...args: unknown[]): unknown {
  return operate("sse", args, (options?: SseOptions) => {
    const { flush = false } = checkOptions("sse", options);
    checkType("sse", "flush", flush, "boolean");
    const maxHold = maxHoldOf("sse", options);
    return (source) => applyStep(linesOf("sse", source, maxHold), () => eventStep(flush, maxHold));
  });
}
