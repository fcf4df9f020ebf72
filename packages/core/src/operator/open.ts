import type { SourceShape } from "./kinds.js";
import type { ReadableLike, Source } from "./types.js";

export interface AnyIterator {
  next(sent?: unknown): unknown;
  return?(): unknown;
  /** Only a web stream has to be unlocked afterwards. */
  unlock?(): void;
}

export function open(source: Source): AnyIterator {
  const shape = source as SourceShape;
  // A reader can cancel while a read is pending; the stream's own async iterator cannot.
  const reader = (source as Partial<ReadableLike>).getReader?.();
  return reader
    ? { next: () => reader.read(), return: () => reader.cancel(), unlock: () => reader.releaseLock() }
    : (((shape[Symbol.asyncIterator] ?? shape[Symbol.iterator])?.call(source) ?? source) as AnyIterator);
}
