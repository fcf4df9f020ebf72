import { Fifo, PENDING, produce } from "../operator/index.js";
import type { AsyncStream, ItemCallback, Source } from "../operator/index.js";

interface Task {
  /** Set once the task has settled: it returns the result or throws the error. */
  outcome?: () => unknown;
}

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
    const tasks = new Fifo<Task>();
    let index = 0;
    let running = 0;
    let undelivered = 0;
    let consumerWaits = false;
    let failed = false;

    const fill = (): void => {
      const hasRoom = running < concurrency && undelivered < limit && (consumerWaits || undelivered < concurrency);
      if (hasRoom && !failed) input.request();
    };
    const input = context.read(source, (item) => {
      if (failed) return;
      const task: Task = {};
      const settle = (outcome: () => unknown): void => {
        task.outcome = outcome;
        running--;
        if (!ordered) tasks.push(task);
        fill();
        context.wake();
      };
      if (ordered) tasks.push(task);
      running++;
      undelivered++;
      new Promise((resolve) => resolve(fn(item, index++))).then(
        (result) => settle(() => result),
        (error: unknown) => {
          failed = true;
          settle(() => {
            throw error;
          });
        },
      );
      fill();
    });

    return () => {
      const outcome = tasks.size ? tasks.peek().outcome : undefined;
      consumerWaits = !outcome;
      if (outcome) {
        tasks.shift();
        undelivered--;
      }
      fill();
      if (outcome) return outcome();
      // The source's end or error comes after the results of the items before it.
      return undelivered ? PENDING : input.pull();
    };
  });
}
