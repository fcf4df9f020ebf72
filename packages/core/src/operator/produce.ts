import { asyncCursor } from "./async-cursor.js";
import { asyncDriver } from "./async-driver.js";
import type { Input, Producer } from "./context.js";
import { ended, ring, type Bell, type Closing, type Feed } from "./feed.js";
import { ignore } from "./kinds.js";
import { END } from "./markers.js";
import { Stage } from "./stage.js";
import { syncCursor } from "./sync-cursor.js";
import { syncDriver } from "./sync-driver.js";
import { surelySync } from "./sync-feed.js";
import type { AsyncStream, Source, Stream } from "./types.js";

type Closable = Pick<Feed, "close">;

function producerFeed(
  setUp: Producer<unknown>,
  makeCursor: typeof asyncCursor,
  closeAll: (parts: Closable[]) => Closing,
  bell?: Bell,
): Feed {
  const parts = new Set<Closable>();
  let result: Pick<Feed, "returned"> | undefined;
  let poll = setUp({
    read<T>(source: Source<T>, onItem?: (item: T) => unknown, onEnded?: () => void) {
      const input = makeCursor(source, bell as Bell, onItem, onEnded);
      parts.add(input);
      result ??= input;
      return input as Input<T>;
    },
    release(input) {
      parts.delete(input as Closable);
      return (input as Closable).close?.();
    },
    onClose: (close) => parts.add({ close } as Closable),
    wake() {
      if (bell) ring(bell);
    },
    end(returned) {
      result = { returned };
      return END;
    },
  });
  const feed: Feed = {
    _bell: bell,
    returned: undefined,
    pull() {
      const item = poll();
      if (typeof item === "symbol" && item === END) feed.returned = result?.returned;
      return item;
    },
    close() {
      const closing = poll === ended ? [] : [...parts];
      poll = ended;
      result = undefined;
      return closeAll(closing);
    },
  };
  return feed;
}

/**
 * Makes an async stream from a poll: the way to write a source, or an operator that waits or has several sources.
 * @example
 * produce<number>((context) => {
 *   const input = context.read([1, 2]);
 *   return () => input.pull();
 * }); // 1, 2
 */
export function produce<T>(setUp: Producer<T>): AsyncStream<T> {
  const closeAll = (parts: Closable[]): Closing => Promise.all(parts.map(async (part) => await part.close?.()));
  return asyncDriver(producerFeed(setUp, asyncCursor, closeAll, {}));
}

/**
 * Makes a sync stream from a poll that never gives `PENDING`. Its inputs must be sync.
 * @example
 * let left = 2;
 * produceSync<number>(() => () => (left > 0 ? left-- : END)); // 2, 1
 */
export function produceSync<T>(setUp: Producer<T>): Stream<T> {
  return syncDriver(new Stage(producerFeed(setUp, syncInput, closeAllSync)));
}

const syncInput: typeof asyncCursor = (source) => Object.assign(syncCursor(surelySync(source)), { request: ignore });

/** Closes every part, and then throws the first failure. */
function closeAllSync(parts: Closable[]): undefined {
  const failures = [];
  for (const part of parts) {
    try {
      void part.close?.();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length) throw failures[0];
}
