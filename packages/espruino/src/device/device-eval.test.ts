import { deviceEval } from "@ir/espruino";
import { settle } from "@ir/testing";
import { expect, it, vi } from "vitest";
import { connectSimulated, timed } from "../test-support/fake-clock.js";

it("sends the common envelope and nothing else, with a new id each time, and logs it", async () => {
  const { sim, device } = await connectSimulated();
  const warn = vi.fn();
  const before = sim.stats.bytesToDevice;
  for (const code of ["1+2", "1+2"])
    expect(await settle(deviceEval(code, {}, device, "Bluetooth.println", true, warn))).toBe("3");
  const [first, second] = warn.mock.calls.flat();
  expect(first.replace(/ir\w{8}/, "ID")).toBe(
    '\x10Bluetooth.println(JSON.stringify({reply:"ID", result:JSON.stringify(1+2)}))\n',
  );
  expect(second).not.toBe(first);
  expect(sim.stats.bytesToDevice - before).toBe(first.length * 2);
});

it("waits for the device's evalTimeoutMs", async () => {
  const { device } = await connectSimulated({}, { evalTimeoutMs: 700 });
  const { outcome, ms } = await timed(deviceEval("(1", undefined, device, "print", false, vi.fn()));
  expect([outcome, Math.round(ms / 100)]).toEqual(["TIMEOUT", 7]);
});

it("fails when the link is lost, although it comes back", async () => {
  const { sim, device } = await connectSimulated({}, { reconnect: true });
  sim.faults = { disconnect: { afterBytes: 3, direction: "fromDevice" } };
  const call = () => deviceEval("1", {}, device, "print", false, vi.fn());
  expect((await timed(call())).outcome).toBe("DISCONNECTED");
  expect(await settle(call())).toBe("1");
});
