import { take } from "@ir/core";
import { record, settle, settlesAtOnce, wait } from "@ir/testing";
import { ticks } from "@ir/time";
import { describe, expect, it, vi } from "vitest";
import { onFakeClock, stallableClock } from "../test-support/clock.js";

describe("ticks", () => {
  onFakeClock();

  it.each([
    [0, "0@100 1@200 2@300 end@300"],
    [30, "0@100 1@200 2@300 end@330"],
    [100, "0@100 1@200 2@300 end@400"],
    [250, "0@100 3@400 6@700 end@950"],
  ])("stays on its grid for a consumer that takes %d ms", async (busyMs, expected) => {
    expect(await record(take(ticks(100), 3), busyMs)).toBe(expected);
  });

  it("does not drift when the period is not whole", async () => {
    expect(await record(take(ticks(12.5), 400))).toMatch(/ 398@4988 399@5000 end@5000$/);
  });

  it("counts from the first read", async () => {
    const stream = take(ticks(100), 1);
    await settle(wait(70));
    expect(await record(stream)).toBe("0@100 end@100");
  });

  it("gives one tick for a timer that is very late", async () => {
    const stall = stallableClock();
    const recording = record(take(ticks(100), 2));
    stall(950);
    expect(await recording).toBe("9@1050 10@1100 end@1100");
  });

  it("never ticks at Infinity, and goes through a timer at 0", async () => {
    for (const [ms, timers] of [
      [Infinity, 0],
      [0, 1],
    ]) {
      const stream = ticks(ms);
      expect(await settlesAtOnce(stream.next())).toBe(false);
      expect(vi.getTimerCount()).toBe(timers);
      await stream.return();
    }
    expect(await record(take(ticks(0), 3))).toMatch(/^0@\d 1@\d 2@\d end/);
  });
});
