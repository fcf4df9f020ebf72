import { END, Fifo, PENDING, produce } from "../operator/index.js";
import type { AsyncStream, Input, Source } from "../operator/index.js";

/**
 * Reads all sources at once and emits `present(item, sourceIndex)` in order of arrival. A source is asked again only
 * after its item has left, so a fast one cannot crowd out the others, and at most one item of each is held.
 */
export function interleave<T>(
  sources: readonly Source[],
  present: (item: unknown, sourceIndex: number) => T,
  endWithFirst: boolean,
): AsyncStream<T> {
  return produce((context) => {
    const arrivals = new Fifo<{ input: Input<unknown>; index: number; item: unknown }>();
    let toAsk = sources.map((source, index) => {
      const arrive = (item: unknown): void => arrivals.push({ input, index, item });
      const input = context.read(source, arrive, () => arrive(END));
      return input;
    });
    let open = sources.length;
    return () => {
      for (const input of toAsk) input.request();
      toAsk = [];
      while (arrivals.size > 0) {
        const { input, index, item } = arrivals.shift();
        if (item !== END) {
          toAsk.push(input);
          return present(item, index);
        }
        // This throws if the source failed.
        input.pull();
        if (--open === 0 || endWithFirst) return context.end(input.returned);
      }
      return open > 0 ? PENDING : END;
    };
  });
}
