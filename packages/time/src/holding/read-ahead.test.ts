import { withSignal } from "@ir/core";
import { collect, wait } from "@ir/testing";
import { batch, debounce, delay, sample, smooth, throttle, timeout } from "@ir/time";
import { describe, expect, it } from "vitest";

/** Never yields to the event loop. It gives up after ten seconds, so that starvation fails a test and hangs none. */
async function* flood(workMs = 0) {
  for (let n = 0, end = performance.now() + 10_000; performance.now() < end; n++) {
    for (const until = performance.now() + workMs; performance.now() < until;);
    yield n;
  }
  throw new Error("starved");
}

const newest = { limit: 1000, overflow: "dropNewest" };

describe.each([0, 1])("on the real clock, ahead of a flood that works %d ms for each item", (workMs) => {
  it.each([
    ["debounce", debounce(1000, { maxWait: 5 })],
    ["throttle", throttle(5)],
    ["throttle with a merge", throttle(5, (items) => items.length, newest)],
    ["sample", sample(5)],
    ["batch", batch({ ms: 5, ...newest })],
    ["delay", delay(5, newest)],
    ["smooth", smooth({ intervalMs: 5, ...newest })],
  ])("%s feeds a consumer that waits on timers", async (_name, operator) => {
    const source = flood(workMs);
    const stream = operator(source);
    for (let i = 0; i < 3; i++) {
      await stream.next();
      await wait(2);
    }
    expect((await source.next()).done, "the flood gave up").toBe(false);
    await stream.return();
  });

  it("lets a later timeout and an abort through while it gives nothing", async () => {
    await expect(collect(timeout(debounce(flood(workMs), Infinity), { firstMs: 20 }))).rejects.toThrow("firstMs");
    const aborted = withSignal(debounce(flood(workMs), Infinity), AbortSignal.timeout(20));
    await expect(collect(aborted)).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

it("loses nothing over its pauses", async () => {
  const items = [...Array(200_000).keys()];
  let turns = 0;
  const counter = setInterval(() => turns++, 1);
  const batches = await collect(batch(items, { ms: 3 }));
  clearInterval(counter);
  expect(turns).toBeGreaterThan(0);
  expect(batches.flat().join()).toBe(items.join());
});
