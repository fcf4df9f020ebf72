import { useFakeClock } from "@ir/testing";
import { afterEach, beforeEach, expect, vi } from "vitest";

/** Runs each test of the enclosing suite on the fake clock, and fails one that leaves a timer. */
export function onFakeClock(): void {
  beforeEach(useFakeClock);
  afterEach(() => {
    const timersLeft = vi.getTimerCount();
    vi.restoreAllMocks();
    vi.useRealTimers();
    expect(timersLeft, "timers left").toBe(0);
  });
}

/** Gives a function that moves the fake clock on without running timers, as a busy thread or a hidden tab does. */
export function stallableClock(): (ms: number) => void {
  const now = performance.now.bind(performance);
  let stalled = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now() + stalled);
  return (ms) => void (stalled += ms);
}

/** The numbers from 1 to `count`, each after `ms` of work that never yields to the event loop. */
export function* blocking(count: number, ms: number): Generator<number> {
  const stall = stallableClock();
  for (let n = 1; n <= count; n++) {
    stall(ms);
    yield n;
  }
}
