import { ended, type Closing } from "./feed.js";
import { ignore, rethrow } from "./kinds.js";
import { PENDING, SKIP } from "./markers.js";
import { open, type AnyIterator } from "./open.js";
import type { Source } from "./types.js";

export interface Cursor {
  ended: boolean;
  returned: unknown;
  pull(sent?: unknown): unknown;
  request(sent?: unknown): void;
  close(): Closing;
}

interface NodeStream {
  pipe?: unknown;
  on?(event: "error", listener: () => void): void;
  destroy?(): void;
}

/** Reads and closes any source. Every read is async, so that an endless sync source cannot hog the thread. */
export function asyncCursor(source: Source, wake: () => void, onItem?: (item: never) => unknown, onEnded?: () => void): Cursor {
  const nodeStream = (source as NodeStream).pipe ? (source as NodeStream) : undefined;
  let iterator: AnyIterator | undefined;
  let item: unknown = PENDING;
  let ending: (() => unknown) | undefined;
  let reading = false;
  /** The source has ended, failed or been closed: it needs no `return()`. */
  let released = false;

  const end = (outcome: () => unknown, isReleased: boolean): void => {
    if (ending) return;
    ending = outcome;
    cursor.ended = true;
    released = isReleased;
    if (released) iterator?.unlock?.();
    onEnded?.();
    wake();
  };

  const onError = (error: unknown): void => end(() => rethrow(error), true);

  const onResult = (result: IteratorResult<unknown, unknown>): void => {
    reading = false;
    if (ending !== undefined) return;
    try {
      if (result.done) {
        cursor.returned = result.value;
        end(ended, true);
        return;
      }
      if (onItem === undefined) item = result.value;
      else if (onItem(result.value as never) === SKIP) return;
    } catch (error) {
      end(() => rethrow(error), false);
    }
    wake();
  };

  const request = (sent?: unknown): void => {
    if (reading === true || ending !== undefined) return;
    reading = true;
    let result;
    try {
      result = (iterator ??= open(source)).next(sent);
    } catch (error) {
      result = Promise.reject(error);
    }
    Promise.resolve(result as IteratorResult<unknown>).then(onResult, onError);
  };

  const cursor: Cursor = {
    ended: false,
    returned: undefined,
    request,
    pull(sent) {
      const arrived = item;
      item = PENDING;
      if (typeof arrived !== "symbol" || arrived !== PENDING) return arrived;
      request(sent);
      return ending === undefined ? arrived : ending();
    },
    close() {
      if (released) return;
      cursor.ended = released = true;
      ending = ended;
      const closing = (async () => {
        // A Node stream's iterator is an async generator, which ignores `return()` before it starts and while it waits.
        if (reading || !iterator) nodeStream?.destroy?.();
        const returning = (iterator ??= open(source)).return?.();
        iterator.unlock?.();
        await returning;
      })();
      // Behind a pending read, a source may never answer.
      return reading ? void closing.catch(ignore) : closing;
    },
  };
  // An error before the first read would crash the process; reading the stream still throws it.
  nodeStream?.on?.("error", ignore);
  return cursor;
}
