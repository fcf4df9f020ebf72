import { clockOf } from "../support/clock.js";

/**
 * The time as a tracker's points count it. Unless the user gave a clock, their `at` may be on any (`Date.now()`, a
 * device's uptime), so time is taken to run on from the latest `at`.
 */
export class PointClock {
  readonly #read: () => number;
  readonly #follows: boolean;
  #offset = 0;

  constructor(now: (() => number) | undefined) {
    this.#read = clockOf("PointTracker", now);
    this.#follows = now === undefined;
  }

  readonly now = (): number => this.#read() + this.#offset;

  /** The time of a point that arrives now. */
  stamp(at: number | undefined): number {
    if (at === undefined) return this.now();
    if (this.#follows) this.#offset = at - this.#read();
    return at;
  }
}
