import { checkPositive } from "../support/checks.js";
import { clamp } from "./clamp.js";

/**
 * Gives a bell curve around 0.5, for `weight`: `t => exp(−2.5·((t − 0.5)/sd)²) / (sd·√(2π))`, clamped to 0…1.
 * @example
 * gaussian()(0.5); // about 0.997
 */
export function gaussian(sd = 0.4): (position: number) => number {
  checkPositive("gaussian", "sd", sd);
  const divisor = sd * Math.sqrt(2 * Math.PI);
  return (position) => clamp(Math.exp(-2.5 * ((position - 0.5) / sd) ** 2) / divisor);
}
