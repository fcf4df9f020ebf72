import { badArgument } from "@ir/core/operator";
import { checkFinite, checkNumber } from "../support/checks.js";

/**
 * Wraps `value` around into the range from `min` up to, but not including, `max`.
 * @example
 * wrapNumber(370, 0, 360); // 10
 * wrapNumber(-10, 0, 360); // 350
 */
export function wrapNumber(value: number, min: number, max: number): number {
  checkNumber("wrapNumber", "value", value);
  checkFinite("wrapNumber", "min", min);
  checkFinite("wrapNumber", "max", max);
  if (min > max) throw badArgument("wrapNumber", "min", `at most max (${max})`, min, "number");
  if (value >= min && value < max) return value;
  if (min === max) return Number.isFinite(value) ? min : NaN;
  const rest = (value - min) % (max - min);
  const wrapped = rest < 0 ? max + rest : min + rest;
  return wrapped >= max ? min : wrapped;
}
