import { IrError } from "@ir/core";
import { asyncProbe, collect, never, record, settle, timeline } from "@ir/testing";
import { timeout } from "@ir/time";
import { expect, it, vi } from "vitest";
import { blocking, onFakeClock } from "../test-support/clock.js";

onFakeClock();

it.each([
  [{ idleMs: 50 }, "a@10 b@40 c@200", "a@10 b@40 TIMEOUT@90"],
  [{ idleMs: 50 }, "a@60", "TIMEOUT@50"],
  [{ idleMs: 50 }, "a@10 end@100", "a@10 TIMEOUT@60"],
  [{ firstMs: 50 }, "a@60", "TIMEOUT@50"],
  [{ firstMs: 50 }, "a@49 b@900 end@901", "a@49 b@900 end@901"],
  [{ firstMs: 200, idleMs: 20 }, "a@150 b@160 c@190", "a@150 b@160 TIMEOUT@180"],
  [{ firstMs: 20, idleMs: 200 }, "a@10 b@160 end@190", "a@10 b@160 end@190"],
  [{ firstMs: Infinity, idleMs: 20 }, "a@5000", "a@5000 TIMEOUT@5020"],
  [{ idleMs: 50, totalMs: 100 }, "a@40 b@80 c@120", "a@40 b@80 TIMEOUT@100"],
  [{ totalMs: 100 }, "a@40 error@50", "a@40 error@50"],
])("%j turns %s into %s", async (limits, script, expected) => {
  expect(await record(timeout(timeline(script), limits))).toBe(expected);
});

it.each(["firstMs", "idleMs", "totalMs"])("names %s, and does not wait for the source's clean-up", async (limit) => {
  const source = asyncProbe(limit === "firstMs" ? [] : [1], { after: "silence", cleanUp: never() });
  const limits = { firstMs: 500, idleMs: 500, totalMs: 500, [limit]: 70 };
  const error = await settle(collect(timeout(source, limits))).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(IrError);
  expect(error).toMatchObject({ code: "TIMEOUT", message: expect.stringContaining(`${limit} (70 ms)`) });
  expect(source.closes).toBe(1);
});

it("does not count the consumer's time as idle", async () => {
  const source = timeline("a@0 b@0 c@430 d@900");
  expect(await record(timeout(source, { idleMs: 50 }), 200)).toBe("a@0 b@200 c@430 TIMEOUT@680");
});

it("closes the source at totalMs also while the consumer is busy", async () => {
  const source = timeline("a@0 b@0");
  const stream = timeout(source, { idleMs: 10, totalMs: 100 });
  await stream.next();
  await vi.advanceTimersByTimeAsync(99);
  expect(source.closes).toBe(0);
  await vi.advanceTimersByTimeAsync(1);
  expect(source.closes).toBe(1);
  await expect(stream.next()).rejects.toThrow("totalMs");
  expect(source.closes).toBe(1);
});

it("meets its limits although the source never yields", async () => {
  expect(await record(timeout(blocking(9, 30), { totalMs: 100 }))).toBe("1@30 2@60 3@90 4@120 TIMEOUT@120");
});

it("still meets its limits when a flood turns into a blocking source", async () => {
  function* source() {
    for (let i = 0; i < 2000; i++) yield "flood";
    yield* blocking(9, 30);
  }
  expect(await record(timeout(source(), { idleMs: 20 }))).toMatch(/flood@0 1@30 2@60 TIMEOUT@60$/);
});

it("delivers an item that is late but ahead of the timer, and then fails", async () => {
  expect(await record(timeout(blocking(9, 30), { idleMs: 20 }))).toBe("1@30 TIMEOUT@30");
});
