import { operate, SKIP } from "@ir/core/operator";
import type { Emit, StreamLike } from "@ir/core/operator";
import { applyTextStep } from "../chunks/index.js";
import type { TextOperator, TextSource } from "../chunks/index.js";

/**
 * Turns text into UTF-8 bytes, keeping surrogate pairs whole across chunks.
 * @example
 * encode(["é", "!"]); // Uint8Array [0xc3, 0xa9], Uint8Array [0x21]
 */
export function encode<S extends TextSource>(source: S): StreamLike<S, Uint8Array<ArrayBuffer>>;
export function encode(): TextOperator<Uint8Array<ArrayBuffer>>;
export function encode(...args: unknown[]): unknown {
  return operate("encode", args, () => (source) => {
    const encoder = new TextEncoder();
    const toBytes = (text: string): Emit<Uint8Array> => (text ? encoder.encode(text) : SKIP);
    return applyTextStep("encode", source, () => ({ push: toBytes, end: toBytes }));
  });
}
