import { between, checkPoint, type Point } from "../points/point.js";
import { shaperOf, type InterpolateOptions } from "./options.js";

/**
 * Gives the point `amount` of the way from `a` to `b`. It has a `z` if either of them has one.
 * @example
 * interpolatePoint(0.5, { x: 0, y: 0 }, { x: 10, y: 4 }); // { x: 5, y: 2 }
 */
export function interpolatePoint(amount: number, a: Point, b: Point, options?: InterpolateOptions): Point {
  checkPoint("interpolatePoint", "a", a);
  checkPoint("interpolatePoint", "b", b);
  return between(shaperOf("interpolatePoint", options)(amount), a, b);
}
