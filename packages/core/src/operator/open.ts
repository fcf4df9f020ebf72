import type { SourceShape } from "./kinds.js";
import type { Source } from "./types.js";

export interface AnyIterator {
  next(sent?: unknown): unknown;
  return?(): unknown;
  /** Only a web stream has to be unlocked afterwards. */
  releaseLock?(): void;
}

type Reader = Record<"read" | "cancel" | "next" | "return", () => unknown>;

export function open(source: Source): AnyIterator;
export function open(source: object & SourceShape): unknown {
  // A reader can cancel while a read is pending; the stream's own async iterator cannot.
  const reader = source.getReader?.() as Reader | undefined;
  if (reader) {
    reader.next = reader.read;
    reader.return = reader.cancel;
  }
  return reader ?? (source[Symbol.asyncIterator] ?? source[Symbol.iterator])?.call(source) ?? source;
}
