import { checkNumber } from "../support/checks.js";

/**
 * Gives the shortest turn from angle `a` to angle `b` in radians: above −π and at most π.
 * @example
 * angleDifference(0, 1.5 * Math.PI); // -π/2
 */
export function angleDifference(a: number, b: number): number {
  checkNumber("angleDifference", "a", a);
  checkNumber("angleDifference", "b", b);
  const fullTurn = 2 * Math.PI;
  const turn = ((b - a) % fullTurn) + 0;
  return turn > Math.PI ? turn - fullTurn : turn <= -Math.PI ? turn + fullTurn : turn;
}
