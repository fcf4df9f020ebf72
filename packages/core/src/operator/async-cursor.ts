import { ended, ring, type Bell, type Closing, type Feed } from "./feed.js";
import { ignore, rethrow } from "./kinds.js";
import { PENDING, SKIP } from "./markers.js";
import { open, type AnyIterator } from "./open.js";
import type { Source } from "./types.js";

export interface Cursor extends Feed {
  ended: boolean;
  close(): Closing;
}

interface AsyncCursor extends Cursor {
  request(sent?: unknown): void;
}

interface Result {
  done?: boolean;
  value?: unknown;
}

interface NodeStream {
  pipe?: () => unknown;
  on?(event: "error", listener: () => void): void;
  destroy?(): void;
}

/** Reads and closes any source. Every read is async, so that an endless sync source still lets other promises run. */
export function asyncCursor(
  source: Source,
  bell: Bell,
  onItem?: (item: never) => unknown,
  onEnded?: () => void,
): AsyncCursor {
  const nodeStream = (source as NodeStream).pipe && (source as NodeStream);
  let iterator: AnyIterator | undefined;
  let item: unknown = PENDING;
  let ending: (() => unknown) | undefined;
  let reading = false;
  /** The source has ended, failed or been closed: it needs no `return()`. */
  let released = false;

  const end = (outcome: () => unknown): void => {
    ending = outcome;
    cursor.ended = true;
    onEnded?.();
  };

  const onError = (error: unknown): void => onResult({ done: true }, () => rethrow(error));

  const onResult = (result: Result, outcome: () => unknown = ended): void => {
    reading = false;
    if (ending) return;
    try {
      if (result.done) {
        released = true;
        cursor.returned = result.value;
        iterator?.releaseLock?.();
        end(outcome);
      } else if (!onItem) item = result.value;
      else if (onItem(result.value as never) === SKIP) return;
    } catch (error) {
      end(() => rethrow(error));
    }
    ring(bell);
  };

  const request = (sent?: unknown): void => {
    if (reading || ending) return;
    reading = true;
    let result;
    try {
      result = (iterator ??= open(source)).next(sent);
    } catch (error) {
      result = Promise.reject(error);
    }
    Promise.resolve(result as Result).then(onResult, onError);
  };

  const cursor: AsyncCursor = {
    _bell: bell,
    ended: false,
    request,
    pull(sent) {
      const arrived = item;
      item = PENDING;
      if (typeof arrived !== "symbol" || arrived !== PENDING) return arrived;
      request(sent);
      return ending ? ending() : arrived;
    },
    close() {
      if (released) return;
      cursor.ended = released = true;
      ending = ended;
      const closing = (async () => {
        // A Node stream's iterator is an async generator, which ignores `return()` before it starts and while it waits.
        if (reading || !iterator) nodeStream?.destroy?.();
        const returning = (iterator ??= open(source)).return?.();
        iterator.releaseLock?.();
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
