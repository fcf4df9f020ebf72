import { checkNumber } from "../support/checks.js";
import { lerp } from "../support/lerp.js";
import { shaperOf, type InterpolateOptions } from "./options.js";

function blend(amount: number, a: unknown, b: unknown): number {
  checkNumber("interpolate", "a", a);
  checkNumber("interpolate", "b", b);
  return lerp(amount, a, b);
}

/**
 * Gives the number `amount` of the way from `a` to `b`, or a function of whichever of these is left out.
 * @example
 * interpolate(0.5, 10, 20); // 15
 * interpolate(0.5, { easing: "quadIn" })(0, 100); // 25
 * interpolate(10, 20, { limits: "ignore" })(2); // 30
 */
export function interpolate(amount: number, a: number, b: number, options?: InterpolateOptions): number;
export function interpolate(a: number, b: number, options?: InterpolateOptions): (amount: number) => number;
export function interpolate(amount: number, options?: InterpolateOptions): (a: number, b: number) => number;
export function interpolate(first: number, second?: unknown, third?: unknown, fourth?: unknown): unknown {
  const shaper = (options: unknown) => shaperOf("interpolate", options as InterpolateOptions | undefined);
  if (typeof third === "number" || fourth !== undefined) return blend(shaper(fourth)(first), second, third);
  if (typeof second === "number" || third !== undefined) {
    checkNumber("interpolate", "a", first);
    checkNumber("interpolate", "b", second);
    const shape = shaper(third);
    return (amount: number) => lerp(shape(amount), first, second);
  }
  const amount = shaper(second)(first);
  return (a: number, b: number) => blend(amount, a, b);
}
