import { checkDuration } from "@ir/core/operator";
import { checkFinite } from "../support/checks.js";
import { clockOf, type ClockOptions } from "../support/clock.js";
import { lerp } from "../support/lerp.js";
import { shaperOf, type InterpolateOptions } from "./options.js";

/**
 * Gives a function that goes from `a` to `b` over the `ms` milliseconds from this call on, and then stays there.
 * @example
 * let time = 0;
 * const fade = interpolatorInterval(1000, 0, 100, { now: () => time });
 * time = 250;
 * fade(); // 25
 */
export function interpolatorInterval(
  ms: number,
  a = 0,
  b = 1,
  options?: InterpolateOptions & ClockOptions,
): () => number {
  checkDuration("interpolatorInterval", "ms", ms);
  checkFinite("interpolatorInterval", "a", a);
  checkFinite("interpolatorInterval", "b", b);
  const shape = shaperOf("interpolatorInterval", options);
  const now = clockOf("interpolatorInterval", options?.now);
  const start = now();
  return () => lerp(shape(ms === 0 ? 1 : (now() - start) / ms), a, b);
}
