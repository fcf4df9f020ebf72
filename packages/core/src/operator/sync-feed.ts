import type { Feed } from "./feed.js";
import { ignore, isThenable, type SourceShape } from "./kinds.js";
import { END } from "./markers.js";
import type { AnyIterator } from "./open.js";
import { syncCursor } from "./sync-cursor.js";
import type { Source } from "./types.js";

/** The start of a sync chain. A plain array is read by index, which saves a quarter of five steps' time. */
export function syncFeed(source: Source): Feed {
  if (!Array.isArray(source) || source[Symbol.iterator] !== [].values) return syncCursor(surelySync(source));
  let index = 0;
  return { pull: () => (index < source.length ? (source[index++] as unknown) : END) };
}

/** A bare iterator does not say whether it is async, and read as a sync one it would give `undefined` for ever. */
export function surelySync(source: Source): Source {
  if ((source as SourceShape)[Symbol.iterator]) return source;
  const iterator = source as AnyIterator;
  return {
    next(sent: unknown) {
      const result = iterator.next(sent);
      if (!isThenable(result)) return result;
      result.then(undefined, ignore);
      throw new TypeError("A sync source's next() gave a promise. Wrap it in fromIterable().");
    },
    return: () => iterator.return?.(),
  } as Source;
}
