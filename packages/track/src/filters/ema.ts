import { checkOptions } from "@ir/core/operator";
import { checkPositive } from "../support/checks.js";
import { clockOf, type ClockOptions } from "../support/clock.js";
import { lerp } from "../support/lerp.js";
import { holding } from "./holding.js";

/** The options of `ema`. */
export interface EmaOptions extends ClockOptions {
  /** The time in which the output covers half of its distance to a steady input. */
  halfLifeMs: number;
}

/**
 * Gives an exponential moving average that weighs samples by time, so that it draws the same curve at any sample rate.
 * @example
 * let time = 0;
 * const smooth = ema({ halfLifeMs: 100, now: () => time });
 * smooth(0); // 0
 * time = 100;
 * smooth(8); // 4
 */
export function ema(options: EmaOptions): (sample: number) => number {
  const { halfLifeMs, now } = checkOptions("ema", options);
  checkPositive("ema", "halfLifeMs", halfLifeMs);
  const clock = clockOf("ema", now);
  let lastAt = NaN;
  return holding("ema", NaN, (sample, previous) => {
    const at = clock();
    const halfLives = Math.max(at - lastAt, 0) / halfLifeMs;
    lastAt = at;
    return Number.isNaN(previous) ? sample : lerp(1 - 2 ** -halfLives, previous, sample);
  });
}
