import { getEventListeners } from "node:events";
import { settle, settlesAtOnce } from "@ir/testing";
import { sleep } from "@ir/time";
import { describe, expect, it, vi } from "vitest";
import { onFakeClock } from "../test-support/clock.js";

describe("sleep", () => {
  onFakeClock();

  it.each([0, 100, 2 ** 31 + 5, 2 ** 33])("waits %d ms in full, and leaves no listener", async (ms) => {
    const { signal } = new AbortController();
    await settle(sleep(ms, signal));
    expect(performance.now()).toBe(ms);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  it.each([100, Infinity])("rejects with the reason when a sleep of %d ms is aborted", async (ms) => {
    const controller = new AbortController();
    const sleeping = sleep(ms, controller.signal);
    await vi.advanceTimersByTimeAsync(99);
    expect(await settlesAtOnce(sleeping)).toBe(false);
    controller.abort("stop");
    await expect(sleeping).rejects.toBe("stop");
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });

  it("rejects for a signal that has already aborted", async () => {
    await expect(sleep(0, AbortSignal.abort("stop"))).rejects.toBe("stop");
  });
});

it("is never early on the real clock", async () => {
  for (const ms of [0.5, 1, 1, 2, 2, 3.5, 5]) {
    const start = performance.now();
    await sleep(ms);
    expect(performance.now()).toBeGreaterThanOrEqual(start + ms);
  }
});
