import { AsyncDriver } from "./async-driver.js";
import { AsyncCursor } from "./async-cursor.js";
import { SyncCursor } from "./sync-cursor.js";
import { ignore } from "./kinds.js";
import { Bell, type Closing, type Feed } from "./link.js";
import { END, type Polled } from "./markers.js";
import { Stage } from "./stage.js";
import { SyncDriver } from "./sync-driver.js";
import type { AsyncStream, Source, Stream } from "./types.js";

/** A source that a producer reads. Nothing is read before the first `pull` or `request`. */
export interface Input<T> {
  /** True once no more items will come, whether the source ended or failed. */
  readonly ended: boolean;
  /** The source's return value, once it has ended. */
  readonly returned: unknown;
  /** Gives the item that has arrived, or `END`, or throws the source's error; else asks for one and gives `PENDING`. */
  pull(): Polled<T>;
  /** For an input with `onItem`: asks for one more item, unless one is on its way or the source has ended. */
  request(): void;
}

/** What a producer works with. */
export interface Context {
  /**
   * Makes an input, which is closed with the stream. The producer is woken after each of its results.
   * In an async producer, `onItem` takes items as they arrive, in place of `pull`; if it throws, the input fails.
   * `onEnded` runs when it has ended or failed, which its next `pull` tells apart.
   */
  read<T>(source: Source<T>, onItem?: (item: T) => void, onEnded?: () => void): Input<T>;
  /** Closes an input early and forgets it. A promise means that there is clean-up to wait for. */
  release(input: Input<unknown>): Promise<unknown> | undefined;
  /** Adds a clean-up that runs once, however the stream ends. A promise that it returns is awaited. */
  onClose(cleanUp: () => unknown): void;
  /** Polls again at once, if the consumer is waiting. */
  readonly wake: () => void;
  /** `END`, with a return value other than the first input's. */
  end(returned: unknown): typeof END;
}

/**
 * Sets a producer up, at the call, and returns its poll. The poll runs only while the consumer waits for an item, and
 * gives an item, `PENDING` or `END`, or throws.
 */
export type Producer<T> = (context: Context) => () => Polled<T>;

type CleanUp = () => unknown;

function start(
  setUp: Producer<unknown>,
  bell: Bell | undefined,
  makeCursor: (source: Source, onItem?: (item: never) => void, onEnded?: () => void) => AsyncCursor | SyncCursor,
  closeAll: (cleanUps: CleanUp[]) => Closing,
): Stage {
  const cleanUps = new Map<unknown, CleanUp>();
  let result: { readonly returned: unknown } | undefined;
  const pull = setUp({
    read<T>(source: Source<T>, onItem?: (item: T) => void, onEnded?: () => void) {
      const input = makeCursor(source, onItem, onEnded);
      cleanUps.set(input, () => input.close());
      result ??= input;
      return input as Input<T>;
    },
    release(input) {
      cleanUps.delete(input);
      return (input as Feed).close?.();
    },
    onClose: (cleanUp) => cleanUps.set(cleanUp, cleanUp),
    wake: bell?.ring ?? ignore,
    end(returned) {
      result = { returned };
      return END;
    },
  });
  return new Stage(bell, {
    pull,
    get returned() {
      return result?.returned;
    },
    close: () => closeAll([...cleanUps.values()]),
  });
}

/** Runs every clean-up, and then throws the first failure. */
function closeAllSync(cleanUps: CleanUp[]): undefined {
  const failures = [];
  for (const cleanUp of cleanUps) {
    try {
      cleanUp();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length) throw failures[0];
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
  const bell = new Bell();
  const stage = start(
    setUp,
    bell,
    (source, onItem, onEnded) => new AsyncCursor(source, bell.ring, onItem, onEnded),
    (cleanUps) => Promise.all(cleanUps.map(async (cleanUp) => await cleanUp())),
  );
  return new AsyncDriver(stage) as unknown as AsyncStream<T>;
}

/**
 * Makes a sync stream from a poll that never gives `PENDING`. Its inputs must be sync.
 * @example
 * let left = 2;
 * produceSync<number>(() => () => (left > 0 ? left-- : END)); // 2, 1
 */
export function produceSync<T>(setUp: Producer<T>): Stream<T> {
  const stage = start(setUp, undefined, (source) => new SyncCursor(source), closeAllSync);
  return new SyncDriver(stage) as unknown as Stream<T>;
}
