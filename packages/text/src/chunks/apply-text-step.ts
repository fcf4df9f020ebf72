import { applyStep, badArgument, SKIP } from "@ir/core/operator";
import type { AsyncStream, Emit, Flow, Source, Stream } from "@ir/core/operator";
import { createByteDecoder, type ByteDecoder } from "./byte-decoder.js";
import { bytesOf } from "./bytes-of.js";
import { endsInHalfPair } from "./surrogates.js";
import { thenThrow } from "./then-throw.js";
import type { DecodeOptions } from "./types.js";

/** A step over text. Like any step's hooks, these return an item, `SKIP` or `flow.spread(items)`. */
export interface TextStep<Out> {
  /** Takes more text, which is never empty and never ends in the first half of a surrogate pair. */
  push: (text: string) => Emit<Out>;
  /** Takes the last text, which is nearly always `""`. It does not run after an error or `flow.stop()`. */
  end: (rest: string) => Emit<Out>;
}

/** Runs a text step over a source of `TextChunk`s, fused with its neighbours. */
export function applyTextStep<Out>(
  caller: string,
  source: Source,
  makeStep: (flow: Flow<Out>) => TextStep<Out>,
  decoding: DecodeOptions = {},
): Stream<Out> | AsyncStream<Out> {
  /** Half a surrogate pair, and at the end whatever the decoder held. */
  let rest = "";
  const texts = applyStep<unknown, string>(source, (flow) => {
    let decoder: ByteDecoder | undefined;
    let failure: Error | undefined;

    function decode(chunk: unknown): string {
      if (chunk === null || chunk === undefined || chunk === "") return "";
      if (typeof chunk === "string") {
        const flushed = decoder?.() ?? "";
        return failure ? flushed : flushed + chunk;
      }
      const bytes = bytesOf(chunk);
      if (!bytes) throw badArgument(caller, "each chunk", "a string or bytes", chunk);
      decoder ??= createByteDecoder(caller, decoding, (error) => (failure = error));
      return decoder(bytes);
    }

    return {
      item(chunk) {
        let text = typeof chunk === "string" && decoder === undefined ? chunk : decode(chunk);
        if (failure !== undefined) return flow.spread(thenThrow(text ? [rest + text] : [], failure));
        if (rest !== "") {
          text = rest + text;
          rest = "";
        }
        if (text === "") return SKIP;
        if (!endsInHalfPair(text)) return text;
        rest = text.slice(-1);
        return text.slice(0, -1) || SKIP;
      },
      end() {
        const text = decoder?.() ?? "";
        rest += text;
        return failure ? flow.spread(thenThrow(text ? [rest] : [], failure)) : SKIP;
      },
    };
  });
  return applyStep<string, Out>(texts, (flow) => {
    const { push, end } = makeStep(flow);
    return { item: push, end: () => end(rest) };
  });
}
