import { checkFinite, checkPositive } from "../support/checks.js";
import { lerp } from "../support/lerp.js";
import { stepsBetween, stepsFrom } from "../support/steps.js";
import { shaperOf, type InterpolateOptions } from "./options.js";

/**
 * Gives a function that goes from `a` to `b`, where it stays: its amount is `startAt`, and `increment` more each call.
 * @example
 * const next = interpolatorStepped(0.5, 10, 20);
 * [next(), next(), next(), next()]; // [10, 15, 20, 20]
 */
export function interpolatorStepped(
  increment: number,
  a = 0,
  b = 1,
  startAt = 0,
  options?: InterpolateOptions,
): () => number {
  checkPositive("interpolatorStepped", "increment", increment);
  checkFinite("interpolatorStepped", "a", a);
  checkFinite("interpolatorStepped", "b", b);
  checkFinite("interpolatorStepped", "startAt", startAt);
  const shape = shaperOf("interpolatorStepped", options);
  const amountAt = stepsFrom(startAt, increment);
  let calls = 0;
  return () => {
    const index = calls++;
    const amount = amountAt(index);
    // 49 steps of 1/49 fall short of 1 by a rounding error, and must still arrive.
    const whole = Math.round(amount);
    return lerp(shape(stepsBetween(startAt, whole, increment) === index ? whole : amount), a, b);
  };
}
