import { connect, js } from "@ir/espruino";
import { settle } from "@ir/testing";
import { expect, it, vi } from "vitest";
import { connectSimulated, simulate, timed } from "../test-support/fake-clock.js";
import { slowToRun } from "../test-support/slow-to-run.js";

const NEVER = "new Promise(function (resolve) { global.kept = resolve; })";

it("times out after 5 s by default, or after the call's own limit", async () => {
  const { device } = await connectSimulated();
  expect(device.evalTimeoutMs).toBe(5000);
  for (const timeoutMs of [undefined, 70]) {
    const { outcome, ms } = await timed(device.eval(NEVER, { timeoutMs }));
    expect([outcome, Math.round(ms / 10) * 10]).toEqual(["TIMEOUT", timeoutMs ?? 5000]);
  }
});

it("counts neither sending, nor queueing, nor a long reply's way back", async () => {
  const { device } = await connectSimulated({ bytesPerSecond: 2000, mtu: 23, latencyMs: 10 }, { evalTimeoutMs: 200 });
  const long = "x".repeat(2000);
  const calls = [js`${long}.length`, '"x".repeat(2000)', '"x".repeat(2000)', "1"].map((code) => device.eval(code));
  const { outcome, ms } = await timed(Promise.all(calls));
  expect(outcome).toEqual([2000, long, long, 1]);
  expect(ms).toBeGreaterThan(3000);
});

it("times out every call to a stuck device together, and not one after another", async () => {
  const { sim, device } = await connectSimulated({}, { evalTimeoutMs: 100 });
  sim.faults = { stall: { durationMs: 1000 } };
  const calls = [device.eval("1"), device.eval("2"), device.storage.read("a")];
  const { outcome, ms } = await timed(Promise.all(calls.map((call) => call.catch((error) => error.code))));
  expect(outcome).toEqual(["TIMEOUT", "TIMEOUT", "TIMEOUT"]);
  expect(ms).toBeLessThan(120);
  await vi.advanceTimersByTimeAsync(1000);
  expect(await settle(device.eval("3"))).toBe(3);
});

it("lets flash work that has started take longer than evalTimeoutMs", async () => {
  const sim = await simulate();
  const held = await settle(connect(slowToRun(sim, 9000), { evalTimeoutMs: 100 }));
  const { outcome, ms } = await timed(held.storage.write("a", "1"));
  expect([outcome, ms >= 9000]).toEqual([undefined, true]);
  await vi.advanceTimersByTimeAsync(100);
  expect((await timed(held.eval("1"))).outcome).toBe("TIMEOUT");
  await settle(held.close());
});

it.each([
  ["toDevice", 1],
  ["toDevice", 0x20],
  ["fromDevice", 1],
  ["fromDevice", 0x20],
])("never gives a wrong value or runs code twice, whichever byte %s has bit %i flipped", async (direction, mask) => {
  const { sim, device } = await connectSimulated({ board: "LINUX" });
  await settle(device.eval("var runs"));
  const outcomes = new Set();
  for (let afterBytes = 0; afterBytes < (direction === "toDevice" ? 85 : 26); afterBytes++) {
    await settle(device.eval("runs = 0"));
    await vi.advanceTimersByTimeAsync(5);
    sim.faults = { corrupt: { afterBytes, direction, mask } };
    const { outcome } = await timed(device.eval("++runs + 1000", { timeoutMs: 50 }));
    sim.faults = {};
    outcomes.add(outcome);
    expect([1001, "CORRUPT", "TIMEOUT"], `byte ${afterBytes}`).toContain(outcome);
    expect(outcome === 1001 ? [1] : [0, 1], `byte ${afterBytes}`).toContain(await settle(device.eval("runs")));
  }
  expect(outcomes).toContain("CORRUPT");
});

it("fails a lost request as soon as a later one is answered", async () => {
  const { sim, device } = await connectSimulated();
  sim.faults = { corrupt: { afterBytes: 15 } };
  const [lost, next] = [device.eval("1"), device.eval("2")];
  const { outcome, ms } = await timed(lost);
  expect([outcome, await settle(next)]).toEqual(["CORRUPT", 2]);
  expect(ms).toBeLessThan(100);
});

it("holds an interrupt back while a file is being replaced", async () => {
  const transport = slowToRun(await simulate(), 3000);
  const device = await settle(connect(transport));
  const writing = device.storage.write("a", "1").then(() => transport.written.includes(3));
  await vi.advanceTimersByTimeAsync(100);
  const interrupting = device.interrupt().catch(() => {});
  expect(await settle(writing)).toBe(false);
  await settle(interrupting);
  expect(transport.written).toContain(3);
  await settle(device.close());
});
