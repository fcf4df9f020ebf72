import { between, direction, distance, type Point, type TrackedPoint } from "./point.js";

/** How the latest point relates to an anchor: the initial point, the one before, or the marked one. */
export interface PointRelation {
  /** The direction of travel from the anchor, in radians from −π to π; 0 without movement. */
  readonly angle: number;
  /** The straight distance from the anchor. */
  readonly distanceFromStart: number;
  /** The straight distance from the point before the latest. */
  readonly distanceFromLast: number;
  /** The point halfway between the anchor and the latest. */
  readonly centroid: Point;
  /** The mean of all points from the anchor to the latest. */
  readonly average: Point;
  /** `distanceFromStart` over the time since the anchor, in units per millisecond; 0 if no time has passed. */
  readonly speed: number;
}

/** Without an `average`, there is no point between the two. */
export function relate(anchor: TrackedPoint, latest: TrackedPoint, lastStep: number, average?: Point): PointRelation {
  const distanceFromStart = distance(anchor, latest);
  const ms = latest.at - anchor.at;
  const centroid = between(0.5, anchor, latest);
  return {
    angle: direction(anchor, latest),
    distanceFromStart,
    distanceFromLast: lastStep,
    centroid,
    average: average ?? centroid,
    speed: ms > 0 ? distanceFromStart / ms : 0,
  };
}
