import { seeded } from "@ir/testing";
import { RateTracker } from "@ir/track";
import fc from "fast-check";
import { expect, it } from "vitest";

it("measures a steady rate, and decays when idle", () => {
  let time = 0;
  const tracker = new RateTracker({ now: () => time });
  for (let i = 0; i < 50; i++) {
    time += 100;
    tracker.mark();
  }
  expect([tracker.perSecond, tracker.perMinute]).toEqual([10, 600]);
  time += 500;
  expect(tracker.perSecond).toBe(5);
  time += 500;
  expect(tracker.perMinute).toBe(0);
  tracker.mark();
  tracker.reset();
  expect(tracker.perSecond).toBe(0);
});

it("equals a recount of the marks in its window", () => {
  const steps = fc.array(fc.tuple(fc.nat(80), fc.boolean()), { size: "medium" });
  const property = fc.property(fc.integer({ min: 1, max: 900 }), steps, (windowMs, actions) => {
    let time = 0;
    const tracker = new RateTracker({ windowMs, now: () => time });
    const marks = [];
    for (const [wait, marksNow] of actions) {
      time += wait;
      if (marksNow) {
        tracker.mark();
        marks.push(time);
      }
      expect(tracker.perSecond).toBeCloseTo(marks.filter((at) => at > time - windowMs).length / (windowMs / 1000), 9);
    }
  });
  fc.assert(property, seeded());
});
