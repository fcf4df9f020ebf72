import { END, Fifo, PENDING, produce } from "@ir/core/operator";
import type { AsyncStream } from "@ir/core/operator";

/** Enough requests in flight to keep a link busy over its round trip, and few enough to abort quickly. */
const WINDOW = 4;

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
    const slots = new Fifo<{ outcome?: () => R }>();
    const closing = new AbortController();
    context.onClose(() => closing.abort());
    return () => {
      for (let next; slots.size < WINDOW && !(next = rest.next()).done;) {
        const slot: { outcome?: () => R } = {};
        slots.push(slot);
        void request(next.value, closing.signal)
          .then(
            (result) => (slot.outcome = () => result),
            (error: unknown) =>
              (slot.outcome = () => {
                throw error;
              }),
          )
          .then(context.wake);
      }
      if (!slots.size) return END;
      const { outcome } = slots.peek();
      if (!outcome) return PENDING;
      slots.shift();
      return outcome();
    };
  });
}
