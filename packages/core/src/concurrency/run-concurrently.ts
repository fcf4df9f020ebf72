import { asyncCursor } from "../operator/async-cursor.js";
import { asyncDriver } from "../operator/async-driver.js";
import { ring } from "../operator/feed.js";
import { PENDING } from "../operator/index.js";
import type { AsyncStream, ItemCallback, Source } from "../operator/index.js";
import { rethrow } from "../operator/kinds.js";

/**
 * Runs `fn` on up to `concurrency` items at a time. While the consumer is away it stays `concurrency` items ahead;
 * while the consumer waits for a slow item, up to `limit` results gather behind that item.
 * It is written on the cursor, and not on `produce`, to keep `router` within its size budget.
 */
export function runConcurrently<T>(
  source: Source<T>,
  fn: ItemCallback<T>,
  concurrency: number,
  ordered: boolean,
  limit: number,
): AsyncStream<unknown> {
  const bell = {};
  /** By their turn to leave. Each returns a result or throws an error. */
  const outcomes = new Map<number, () => unknown>();
  let started = 0;
  let settled = 0;
  let delivered = 0;
  let consumerWaits = false;
  let failed = false;

  const fill = (): void => {
    const ahead = started - delivered;
    if (!failed && started - settled < concurrency && ahead < limit && (consumerWaits || ahead < concurrency))
      input.request();
  };
  const input = asyncCursor(source, bell, (item: T) => {
    if (failed) return;
    const index = started++;
    const settle = (outcome: () => unknown): void => {
      outcomes.set(ordered ? index : settled, outcome);
      settled++;
      fill();
      ring(bell);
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

  const pull = input.pull;
  input.pull = () => {
    const outcome = outcomes.get(delivered);
    consumerWaits = !outcome;
    if (outcome) outcomes.delete(delivered++);
    fill();
    // The source's end or error comes after the results of the items before it.
    return outcome ? outcome() : started > delivered ? PENDING : pull();
  };
  return asyncDriver(input);
}
