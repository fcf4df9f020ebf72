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

/** A result whose `values` are listed when first read. */
export class LazyResult implements PointResult {
  readonly fromInitial: PointRelation;
  readonly fromLast: PointRelation;
  readonly fromMark: PointRelation | undefined;
  declare readonly values: readonly TrackedPoint[];
  #values: TrackedPoint[] | (() => TrackedPoint[]);

  constructor(
    fromInitial: PointRelation,
    fromLast: PointRelation,
    fromMark: PointRelation | undefined,
    listValues: () => TrackedPoint[],
  ) {
    this.fromInitial = fromInitial;
    this.fromLast = fromLast;
    this.fromMark = fromMark;
    this.#values = listValues;
    // An own property, so that spreading, cloning and JSON see it.
    Object.defineProperty(this, "values", { enumerable: true, get: this.#readValues });
  }

  #readValues(): TrackedPoint[] {
    if (typeof this.#values === "function") this.#values = this.#values();
    return this.#values;
  }
}
