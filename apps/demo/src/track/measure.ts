import { NumberTracker, PointTracker, type NumberStats, type Point } from "@ir/track";
import { FILTERS } from "./filters.js";
import type { Settings } from "./settings.js";
import type { Stroke } from "./stroke.js";

export interface Measures {
  filtered: Point[];
  rawLength: number;
  length: number;
  speed: number;
  degrees: number;
  speeds: Omit<NumberStats, "total">;
  /** Seconds, speed, and its rolling minimum, maximum and average. */
  plot: number[][];
}

const PLOTTED = 300;

/** Replays a stroke on its own clock, so that new settings apply to what is already drawn. */
export function measure(stroke: Stroke, settings: Settings): Measures {
  let time = 0;
  const now = (): number => time;
  const { create } = FILTERS[settings.filter];
  const [filterX, filterY] = [create(settings, now), create(settings, now)];
  const [raw, pen] = [new PointTracker({ now }), new PointTracker({ now })];
  const speeds = new NumberTracker({ window: settings.window });
  const filtered: Point[] = [];
  const rows: number[][] = [];
  let degrees = NaN;

  for (const [x, y, at] of stroke) {
    time = at;
    raw.seen({ x, y, at });
    const point = { x: filterX(x), y: filterY(y), at };
    filtered.push(point);
    pen.seen(point);
    const velocity = pen.velocity();
    const speed = 1000 * Math.hypot(velocity.x, velocity.y);
    degrees = (Math.atan2(velocity.y, velocity.x) * 180) / Math.PI;
    const { min, max, avg } = speeds.seen(speed);
    rows.push([at / 1000, speed, min, max, avg]);
  }
  const plot = [0, 1, 2, 3, 4].map((column) => rows.slice(-PLOTTED).map((row) => row[column] ?? NaN));
  const speed = speeds.last ?? NaN;
  return { filtered, rawLength: raw.length, length: pen.length, speed, degrees, speeds: speeds.getMinMaxAvg(), plot };
}
