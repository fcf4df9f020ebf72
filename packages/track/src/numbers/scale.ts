import { checkOptions, checkType } from "@ir/core/operator";
import { easingOf, type Easing, type EasingName } from "../interpolation/easings.js";
import { checkFinite, checkNumber } from "../support/checks.js";
import { lerp } from "../support/lerp.js";
import { clamp } from "./clamp.js";
import { positionIn } from "./position.js";

/** How `scale` and `scaler` treat a value's position in the input range. */
export interface ScaleOptions {
  /** Treats a value outside the input range as the nearer end. Default: `false`. */
  clamped?: boolean;
  /** Bends the position, after clamping. */
  easing?: EasingName | Easing;
}

type Ranges = [inMin: number, inMax: number, outMin: number, outMax: number];

function mapping(
  caller: string,
  check: (caller: string, name: string, value: unknown) => void,
  [inMin, inMax, outMin, outMax]: Ranges,
  options: ScaleOptions | undefined,
): (value: number) => number {
  check(caller, "inMin", inMin);
  check(caller, "inMax", inMax);
  check(caller, "outMin", outMin);
  check(caller, "outMax", outMax);
  const { clamped = false, easing } = checkOptions(caller, options);
  checkType(caller, "clamped", clamped, "boolean");
  const ease = easingOf(caller, easing);
  return (value) => {
    checkNumber(caller, "value", value);
    const position = positionIn(value, inMin, inMax);
    return lerp(inMin === inMax ? position : ease(clamped ? clamp(position) : position), outMin, outMax);
  };
}

/**
 * Maps `value` from one range to another. Either may descend; an input range of zero width gives the output's midpoint.
 * @example
 * scale(512, 0, 1024); // 0.5
 * scale(30, 0, 20, 100, 0, { clamped: true }); // 0
 */
export function scale(
  value: number,
  inMin: number,
  inMax: number,
  outMin = 0,
  outMax = 1,
  options?: ScaleOptions,
): number {
  // The bounds may be the `NaN`s of an empty tracker.
  return mapping("scale", checkNumber, [inMin, inMax, outMin, outMax], options)(value);
}

/**
 * Gives `scale` with fixed ranges, as a function of the value.
 * @example
 * const toFahrenheit = scaler(0, 100, 32, 212);
 * toFahrenheit(50); // 122
 */
export function scaler(
  inMin: number,
  inMax: number,
  outMin = 0,
  outMax = 1,
  options?: ScaleOptions,
): (value: number) => number {
  return mapping("scaler", checkFinite, [inMin, inMax, outMin, outMax], options);
}
