import type { QueueOptions } from "@ir/core";
import * as time from "@ir/time";
import type { BatchOptions, DebounceOptions, SmoothOptions, TimeoutOptions, Timestamped } from "@ir/time";
import type { Chain } from "./nz.js";
import { ResultMethods } from "./result-methods.js";

/** The operators of `@ir/time`. */
export class TimeMethods<T> extends ResultMethods<T> {
  /** Keeps at least `ms` between items. */
  minInterval(ms: number): Chain<T> {
    return this.pipe((source) => time.minInterval(source, ms));
  }

  /** Passes at most `count` items in any `ms`. */
  rateLimit(count: number, ms: number): Chain<T> {
    return this.pipe((source) => time.rateLimit(source, count, ms));
  }

  /** Paces items evenly, and speeds up with the backlog. */
  smooth(options?: SmoothOptions): Chain<T> {
    return this.pipe((source) => time.smooth(source, options));
  }

  /** Shifts every item by `ms`. */
  delay(ms: number, options?: QueueOptions): Chain<T> {
    return this.pipe((source) => time.delay(source, ms, options));
  }

  /** Gives the first item at once, and then at most one for each window of `ms`. */
  throttle(ms: number): Chain<T>;
  throttle<R>(ms: number, merge: (items: T[]) => R, options?: QueueOptions): Chain<Awaited<R>>;
  throttle(...args: unknown[]): unknown {
    return this.pipe((source) => time.throttle(source, ...(args as [number])));
  }

  /** Gives the latest item after `ms` of quiet. */
  debounce(ms: number, options?: DebounceOptions): Chain<T> {
    return this.pipe((source) => time.debounce(source, ms, options));
  }

  /** Gives the latest item every `ms`. */
  sample(ms: number): Chain<T> {
    return this.pipe((source) => time.sample(source, ms));
  }

  /** Groups items by count or by time. */
  batch(options: BatchOptions): Chain<T[]> {
    return this.pipe((source) => time.batch(source, options));
  }

  /** Fails when the source is too slow. */
  timeout(options: TimeoutOptions): Chain<T> {
    return this.pipe((source) => time.timeout(source, options));
  }

  /** Gives each item with the time that it arrived. */
  timestamp(): Chain<Timestamped<T>> {
    return this.pipe((source) => time.timestamp(source));
  }
}
