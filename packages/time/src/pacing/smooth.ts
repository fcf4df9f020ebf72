import { checkDuration, checkOptions, operate, Queue, queuePolicy } from "@ir/core/operator";
import type { AsyncStream, ItemOf, QueueOptions, QueuePolicy, SameItemAsyncOperator, Source } from "@ir/core/operator";
import { readAhead, type Holder } from "../holding/read-ahead.js";
import { Timetable } from "./timetable.js";

/** The pace of `smooth`, and the bound of its backlog. */
export interface SmoothOptions extends QueueOptions {
  /** The time between items while the backlog is small. Default: 20. */
  intervalMs?: number;
  /** The longest that an item is held. Default: 1,000. */
  maxLagMs?: number;
}

/**
 * Gives one item every `intervalMs`, speeding up as evenly as it can so that none is held longer than `maxLagMs`.
 *
 * It reads ahead, and goes by elapsed time: after a late timer or a busy consumer, all that is due leaves at once. When
 * the source ends or fails, the backlog leaves at its pace, and the end or error follows it.
 * @example
 * smooth(source, { intervalMs: 20, maxLagMs: 100 }); // a@0 b@0 c@0 → a@0 b@20 c@40
 * smooth(source, { intervalMs: 20, maxLagMs: 30 }); // a@0 b@0 c@0 d@0 → a@0 b@10 c@20 d@30
 */
export function smooth<S extends Source>(source: S, options?: SmoothOptions): AsyncStream<ItemOf<S>>;
export function smooth(options?: SmoothOptions): SameItemAsyncOperator;
export function smooth(...args: unknown[]): unknown {
  return operate("smooth", args, (options?: SmoothOptions) => {
    const { intervalMs = 20, maxLagMs = 1000 } = checkOptions("smooth", options);
    checkDuration("smooth", "intervalMs", intervalMs);
    checkDuration("smooth", "maxLagMs", maxLagMs);
    const policy = queuePolicy("smooth", options);
    return (source) => readAhead(source, () => holdBacklog(new Timetable(intervalMs, maxLagMs), policy));
  });
}

/**
 * Each item of a burst brings the next departure forward by a hair, which would arm a timer each time. The small
 * addition keeps a sum such as 29.999… from losing a millisecond.
 */
const wholeMs = (time: number): number => Math.floor(time + 1e-6);

function holdBacklog<T>(timetable: Timetable, policy: QueuePolicy): Holder<T, T> {
  const queue = new Queue<T>(policy);
  return {
    add(item, now) {
      const { size } = queue;
      queue.offer(item);
      if (queue.size > size) timetable.add(now);
    },
    dueAt: () => (queue.size > 0 ? wholeMs(timetable.nextAt) : undefined),
    take() {
      timetable.advance();
      return queue.shift();
    },
    isFull: () => queue.mustWait,
  };
}
