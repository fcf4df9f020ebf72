import { seeded } from "@ir/testing";
import { debounce, sample, throttle } from "@ir/time";
import fc from "fast-check";
import lodashDebounce from "lodash/debounce.js";
import { asyncScheduler, debounceTime, sampleTime, Subject, throttleTime } from "rxjs";
import { expect, it, vi } from "vitest";
import { arrivalTimes, arriving, departures } from "./test-support/arrivals.js";
import { onFakeClock } from "./test-support/clock.js";

onFakeClock();

// No arrival falls on a deadline, where libraries may fairly differ: arrivals are at 1 past a multiple of 100, and
// it would take a hundred windows in a row to reach another.
const arrivals = arrivalTimes.map((times) => times.map((at) => at * 100 + 1));
const durations = fc.nat(80).map((n) => n * 100 + 3);

/** Calls the function that `wrap` makes with each index at its time, and notes what comes through. */
function callsThrough(wrap, times) {
  const start = performance.now();
  const outcome = { indices: [], times: [] };
  const call = wrap((index) => {
    outcome.indices.push(index);
    outcome.times.push(performance.now() - start);
  });
  times.forEach((at, index) => {
    vi.advanceTimersByTime(start + at - performance.now());
    call(index);
  });
  vi.advanceTimersByTime(20_000);
  vi.clearAllTimers();
  return outcome;
}

const rxjs = (operator) => (onOutput) => {
  const subject = new Subject();
  subject.pipe(operator).subscribe(onOutput);
  return (index) => subject.next(index);
};
const rxjsThrottle = (ms, leading, trailing) => rxjs(throttleTime(ms, asyncScheduler, { leading, trailing }));
const lodashLeading = (ms) => (fn) => lodashDebounce(fn, ms, { leading: true });

it.each([
  ["debounce", "RxJS", (ms) => debounce(ms), (ms) => rxjs(debounceTime(ms))],
  ["a leading debounce", "lodash", (ms) => debounce(ms, { leading: true }), lodashLeading],
  ["throttle", "RxJS", (ms) => throttle(ms), (ms) => rxjsThrottle(ms, true, true)],
  ["sample", "RxJS", (ms) => sample(ms + 97), (ms) => rxjs(sampleTime(ms + 97))],
])("%s of a stream agrees with %s", async (_name, _peer, ours, theirs) => {
  const property = fc.asyncProperty(arrivals, durations, async (times, ms) => {
    expect(await departures(ours(ms)(arriving(times, 20_000)))).toEqual(callsThrough(theirs(ms), times));
  });
  await fc.assert(property, seeded());
});

it.each([
  [debounce, {}, "lodash", (ms) => (fn) => lodashDebounce(fn, ms)],
  [debounce, { leading: true }, "lodash", lodashLeading],
  [throttle, {}, "RxJS", (ms) => rxjsThrottle(ms, true, true)],
  [throttle, { leading: false }, "RxJS", (ms) => rxjsThrottle(ms, false, true)],
  [throttle, { trailing: false }, "RxJS", (ms) => rxjsThrottle(ms, true, false)],
])("%o of a function with %j agrees with %s", (pace, options, _peer, theirs) => {
  const property = fc.property(arrivals, durations, (times, ms) => {
    expect(callsThrough((fn) => pace(fn, ms, options), times)).toEqual(callsThrough(theirs(ms), times));
  });
  fc.assert(property, seeded());
});
