import { channel } from "@ir/core";
import { connect } from "@ir/espruino";
import { collect, settle } from "@ir/testing";
import { expect, it, vi } from "vitest";
import { connectSimulated, simulate, timed } from "../test-support/fake-clock.js";

const silent = () => ({ incoming: channel(), write: vi.fn(async () => {}), close: vi.fn(async () => {}) });

it("opens the transport within the call, as a chooser needs", async () => {
  const open = vi.fn(() => Promise.reject("cancelled"));
  const connecting = connect({ open });
  expect(open).toHaveBeenCalledOnce();
  await expect(connecting).rejects.toBe("cancelled");
});

it("gives up on a silent console, and leaves nothing open", async () => {
  await simulate();
  const connection = silent();
  expect(await timed(connect({ open: async () => connection }))).toEqual({ outcome: "TIMEOUT", ms: 10_000 });
  expect(connection.write).toHaveBeenCalledTimes(4);
  expect(connection.close).toHaveBeenCalled();
  expect(vi.getTimerCount()).toBe(0);
});

it("stops at an abort, and leaves nothing open", async () => {
  await simulate();
  const connection = silent();
  const controller = new AbortController();
  setTimeout(() => controller.abort("enough"), 50);
  const connecting = connect({ open: async () => connection }, { signal: controller.signal });
  expect(await timed(connecting)).toEqual({ outcome: "enough", ms: 50 });
  expect(connection.close).toHaveBeenCalled();
  expect(vi.getTimerCount()).toBe(0);
});

it.each([
  ["the agent is damaged on its way", { corrupt: { afterBytes: 500 } }],
  ["the device is busy for a while", { stall: { durationMs: 2500 } }],
])("connects although %s", async (_, faults) => {
  const sim = await simulate();
  sim.faults = faults;
  const device = await settle(connect(sim));
  expect(await settle(device.eval("1"))).toBe(1);
  await settle(device.close());
});

it("connects over a link that is slower than its first wait", async () => {
  const { device } = await connectSimulated({ latencyMs: 900, bytesPerSecond: 900, mtu: 23 });
  expect(await settle(device.eval("1"))).toBe(1);
});

it("refuses firmware before 2v10", async () => {
  const { sim, device } = await connectSimulated();
  await settle(device.eval('process = { env: process.env, version: "2v09" }; 0'));
  await settle(device.close());
  await expect(settle(connect(sim))).rejects.toMatchObject({ code: "OLD_FIRMWARE", message: /2v09/ });
});

it("replies through print where the console's port has no name", async () => {
  const { sim, device: first } = await connectSimulated();
  await settle(first.eval("process = { env: { BOARD: process.env.BOARD }, version: process.version }; 0"));
  await settle(first.close());
  const device = await settle(connect(sim));
  const lines = device.lines();
  expect(await settle(Promise.all([device.eval('print("a"); 1'), device.eval("Promise.resolve(2)")]))).toEqual([1, 2]);
  await settle(device.close());
  expect(await collect(lines)).toEqual(["a"]);
});

it("backs off, holds new calls meanwhile, and gives up after the last attempt", async () => {
  const { sim, device } = await connectSimulated({}, { reconnect: { attempts: 4, baseMs: 100, maxMs: 500 } });
  const states = device.states();
  const start = performance.now();
  const tries = [];
  const open = sim.open.bind(sim);
  vi.spyOn(sim, "open").mockImplementation((options) => (tries.push(performance.now() - start), open(options)));
  sim.inRange = false;
  await vi.advanceTimersByTimeAsync(0);
  expect(device.state).toBe("reconnecting");
  expect(await timed(device.eval("1"))).toEqual({ outcome: "DISCONNECTED", ms: 1200 });
  expect(tries).toEqual([100, 300, 700, 1200]);
  expect(await collect(states)).toEqual(["connected", "reconnecting", "disconnected"]);
  expect(vi.getTimerCount()).toBe(0);
});

it("resumes a sensor after a power cut, and starts a stream that was opened meanwhile", async () => {
  const { sim, device } = await connectSimulated({}, { reconnect: true });
  const accel = device.events("Bangle", "accel");
  await settle(accel.next());
  sim.restart();
  sim.acceleration = { x: 1, y: 0, z: 0 };
  await vi.advanceTimersByTimeAsync(0);
  const late = device.poll("7", 1000).next();
  expect((await settle(accel.next())).value).toMatchObject({ x: 1, y: 0, z: 0 });
  expect((await settle(late)).value).toBe(7);
});

it("closes while it reconnects", async () => {
  const { sim, device } = await connectSimulated({}, { reconnect: true });
  sim.inRange = false;
  await vi.advanceTimersByTimeAsync(300);
  const waiting = device.eval("1").catch((error) => error.code);
  expect(await timed(device.close())).toEqual({ outcome: undefined, ms: 0 });
  expect([await waiting, device.state, vi.getTimerCount()]).toEqual(["DISCONNECTED", "closed", 0]);
});

it("closes within a second when the device is stuck, and fails what is pending at once", async () => {
  const { sim, device } = await connectSimulated();
  sim.faults = { stall: { durationMs: 60_000 } };
  const pending = device.eval("1");
  await vi.advanceTimersByTimeAsync(10);
  const closing = device[Symbol.asyncDispose]();
  expect(await timed(pending)).toEqual({ outcome: "DISCONNECTED", ms: 0 });
  expect(await timed(closing)).toEqual({ outcome: undefined, ms: 1000 });
  expect(await collect(device.states())).toEqual(["closed"]);
  expect(await collect(device.lines())).toEqual([]);
  expect(await collect(device.poll("1", 10))).toEqual([]);
  await expect(device.storage.list()).rejects.toMatchObject({ code: "DISCONNECTED" });
  expect(vi.getTimerCount()).toBe(0);
});
