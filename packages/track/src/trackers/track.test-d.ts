import { map, pipe, type AsyncStream, type Stream } from "@ir/core";
import { hysteresis, interpolate, movingAverage, NumberTracker, PointTracker, track, Trackers } from "@ir/track";
import type { NumberStats, PointResult, Tracker } from "@ir/track";
import { expectTypeOf } from "vitest";

declare const readings: AsyncIterable<number>;

expectTypeOf(track([1], new NumberTracker())).toEqualTypeOf<Stream<NumberStats>>();
expectTypeOf(track(readings, Trackers.interval())).toEqualTypeOf<AsyncStream<NumberStats>>();
expectTypeOf(pipe(readings, map(movingAverage(3)), track(Trackers.number()))).toEqualTypeOf<AsyncStream<NumberStats>>();
expectTypeOf(pipe([{ x: 0, y: 0 }], track(new PointTracker()))).toEqualTypeOf<Stream<PointResult>>();
expectTypeOf(map([1], hysteresis({ low: 0, high: 1 }))).toEqualTypeOf<Stream<boolean>>();

// @ts-expect-error A number tracker takes no text.
track(["1"], new NumberTracker());
// @ts-expect-error A point tracker takes no numbers.
pipe([1], track(new PointTracker()));
// @ts-expect-error This tracker needs an id with each point.
track([{ x: 0, y: 0 }], Trackers.points());

expectTypeOf(interpolate(0.5, 0, 1, { easing: "quadIn" })).toEqualTypeOf<number>();
expectTypeOf(interpolate(0, 1, { limits: "wrap" })).toEqualTypeOf<(amount: number) => number>();
expectTypeOf(interpolate(0.5)).toEqualTypeOf<(a: number, b: number) => number>();
// @ts-expect-error There is no such easing.
interpolate(0.5, { easing: "easeIn" });

expectTypeOf([new NumberTracker(), new PointTracker()]).toExtend<Tracker<unknown, unknown>[]>();
