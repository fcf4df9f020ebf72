import type { Cursor } from "./async-cursor.js";
import { END } from "./markers.js";
import { open, type AnyIterator } from "./open.js";
import type { Source } from "./types.js";

/** Reads and closes a sync source. */
export function syncCursor(source: Source): Cursor {
  let iterator: AnyIterator | undefined;
  const cursor: Cursor = {
    ended: false,
    pull(sent) {
      if (cursor.ended) return END;
      try {
        const result = (iterator ??= open(source)).next(sent) as IteratorResult<unknown, unknown>;
        if (!result.done) return result.value;
        cursor.ended = true;
        cursor.returned = result.value;
        return END;
      } catch (error) {
        cursor.ended = true;
        throw error;
      }
    },
    close(): undefined {
      if (cursor.ended) return;
      cursor.ended = true;
      (iterator ??= open(source)).return?.();
    },
  };
  return cursor;
}
