import { PointTracker } from "../points/point-tracker.js";
import { PointsTracker } from "../points/points-tracker.js";
import { FrequencyTracker } from "./frequency-tracker.js";
import { IntervalTracker } from "./interval-tracker.js";
import { NumberTracker } from "./number-tracker.js";
import type { TrackerOptions } from "./options.js";
import { RateTracker, type RateTrackerOptions } from "./rate-tracker.js";

/**
 * A factory for each kind of tracker.
 * @example
 * Trackers.number({ window: 100 }).seen(1, 3).avg; // 2
 */
export const Trackers = {
  /** Makes a `NumberTracker`. */
  number: (options?: TrackerOptions): NumberTracker => new NumberTracker(options),
  /** Makes an `IntervalTracker`. */
  interval: (options?: TrackerOptions): IntervalTracker => new IntervalTracker(options),
  /** Makes a `PointTracker`. */
  point: (options?: TrackerOptions): PointTracker => new PointTracker(options),
  /** Makes a `PointsTracker`. */
  points: (options?: Omit<TrackerOptions, "id">): PointsTracker => new PointsTracker(options),
  /** Makes a `FrequencyTracker`. */
  frequency: <Value = unknown>(): FrequencyTracker<Value> => new FrequencyTracker(),
  /** Makes a `RateTracker`. */
  rate: (options?: RateTrackerOptions): RateTracker => new RateTracker(options),
};
