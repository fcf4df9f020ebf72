import { END, PENDING, produce, Queue, queuePolicy } from "@ir/core/operator";
import type { AsyncStream, QueueOptions } from "@ir/core/operator";

/** Where the device's side of a stream puts what happens. After `end` or `fail` it takes nothing more. */
export interface Sink<T> {
  send(item: T): void;
  end(): void;
  fail(error: unknown): void;
}

/** The options of a queue that a device fills: a device cannot be made to wait. */
export interface FeedOptions {
  /** How many items may wait to be read. Default: 1,048,576. */
  limit?: number;
  /** What happens past the limit. Default: `"error"`, an `IrError` with the code `"LIMIT"`. */
  overflow?: "error" | "dropOldest" | "dropNewest";
}

/** A stream that `subscribe` fills, from the call or from the first read on. What it returns runs once, to stop. */
export function feed<T>(
  caller: string,
  options: QueueOptions | undefined,
  from: "call" | "read",
  subscribe: (sink: Sink<T>) => () => unknown,
): AsyncStream<T> {
  const queue = new Queue<T>(queuePolicy(caller, options, false));
  return produce<T>((context) => {
    let outcome: { error: unknown } | typeof END | undefined;
    let unsubscribe: (() => unknown) | undefined;
    let stopping: Promise<unknown> | undefined;
    const stop = (): Promise<unknown> => (stopping ??= Promise.resolve().then(() => unsubscribe?.()));
    const finish = (how: typeof outcome): void => {
      outcome ??= how;
      // The source stops now, though the reader may be far behind; a failure to stop reaches it on closing.
      stop().catch(() => undefined);
      context.wake();
    };
    const sink: Sink<T> = {
      send(item) {
        try {
          if (!outcome) queue.offer(item);
        } catch (error) {
          finish({ error });
        }
        context.wake();
      },
      end: () => finish(END),
      fail: (error) => finish({ error }),
    };
    let started = from === "call";
    if (started) unsubscribe = subscribe(sink);
    let waiting = false;
    // A reader that is waiting is let go at once; any other waits until the device has stopped.
    context.onClose(() => (waiting ? void stop().catch(() => undefined) : stop()));
    return () => {
      if (!started) {
        started = true;
        // Within a poll, nothing may wake the stream.
        queueMicrotask(() => {
          if (!stopping) unsubscribe = subscribe(sink);
        });
      }
      waiting = !queue.size && !outcome;
      if (queue.size) return queue.shift();
      if (outcome && outcome !== END) throw outcome.error;
      return outcome ?? PENDING;
    };
  });
}
