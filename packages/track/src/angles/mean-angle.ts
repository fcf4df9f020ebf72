import { checkIterable, isUsable } from "../support/checks.js";

/**
 * Gives the mean direction of the finite angles, in radians from −π to π; `NaN` if there are none or they cancel out.
 * @example
 * meanAngle([0.1, 2 * Math.PI - 0.1]); // about 0
 */
export function meanAngle(angles: Iterable<number>): number {
  checkIterable("meanAngle", "angles", angles);
  let x = 0;
  let y = 0;
  let count = 0;
  for (const angle of angles) {
    if (!isUsable("meanAngle", angle)) continue;
    x += Math.cos(angle);
    y += Math.sin(angle);
    count++;
  }
  // What is left of opposite directions is rounding error, and points anywhere.
  return Math.hypot(x, y) > count * 1e-12 ? Math.atan2(y, x) : NaN;
}
