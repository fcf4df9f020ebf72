import type { AsyncSource, Source } from "./types.js";

/** Every member by which a source is recognised. */
export interface SourceShape {
  [Symbol.iterator]?: () => unknown;
  [Symbol.asyncIterator]?: () => unknown;
  getReader?: () => unknown;
  next?: (() => unknown) & { [Symbol.toStringTag]?: string };
}

export const isObject = (value: unknown): value is object & SourceShape => typeof value === "object" && value !== null;

/** True for object literals and instances of users' classes; false for arrays, promises and other built-ins. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  ({}).toString.call(value) === "[object Object]";

/**
 * Says whether `await` would wait for a value.
 * @example
 * isThenable(Promise.resolve()); // true
 */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof (value as PromiseLike<unknown>).then === "function";
}

/**
 * Says whether operators can read a value.
 * @example
 * isSource(["text"]); // true
 * isSource("text"); // false
 */
export function isSource(value: unknown): value is Source {
  return (
    isObject(value) &&
    typeof (value[Symbol.asyncIterator] ?? value[Symbol.iterator] ?? value.getReader ?? value.next) === "function"
  );
}

/**
 * Says whether a source is async; a bare iterator is when its `next` is an async function.
 * @example
 * isAsyncSource(new ReadableStream()); // true
 */
export function isAsyncSource(source: Source): source is AsyncSource;
export function isAsyncSource(source: object & SourceShape): boolean {
  return !!(source[Symbol.asyncIterator] ?? source.getReader ?? source.next?.[Symbol.toStringTag] === "AsyncFunction");
}

export const ignore = (): void => undefined;

export function rethrow(error: unknown): never {
  throw error;
}
