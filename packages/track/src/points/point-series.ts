import type { Series } from "../trackers/store/types.js";
import { distance, type Point, type TrackedPoint } from "./point.js";
import { relate } from "./relation.js";
import { LazyResult, type PointResult } from "./result.js";
import { RunningTotals, SlidingTotals } from "./totals.js";
import { extendTrail, velocityAlong } from "./trail.js";

interface Mark {
  /** Unset until the first point, for a mark on an empty tracker. */
  anchor: TrackedPoint | undefined;
  totals: RunningTotals;
}

/** The points of a `PointTracker`. Trims change what is stored, but not the mark or the recent movement. */
export class PointSeries implements Series<TrackedPoint> {
  first: TrackedPoint | undefined;
  last: TrackedPoint | undefined;
  lastResult: PointResult | undefined;
  mark: Mark | undefined;
  #totals: RunningTotals | SlidingTotals;
  /** Every point from `#start` on, if all are stored. Results share it, so it is only appended to or replaced. */
  #all: TrackedPoint[] | undefined;
  #start = 0;
  #trail: TrackedPoint[] = [];
  #previous: TrackedPoint | undefined;
  #lastStep = 0;

  constructor(storesAll: boolean) {
    this.#totals = storesAll ? new SlidingTotals() : new RunningTotals();
    if (storesAll) this.#all = [];
  }

  get length(): number {
    return this.#totals.length;
  }

  get #latest(): TrackedPoint | undefined {
    return this.#trail.length > 0 ? this.#trail[this.#trail.length - 1] : undefined;
  }

  toArray(): TrackedPoint[] {
    if (this.#all) return this.#all.slice(this.#start);
    const { first, last } = this;
    return !first || !last ? [] : first === last ? [first] : [first, last];
  }

  push(point: TrackedPoint): void {
    this.#previous = this.#latest ?? point;
    const step = (this.#lastStep = distance(this.#previous, point));
    this.first ??= point;
    this.last = point;
    this.#all?.push(point);
    this.#totals.push(point, step);
    extendTrail(this.#trail, point);
    if (!this.mark) return;
    this.mark.anchor ??= point;
    this.mark.totals.push(point, step);
  }

  drop(count: number): void {
    if (this.#all && this.#totals instanceof SlidingTotals) {
      this.#totals.drop(count);
      this.#start += count;
      if (this.#start * 2 >= this.#all.length) {
        this.#all = this.toArray();
        this.#start = 0;
      }
      this.first = this.#all[this.#start];
    } else {
      this.first = count < this.toArray().length ? this.last : undefined;
      this.#totals = new RunningTotals();
      if (this.first) this.#totals.push(this.first, 0);
    }
    if (!this.first) this.last = undefined;
  }

  clear(): void {
    this.drop(this.#all ? this.#all.length - this.#start : 2);
    this.#trail = [];
    this.lastResult = this.mark = this.#previous = undefined;
  }

  setMark(): void {
    this.mark = { anchor: this.#latest, totals: new RunningTotals() };
    if (this.mark.anchor) this.mark.totals.push(this.mark.anchor, 0);
  }

  /** Describes the latest point, unless none is stored. */
  describe(): PointResult | undefined {
    const { first, last, mark } = this;
    if (!first || !last) return undefined;
    const step = this.#lastStep;
    const fromInitial = relate(first, last, step, this.#totals.average);
    const fromLast = relate(this.#previous ?? last, last, step);
    const fromMark = mark?.anchor && relate(mark.anchor, last, step, mark.totals.average);
    return this.#all
      ? new LazyResult(fromInitial, fromLast, fromMark, this.#all, this.#start)
      : { fromInitial, fromLast, fromMark, values: this.toArray() };
  }

  velocity(since: number, now: number): Point {
    if (this.#trail.length === 0) return { x: 0, y: 0 };
    return this.#all && this.first && this.first.at <= since
      ? velocityAlong(this.#all, this.#start, since, now)
      : velocityAlong(this.#trail, 0, since, now);
  }
}
