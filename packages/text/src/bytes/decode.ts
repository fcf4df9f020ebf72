import { badArgument, checkChoice, checkOptions, operate } from "@ir/core/operator";
import type { StreamLike } from "@ir/core/operator";
import { textOf } from "../chunks/index.js";
import type { DecodeOptions, TextOperator, TextSource } from "../chunks/index.js";

function checkEncoding(encoding: string): void {
  try {
    new TextDecoder(encoding);
  } catch {
    throw badArgument("decode", "encoding", 'a label that TextDecoder knows, such as "latin1"', encoding, "string");
  }
}

/**
 * Turns bytes into text, keeping characters whole across chunks; strings pass through.
 *
 * A UTF-8 or UTF-16 byte-order mark picks the encoding and is dropped. Bytes that do not fit are a `"DECODE"` error,
 * after the text before them, unless `invalid` is `"replace"`.
 * @example
 * decode([Uint8Array.of(0x63, 0xc3), Uint8Array.of(0xa9)]); // "c", "é"
 */
export function decode<S extends TextSource>(source: S, options?: DecodeOptions): StreamLike<S, string>;
export function decode(options?: DecodeOptions): TextOperator;
export function decode(...args: unknown[]): unknown {
  return operate("decode", args, (options?: DecodeOptions) => {
    const { encoding = "utf-8", invalid = "error" } = checkOptions("decode", options);
    checkEncoding(encoding);
    checkChoice("decode", "invalid", invalid, ["error", "replace"]);
    return (source) => textOf("decode", source, { encoding, invalid });
  });
}
