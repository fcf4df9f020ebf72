import { checkOptions } from "@ir/core/operator";
import { clamp } from "../numbers/clamp.js";
import { checkNotNegative, checkPositive } from "../support/checks.js";
import { clockOf, type ClockOptions } from "../support/clock.js";
import { lerp } from "../support/lerp.js";
import { holding } from "./holding.js";

/** The options of `oneEuro`. */
export interface OneEuroOptions extends ClockOptions {
  /** The cutoff at rest, in Hz; lower it for less jitter. Default: 1. */
  minCutoff?: number;
  /** What each unit per second of speed adds to the cutoff; raise it for less lag. Default: 0. */
  beta?: number;
  /** The cutoff for the estimate of the speed, in Hz. Default: 1. */
  dCutoff?: number;
}

const smoothing = (cutoff: number, seconds: number): number => 1 / (1 + 1 / (2 * Math.PI * cutoff * seconds));

/**
 * Gives the 1€ filter of Casiez, Roussel and Vogel, which smooths much at rest and little in fast movement.
 * A sample with the same time as the one before counts as one more period of the last known length.
 * @example
 * const smoothX = oneEuro({ minCutoff: 1, beta: 0.01 });
 * smoothX(120); // 120
 */
export function oneEuro(options?: OneEuroOptions): (sample: number) => number {
  const { minCutoff = 1, beta = 0, dCutoff = 1, now } = checkOptions("oneEuro", options);
  checkPositive("oneEuro", "minCutoff", minCutoff);
  checkNotNegative("oneEuro", "beta", beta);
  checkPositive("oneEuro", "dCutoff", dCutoff);
  const clock = clockOf("oneEuro", now);
  let lastAt = NaN;
  let period = 0;
  let speed = 0;
  return holding("oneEuro", NaN, (sample, previous) => {
    const at = clock();
    if (at > lastAt) period = (at - lastAt) / 1000;
    lastAt = at;
    if (Number.isNaN(previous)) return sample;
    if (period === 0) return previous;
    // An infinite speed would never decay.
    const rawSpeed = clamp((sample - previous) / period, -Number.MAX_VALUE, Number.MAX_VALUE);
    speed = lerp(smoothing(dCutoff, period), speed, rawSpeed);
    return lerp(smoothing(minCutoff + beta * Math.abs(speed), period), previous, sample);
  });
}
