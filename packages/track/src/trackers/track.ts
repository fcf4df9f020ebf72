import { applyStep, badArgument, operate } from "@ir/core/operator";
import type { Operator, Source, StreamLike } from "@ir/core/operator";

/** What `track` needs of a tracker. */
export interface SampleSink<Sample, Result> {
  /** Takes in one sample and returns the current result. */
  seen: (sample: Sample) => Result;
}

/**
 * Shows each item to `tracker` and gives the result in its place. Later items do not change an earlier result.
 * @example
 * track([2, 4], new NumberTracker()); // { total: 2, min: 2, max: 2, avg: 2 }, { total: 6, min: 2, max: 4, avg: 3 }
 */
export function track<Sample, Result, S extends Source<Sample>>(
  source: S,
  tracker: SampleSink<Sample, Result>,
): StreamLike<S, Result, Awaited<Result>>;
export function track<Sample, Result>(tracker: SampleSink<Sample, Result>): Operator<Sample, Result, Awaited<Result>>;
export function track(...args: unknown[]): unknown {
  return operate("track", args, (tracker: SampleSink<unknown, unknown>) => {
    if (typeof tracker?.seen !== "function") throw badArgument("track", "tracker", "an object with seen()", tracker);
    return (source) => applyStep(source, () => ({ call: (item) => tracker.seen(item) }));
  });
}
