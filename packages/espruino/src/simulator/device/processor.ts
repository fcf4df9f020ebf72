import { Fifo } from "@ir/core/operator";
import type { Scheduler } from "../link/scheduler.js";

/** What a look at the clock costs, which is what lets a loop that waits for the clock end. */
const CLOCK_READ_MS = 0.1;
/** Each look also costs this share of the run so far, so that a long wait takes few steps. */
const CLOCK_READ_SHARE = 0.002;
/** A run that is ahead by less than this is not worth a wait. */
const SLACK_MS = 1;

/**
 * Gives device code a duration. The sandbox cannot pause, so code runs at once on a clock of its own, and the device
 * then stays busy, and releases what was printed, until the host's clock has caught up.
 */
export class Processor {
  readonly #scheduler: Scheduler;
  readonly #transmit: (bytes: string) => void;
  #held = new Fifo<{ time: number; bytes: string }>();
  #start = 0;
  #time = -Infinity;
  #isEndless = false;
  #isRunning = false;

  constructor(scheduler: Scheduler, transmit: (bytes: string) => void) {
    this.#scheduler = scheduler;
    this.#transmit = transmit;
  }

  /** When the code that last ran is over. */
  get busyUntil(): number {
    if (this.#isEndless) return Infinity;
    return this.#time - this.#start > SLACK_MS ? this.#time : -Infinity;
  }

  /** When `release` next has something to do, or the device is free. */
  get nextTime(): number {
    return this.#held.size ? this.#held.peek().time : this.busyUntil;
  }

  /** The time as the running code sees it. */
  get time(): number {
    return this.#time;
  }

  begin(): void {
    this.#isRunning = true;
    this.#start = this.#scheduler.now();
    this.#time = Math.max(this.#time, this.#start);
  }

  end(isEndless: boolean): void {
    this.#isRunning = false;
    this.#isEndless = isEndless;
  }

  readClock(): number {
    return (this.#time += CLOCK_READ_MS + Math.max(this.#time - this.#start, 0) * CLOCK_READ_SHARE);
  }

  transmit(bytes: string): void {
    const isAhead = this.#isRunning && this.#time - this.#start > SLACK_MS;
    if (isAhead || this.#held.size) this.#held.push({ time: this.#time, bytes });
    else this.#transmit(bytes);
  }

  release(): void {
    const now = this.#scheduler.now();
    while (this.#held.size && this.#held.peek().time <= now) this.#transmit(this.#held.shift().bytes);
  }

  /** Stops the code, so that what it has yet to print never appears. */
  interrupt(): void {
    this.#held = new Fifo();
    this.#isEndless = false;
    this.#time = -Infinity;
  }
}
