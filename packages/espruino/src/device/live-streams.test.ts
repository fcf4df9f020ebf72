import { collect, outcomeOf, settle, settlesAtOnce } from "@ir/testing";
import { expect, it, vi } from "vitest";
import { connectSimulated } from "../test-support/fake-clock.js";

it("sends nothing for a stream that is never read", async () => {
  const { sim, device } = await connectSimulated();
  const before = sim.stats.bytesToDevice;
  for (const stream of [device.events("Bangle", "accel"), device.poll("1", 10), device.storage.file("a").lines()]) {
    await vi.advanceTimersByTimeAsync(5000);
    await settle(stream.return());
  }
  expect(sim.stats.bytesToDevice).toBe(before);
});

it("is left at once while a read waits, and the device then falls silent", async () => {
  const { sim, device } = await connectSimulated({ latencyMs: 30 });
  const stream = device.events("Bangle", "HRM", { stop: "global.stopped = true" });
  const read = stream.next();
  await vi.advanceTimersByTimeAsync(200);
  expect(await settlesAtOnce(Promise.all([stream.return(), read]))).toBe(true);
  expect(await settle(device.eval("stopped"))).toBe(true);
  await vi.advanceTimersByTimeAsync(100);
  const { bytesFromDevice } = sim.stats;
  sim.emit("Bangle", "HRM", { bpm: 60 });
  await vi.advanceTimersByTimeAsync(10_000);
  expect(sim.stats.bytesFromDevice).toBe(bytesFromDevice);
});

it("bounds what waits for a slow reader, and stops the device when it fails", async () => {
  const { device } = await connectSimulated();
  await settle(device.eval("var a = 0, b = 0"));
  const [strict, latest] = [
    device.poll("++a", 10, { limit: 3 }),
    device.poll("++b", 10, { limit: 1, overflow: "dropOldest" }),
  ];
  await settle(Promise.all([strict.next(), latest.next()]));
  await vi.advanceTimersByTimeAsync(1000);
  expect((await latest.next()).value).toBeGreaterThan(90);
  expect(await settle(device.eval("a"))).toBeLessThan(8);
  expect(await settle(outcomeOf(strict))).toMatchObject({ items: [2, 3, 4], error: { code: "LIMIT" } });
});

it("fails a stream instead of skipping a damaged value", async () => {
  const { sim, device } = await connectSimulated();
  const stream = device.poll("123456789", 100);
  await settle(stream.next());
  await vi.advanceTimersByTimeAsync(10);
  sim.faults = { corrupt: { afterBytes: 8, direction: "fromDevice" } };
  await expect(settle(collect(stream))).rejects.toMatchObject({ code: "CORRUPT" });
});

it("does not clear a line that the user is typing", async () => {
  const { device } = await connectSimulated();
  void device.events("Bangle", "HRM").next();
  await vi.advanceTimersByTimeAsync(100);
  await settle(device.write("var typed = 1"));
  await vi.advanceTimersByTimeAsync(10_000);
  await settle(device.write("2\n"));
  expect(await settle(device.eval("typed"))).toBe(12);
});
