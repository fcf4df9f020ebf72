import type { SourceShape } from "./kinds.js";
import type { ReadableLike, Source } from "./types.js";

export interface AnyIterator {
  next(sent?: unknown): IteratorResult<unknown, unknown> | PromiseLike<IteratorResult<unknown, unknown>>;
  return?(): unknown;
}

interface NodeStream {
  pipe?: unknown;
  destroy?: () => void;
  on(event: "error", listener: () => void): void;
}

export function asNodeStream(source: Source): NodeStream | undefined {
  const stream = source as Partial<NodeStream>;
  return stream.pipe && stream.destroy && stream.on ? (stream as NodeStream) : undefined;
}

export function open(source: Source): AnyIterator {
  const shape = source as SourceShape;
  if (!shape.getReader) {
    return ((shape[Symbol.asyncIterator] ?? shape[Symbol.iterator])?.call(source) ?? source) as AnyIterator;
  }
  // A reader can cancel while a read is pending; the stream's own async iterator cannot.
  const reader = (source as ReadableLike).getReader();
  return {
    async next() {
      let result;
      try {
        return (result = await reader.read()) as IteratorResult<unknown>;
      } finally {
        if (!result || result.done) reader.releaseLock();
      }
    },
    return: () => reader.cancel().finally(() => reader.releaseLock()),
  };
}
