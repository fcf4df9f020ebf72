import { heapInUse, seeded, useFakeClock } from "@ir/testing";
import { PointTracker } from "@ir/track";
import fc from "fast-check";
import * as ss from "simple-statistics";
import { afterEach, describe, expect, it, vi } from "vitest";
import { expectClose } from "../test-support/close.js";
import { actionsWith, PlainStore, retentions } from "../test-support/retention.js";

afterEach(() => vi.useRealTimers());

const apart = (a, b) => Math.hypot(b.x - a.x, b.y - a.y, (b.z ?? 0) - (a.z ?? 0));
const heading = (a, b) => Math.atan2(b.y - a.y, b.x - a.x);

function meanOf(points) {
  const axes = points.some((point) => "z" in point) ? ["x", "y", "z"] : ["x", "y"];
  return Object.fromEntries(axes.map((axis) => [axis, ss.mean(points.map((point) => point[axis] ?? 0))]));
}

function relationOf(points, previous) {
  const [anchor, latest] = [points[0], points.at(-1)];
  return {
    angle: heading(anchor, latest),
    distanceFromStart: apart(anchor, latest),
    distanceFromLast: apart(previous, latest),
    centroid: meanOf([anchor, latest]),
    average: meanOf(points),
    speed: latest.at === anchor.at ? 0 : apart(anchor, latest) / (latest.at - anchor.at),
  };
}

function expectGeometry(tracker, plain, time) {
  const points = plain.covered.map(({ value }) => value);
  const stored = plain.stored.map(({ value }) => value);
  const [a, b] = [points[0], points.at(-1)];
  const moved = points.length > 1;
  const hasZ = a && ("z" in a || "z" in b);
  const shift = a ? { x: b.x - a.x, y: b.y - a.y, z: hasZ ? (b.z ?? 0) - (a.z ?? 0) : undefined } : { x: 0, y: 0 };
  const expected = {
    values: stored,
    line: moved ? stored : [],
    timestamps: stored.map(({ at }) => at),
    x: b?.x ?? NaN,
    y: b?.y ?? NaN,
    z: b?.z,
    elapsed: a ? time - a.at : 0,
    length: ss.sum(points.slice(1).map((point, index) => apart(points[index], point))),
    lineStartEnd: a && { a, b },
    vectorCartesian: shift,
    vectorPolar: { distance: moved ? apart(a, b) : 0, angleRadian: moved ? heading(a, b) : 0 },
    distanceFromStart: moved ? apart(a, b) : 0,
    angleFromStart: moved ? heading(a, b) : undefined,
    difference: moved ? shift : { x: NaN, y: NaN, z: hasZ ? NaN : undefined },
  };
  for (const [name, value] of Object.entries(expected)) {
    expectClose(typeof tracker[name] === "function" ? tracker[name]() : tracker[name], value, 1e-9, name);
  }
}

it("holds every result to a recomputation, and never changes an earlier one", () => {
  const coordinate = fc.integer({ min: -5000, max: 5000 }).map((n) => n / 7);
  const sample = fc.oneof(
    { weight: 12, arbitrary: fc.record({ point: fc.record({ x: coordinate, y: coordinate }) }) },
    { weight: 1, arbitrary: fc.record({ point: fc.record({ x: coordinate, y: coordinate, z: coordinate }) }) },
    { weight: 2, arbitrary: fc.record({ mark: fc.boolean() }) },
  );
  const property = fc.property(retentions, actionsWith(sample), (options, actions) => {
    let time = 0;
    const tracker = new PointTracker({ ...options, now: () => time });
    const plain = new PlainStore(options);
    const results = [];
    let latest, sinceMark;
    for (const action of actions) {
      const { resets } = plain;
      time += action.wait ?? 0;
      plain.age(time);
      const point = action.point && { ...action.point, at: time };
      if (point) plain.add(point, time);
      if (action.reset) plain.reset();
      if (plain.resets > resets) latest = sinceMark = undefined;

      if (point) {
        const previous = latest ?? point;
        latest = point;
        sinceMark?.push(point);
        const covered = plain.covered.map(({ value }) => value);
        const expected = {
          fromInitial: relationOf(covered, previous),
          fromLast: relationOf([previous, point], previous),
          fromMark: sinceMark && relationOf(sinceMark, previous),
          values: plain.stored.map(({ value }) => value),
        };
        results.push([tracker.seen(action.point), expected]);
      } else if (action.mark) {
        sinceMark = latest ? [latest] : [];
        tracker.mark();
      } else if (action.mark === false) {
        sinceMark = undefined;
        tracker.clearMark();
      } else if ("trim" in action) {
        plain.trim(action.trim);
        tracker.trimStore(action.trim);
      } else if (action.reset) tracker.reset();
      expect(tracker.lastResult).toBe(latest && results.at(-1)[0]);
      expectGeometry(tracker, plain, time);
    }
    for (const [result, expected] of results) expectClose(result, expected);
  });
  fc.assert(property, seeded(200));
});

it("gives the direction of travel", () => {
  const angleTo = (x, y) => new PointTracker().seen({ x: 0, y: 0 }, { x, y }).fromLast.angle;
  expect([angleTo(10, 10), angleTo(0, -1), angleTo(-1, -0), angleTo(-0, 0)]).toEqual([
    Math.PI / 4,
    -Math.PI / 2,
    Math.PI,
    0,
  ]);
});

it("copies a point, and only its coordinates and time", () => {
  const point = { x: 1, y: 2, at: 0, pressure: 1 };
  const tracker = new PointTracker();
  tracker.seen(point);
  point.x = 5;
  expect(tracker.last).toStrictEqual({ x: 1, y: 2, at: 0 });
});

it("adds none of the points when one is bad", () => {
  const tracker = new PointTracker();
  expect(() => tracker.seen({ x: 1, y: 1 }, { x: NaN, y: 1 })).toThrow("point.x must be a finite number, got NaN");
  expect(tracker.size).toBe(0);
});

it("gives results whose values survive spreading, cloning, JSON and the store's growth", () => {
  const tracker = new PointTracker({ window: 2000 });
  const point = { x: -1, y: 2, at: 3 };
  const result = tracker.seen(point);
  for (let x = 0; x < 5000; x++) tracker.seen({ x, y: 0 });
  const late = tracker.lastResult;
  tracker.trimStore(2);
  for (const copy of [{ ...result }, structuredClone(result), JSON.parse(JSON.stringify(result))]) {
    expect(copy.values).toEqual([point]);
  }
  expect(late.values.map(({ x }) => x)).toEqual(Array.from({ length: 2000 }, (_, i) => 3000 + i));
  expect(tracker.line.map(({ x }) => x)).toEqual([4998, 4999]);
});

it("has no residue after a spike has left the window", () => {
  const tracker = new PointTracker({ window: 2 });
  const { fromInitial } = tracker.seen({ x: 0.1, y: 0 }, { x: 1e200, y: 0 }, { x: 1, y: 0 }, { x: 2, y: 0 });
  expect([fromInitial.average.x, tracker.length]).toEqual([1.5, 1]);
});

it.each([{}, { window: 100 }])("runs in constant memory with %o", (options) => {
  const tracker = new PointTracker(options);
  const before = heapInUse();
  tracker.mark();
  for (let x = 0; x < 200_000; x++) tracker.seen({ x, y: 0 });
  expect(heapInUse() - before).toBeLessThan(2e6);
  expect(tracker.lastResult.fromMark.distanceFromStart).toBe(199_999);
});

describe("velocity", () => {
  it.each([{}, { window: 2 }, { storeIntermediate: true }])("falls to 0 once the pointer rests, with %o", (options) => {
    let time = 0;
    const tracker = new PointTracker({ ...options, now: () => time });
    expect(tracker.velocity()).toEqual({ x: 0, y: 0 });
    for (let at = 0; at <= 1000; at += 10) tracker.seen({ x: Math.max(at - 500, 0) * 2, y: -at, at });
    time = 1000;
    expectClose(tracker.velocity(95), { x: 2, y: -1 });
    expectClose(tracker.velocity(5000), { x: 1, y: -1 });
    time = 1050;
    expectClose(tracker.velocity(100), { x: 1, y: -0.5 });
    time = 1100;
    expect(tracker.velocity(100)).toEqual({ x: 0, y: 0 });
  });

  it("is finite on equal timestamps", () => {
    const tracker = new PointTracker({ now: () => 5 });
    expect(tracker.seen({ x: 0, y: 0 }, { x: 9, y: 0 }).fromLast.speed).toBe(0);
    expect(tracker.velocity()).toEqual({ x: 0, y: 0 });
  });

  it("is exact over the last 512 points or the stored ones, and near beyond them", () => {
    let time = 0;
    const xAt = (at) => at ** 2 / 1000;
    const bare = new PointTracker({ now: () => time });
    const stored = new PointTracker({ now: () => time, storeIntermediate: true });
    const exact = (ms) => (xAt(time) - xAt(time - ms)) / ms;
    while (++time < 8000) {
      for (const tracker of [bare, stored]) tracker.seen({ x: xAt(time), y: 0 });
      if (time > 512) expectClose(bare.velocity(511).x, exact(511));
      if (time > 3001) expectClose(stored.velocity(3001).x, exact(3001));
      if (time > 3001) expectClose(bare.velocity(3001).x, exact(3001), 0.001);
    }
  });

  it("works with times on another clock", () => {
    useFakeClock();
    const tracker = new PointTracker({ windowMs: 1000 });
    tracker.seen({ x: 0, y: 0, at: 1.7e12 }, { x: 100, y: 0, at: 1.7e12 + 100 });
    expect([tracker.velocity(100).x, tracker.elapsed]).toEqual([1, 100]);
    vi.advanceTimersByTime(950);
    expect([tracker.velocity(100).x, tracker.size]).toEqual([0, 1]);
  });
});

describe("seenEvent", () => {
  const eventAt = (n) => ({ clientX: n, clientY: 2 * n, timeStamp: 10 * n });

  it("takes the coalesced moves in place of the event", () => {
    const tracker = new PointTracker({ storeIntermediate: true });
    const { values } = tracker.seenEvent({ ...eventAt(3), getCoalescedEvents: () => [1, 2, 3].map(eventAt) });
    expect(values).toEqual([1, 2, 3].map((n) => ({ x: n, y: 2 * n, at: 10 * n })));
  });

  it("takes the event itself when it has none", () => {
    const tracker = new PointTracker();
    tracker.seenEvent(eventAt(1));
    tracker.seenEvent({ ...eventAt(2), getCoalescedEvents: () => [] });
    expect(tracker.timestamps).toEqual([10, 20]);
  });
});
