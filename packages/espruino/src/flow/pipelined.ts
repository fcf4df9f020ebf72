import { END, Fifo, PENDING, produce } from "@ir/core/operator";
import type { AsyncStream } from "@ir/core/operator";

/** Enough requests in flight to keep a link busy over its round trip, and few enough to abort quickly. */
const WINDOW = 4;

interface Slot<R> {
  outcome?: PromiseSettledResult<R>;
}

/**
 * Gives each item's result in order, a few requests ahead of the reader and no more, so that a slow reader holds the
 * transfer back. The signal that `request` gets aborts when the stream closes.
 */
export function pipelined<T, R>(
  items: Iterable<T>,
  request: (item: T, signal: AbortSignal) => Promise<R>,
): AsyncStream<R> {
  return produce<R>((context) => {
    const rest = items[Symbol.iterator]();
    const slots = new Fifo<Slot<R>>();
    const closing = new AbortController();
    context.onClose(() => closing.abort());
    return () => {
      for (let next; slots.size < WINDOW && !(next = rest.next()).done;) {
        const slot: Slot<R> = {};
        slots.push(slot);
        void Promise.allSettled([request(next.value, closing.signal)]).then(([outcome]) => {
          slot.outcome = outcome;
          context.wake();
        });
      }
      if (!slots.size) return END;
      const { outcome } = slots.peek();
      if (!outcome) return PENDING;
      slots.shift();
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    };
  });
}
