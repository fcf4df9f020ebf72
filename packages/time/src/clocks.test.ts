import { collect, flush, record, seeded, settle, settlesAtOnce, timeline } from "@ir/testing";
import { batch, debounce, delay, minInterval, rateLimit, sample, smooth, throttle, timeout } from "@ir/time";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { arrivalTimes, arriving } from "./test-support/arrivals.js";
import { onFakeClock } from "./test-support/clock.js";

onFakeClock();

/** Each operator, with which of its outputs for `a@0 b@0` and then silence is the one that comes after `ms`. */
describe.each([
  ["batch", (ms) => batch({ ms }), 0],
  ["debounce", (ms) => debounce(ms), 0],
  ["delay", (ms) => delay(ms), 0],
  ["minInterval", (ms) => minInterval(ms), 1],
  ["rateLimit", (ms) => rateLimit(1, ms), 1],
  ["sample", (ms) => sample(ms), 0],
  ["smooth", (ms) => smooth({ intervalMs: ms, maxLagMs: ms }), 1],
  ["throttle", (ms) => throttle(ms), 1],
  ["timeout", (ms) => timeout({ idleMs: ms }), 2],
])("%s", (_name, operator, immediate) => {
  async function expectToWait(ms, fakeMs) {
    const stream = operator(ms)(timeline("a@0 b@0"));
    for (let i = 0; i < immediate; i++) await stream.next();
    const read = stream.next();
    expect(await settlesAtOnce(read)).toBe(false);
    await vi.advanceTimersByTimeAsync(fakeMs - 1);
    expect(await settlesAtOnce(read)).toBe(false);
    await vi.advanceTimersByTimeAsync(1);
    expect(await settlesAtOnce(read)).toBe(ms === fakeMs);
    await stream.return();
  }

  it("waits in full past 2^31 ms", () => expectToWait(2 ** 32 + 7, 2 ** 32 + 7));

  it("waits for ever at Infinity", () => expectToWait(Infinity, 2 ** 40));

  it("goes by its timers when the clock always reads 0", async () => {
    vi.spyOn(performance, "now").mockReturnValue(0);
    await expectToWait(100, 100);
  });

  it("takes no notice of a wall clock that is set back", async () => {
    const run = () => record(operator(50)(timeline("a@0 b@20 c@40 d@130 end@300")));
    const undisturbed = await run();
    setTimeout(() => vi.setSystemTime(Date.now() - 3_600_000), 30);
    expect(await run()).toBe(undisturbed);
  });

  it("arms timers for deadlines and not for items", async () => {
    const arm = vi.spyOn(globalThis, "setTimeout");
    const stream = operator(100)(Array(5000).keys());
    const reading = collect(stream);
    await flush();
    expect(arm.mock.calls.length).toBeLessThan(25);
    await stream.return();
    await reading;
  });

  it("leaves no timer and closes its source once, whenever it is left", async () => {
    const property = fc.asyncProperty(arrivalTimes, fc.nat(99), fc.nat(600), async (arrivals, ms, leaveAt) => {
      const source = arriving(arrivals, 1000);
      const stream = operator(ms)(source);
      const reading = collect(stream).catch((error) => expect(error.code).toBe("TIMEOUT"));
      await vi.advanceTimersByTimeAsync(leaveAt);
      await stream.return();
      expect(vi.getTimerCount()).toBe(0);
      await settle(reading);
      expect(source.closes).toBe(1);
    });
    await fc.assert(property, seeded(50));
  });
});
