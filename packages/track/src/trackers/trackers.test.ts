import * as ir from "@ir/track";
import { expect, it } from "vitest";

it("has a factory for each class, which passes the options on", () => {
  const { number, interval, point, points, frequency, rate } = ir.Trackers;
  expect([number, interval, point, points, frequency, rate].map((make) => make().constructor)).toEqual([
    ir.NumberTracker,
    ir.IntervalTracker,
    ir.PointTracker,
    ir.PointsTracker,
    ir.FrequencyTracker,
    ir.RateTracker,
  ]);
  for (const make of [number, interval, point, points, rate]) expect(() => make({ windowMs: -1 })).toThrow("windowMs");
});
