import { PENDING, produce } from "../operator/index.js";
import type { AsyncStream, ItemCallback, Source } from "../operator/index.js";
import { rethrow } from "../operator/kinds.js";

/**
 * Runs `fn` on up to `concurrency` items at a time. While the consumer is away it stays `concurrency` items ahead;
 * while the consumer waits for a slow item, up to `limit` results gather behind that item.
 */
export function runConcurrently<T>(
  source: Source<T>,
  fn: ItemCallback<T>,
  concurrency: number,
  ordered: boolean,
  limit: number,
): AsyncStream<unknown> {
  return produce((context) => {
    /** By their turn to leave. Each returns a result or throws an error. */
    const outcomes = new Map<number, () => unknown>();
    let started = 0;
    let settled = 0;
    let delivered = 0;
    let consumerWaits = false;
    let failed = false;

    const fill = (): void => {
      const ahead = started - delivered;
      if (!failed && started - settled < concurrency && ahead < limit && (consumerWaits || ahead < concurrency)) input.request();
    };
    const input = context.read(source, (item) => {
      if (failed) return;
      const index = started++;
      const settle = (outcome: () => unknown): void => {
        outcomes.set(ordered ? index : settled, outcome);
        settled++;
        fill();
        context.wake();
      };
      new Promise((resolve) => resolve(fn(item, index))).then(
        (result) => settle(() => result),
        (error: unknown) => {
          failed = true;
          settle(() => rethrow(error));
        },
      );
      fill();
    });

    return () => {
      const outcome = outcomes.get(delivered);
      consumerWaits = !outcome;
      if (outcome) outcomes.delete(delivered++);
      fill();
      // The source's end or error comes after the results of the items before it.
      return outcome ? outcome() : started > delivered ? PENDING : input.pull();
    };
  });
}
