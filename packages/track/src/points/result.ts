import type { TrackedPoint } from "./point.js";
import type { PointRelation } from "./relation.js";

/** What a `PointTracker` says about its latest point. Later points do not change it. */
export interface PointResult {
  /** The relation to the initial point. */
  readonly fromInitial: PointRelation;
  /** The relation to the point before; for the first point, to itself. */
  readonly fromLast: PointRelation;
  /** The relation to the marked point; `undefined` without a mark. */
  readonly fromMark: PointRelation | undefined;
  /** The points that were stored at that moment. They are copied only if this is read. */
  readonly values: readonly TrackedPoint[];
}

/** A result whose `values` are cut, when first read, from an array that only ever grows at its end. */
export class LazyResult implements PointResult {
  readonly fromInitial: PointRelation;
  readonly fromLast: PointRelation;
  readonly fromMark: PointRelation | undefined;
  declare readonly values: readonly TrackedPoint[];
  #points: readonly TrackedPoint[];
  readonly #start: number;
  #end: number | undefined;

  constructor(
    fromInitial: PointRelation,
    fromLast: PointRelation,
    fromMark: PointRelation | undefined,
    points: readonly TrackedPoint[],
    start: number,
  ) {
    this.fromInitial = fromInitial;
    this.fromLast = fromLast;
    this.fromMark = fromMark;
    this.#points = points;
    this.#start = start;
    this.#end = points.length;
    // An own property, so that spreading, cloning and JSON see it.
    Object.defineProperty(this, "values", { enumerable: true, get: this.#values });
  }

  #values(): readonly TrackedPoint[] {
    if (this.#end !== undefined) this.#points = this.#points.slice(this.#start, this.#end);
    this.#end = undefined;
    return this.#points;
  }
}
