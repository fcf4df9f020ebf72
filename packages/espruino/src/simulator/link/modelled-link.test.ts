import { describe, expect, it, vi } from "vitest";
import { attach, start } from "../test-support/raw-console.js";

const assignment = (length) => `\x10s="${"a".repeat(length - 6)}"\n`;

describe("timing", () => {
  it("answers after twice the latency", async () => {
    const device = await start({ latencyMs: 30 });
    await device.wait(100);
    expect(await device.send("\x10Bluetooth.print(1)\n", 59)).toBe("");
    expect(await device.wait(1)).toBe("1");
  });

  it.each([23, 131])("moves its raw rate each way at MTU %i, with many packets on the way", async (mtu) => {
    const device = await start({ mtu, latencyMs: 30, bytesPerSecond: 7000 });
    await device.wait(100);
    await device.send(assignment(14_000), 1030);
    expect(device.sim.stats.bytesToDevice).toBeGreaterThan(7000 - mtu);
    expect(device.sim.stats.bytesToDevice).toBeLessThanOrEqual(7000);
    await device.wait(1100);
    const { length } = await device.send("\x10Bluetooth.print(s)\n", 1063);
    expect(length).toBeGreaterThan(7000 - mtu);
    expect(length).toBeLessThanOrEqual(7002);
    expect(Math.max(...device.packets.map(({ bytes }) => bytes.length))).toBe(mtu - 3);
    expect(device.sim.stats).toMatchObject({ bytesToDevice: 14_020, overflows: 0, pauses: 0 });
  });

  it("does not save up idle time for a burst", async () => {
    const device = await start({ mtu: 23, bytesPerSecond: 1000 });
    await device.send(assignment(20), 500);
    await device.send(assignment(200), 100);
    expect(device.sim.stats.bytesToDevice).toBe(120);
  });

  it("changes speed while open, and keeps the order", async () => {
    const device = await start({ mtu: 23 });
    device.sim.latencyMs = 200;
    await device.send("\x10Bluetooth.print(1)\n", 10);
    device.sim.latencyMs = 0;
    expect(await device.send("\x10Bluetooth.print(2)\n", 189)).toBe("");
    expect(await device.wait(1)).toBe("12");
    device.sim.bytesPerSecond = 20;
    expect(await device.send("\x10Bluetooth.print(3)\n", 1049)).toBe("");
    expect(await device.wait(1)).toBe("3");
  });
});

describe("flow control", () => {
  const stalled = { board: "PUCKJS", mtu: 23, faults: { stall: { durationMs: 2000 } } };

  it("pauses the host above three eighths of the buffer, and loses nothing", async () => {
    const device = await start(stalled);
    await device.send(assignment(5000), 1999);
    expect(device.sim.stats).toMatchObject({ bytesToDevice: 400, pauses: 1 });
    expect(await device.value("s.length")).toBe(4994);
    expect(device.sim.stats.overflows).toBe(0);
  });

  it.each([
    [5000, false],
    [20_000, true],
  ])("at %i bytes a second and 30 ms, overflows before XOFF takes hold: %s", async (bytesPerSecond, overflows) => {
    const device = await start({ ...stalled, latencyMs: 30, bytesPerSecond });
    const output = await device.send(assignment(5000), 4000);
    expect(device.sim.stats.overflows > 0).toBe(overflows);
    expect(output.includes("New interpreter error: FIFO_FULL")).toBe(overflows);
    device.sim.latencyMs = 0;
    device.sim.bytesPerSecond = Infinity;
    expect(await device.value("s.length")).toBe(4994 - device.sim.stats.overflows);
  });

  it("has none over USB", async () => {
    const device = await start({ ...stalled, board: "LINUX" });
    await device.send(assignment(1500), 2000);
    expect(device.sim.stats).toMatchObject({ overflows: 476, pauses: 0 });
  });

  it("reads no input while its output is backed up", async () => {
    const device = await start({ board: "PUCKJS", bytesPerSecond: 2000 });
    const output = await device.send('\x10Bluetooth.println("x".repeat(398))\n'.repeat(40), 9000);
    expect(output.match(/x{398}\r\n/g)).toHaveLength(40);
    expect(device.sim.stats.pauses).toBeGreaterThan(0);
    expect(device.sim.stats.overflows).toBe(0);
  });

  it("still answers when a program prints faster than the link carries", async () => {
    const device = await start({ board: "PUCKJS", bytesPerSecond: 1000 });
    await device.run('setInterval(()=>print("x".repeat(100)),1)', 2000);
    expect(await device.run("clearInterval();print(42)", 600)).toMatch(/42$/);
  });
});

describe("faults", () => {
  const line = "\x10Bluetooth.print(++n)\n";

  it.each([
    [0, 0],
    [line.length - 1, 0],
    [line.length, 1],
    [2 * line.length + 3, 2],
  ])("a cut after %i bytes lets %i commands run, and happens once", async (afterBytes, ran) => {
    const device = await start({ mtu: 23 });
    await device.run("var n=0");
    const before = device.sim.stats.bytesToDevice;
    device.sim.faults = { disconnect: { afterBytes } };
    await device.send(line.repeat(5));
    expect(await device.ended).toMatchObject({ code: "DISCONNECTED" });
    expect(device.sim.stats.bytesToDevice - before).toBe(afterBytes);
    expect(await (await attach(device.sim)).value("n")).toBe(ran);
  });

  it("cuts the device's output at a byte", async () => {
    const device = await start();
    device.sim.faults = { disconnect: { afterBytes: 3, direction: "fromDevice" } };
    expect(await device.send('\x10Bluetooth.print("abcdef")\n')).toBe("abc");
    await expect(device.connection.write(Uint8Array.of(1))).rejects.toMatchObject({ code: "DISCONNECTED" });
  });

  it("corrupts one byte, either way", async () => {
    const device = await start({ mtu: 23 });
    const request = '\x10Bluetooth.print("aaaaaa")\n';
    device.sim.faults = { corrupt: { afterBytes: 20 } };
    expect(await device.send(request + request)).toBe("aa`aaaaaaaaa");
    device.sim.faults = { corrupt: { afterBytes: 7, direction: "fromDevice", mask: 0x20 } };
    expect(await device.send(request + request)).toBe("aaaaaaaAaaaa");
  });

  it("stalls after a count of bytes, timers too", async () => {
    const device = await start();
    await device.run('var n=0;setTimeout(()=>Bluetooth.print("t"),50)');
    device.sim.faults = { stall: { afterBytes: line.length, durationMs: 300 } };
    expect(await device.send(line + line, 299)).toBe("1");
    expect(await device.wait(1)).toBe("2t");
  });

  it("ends a stall and chatter when the faults are replaced", async () => {
    const device = await start({ faults: { chatter: { everyMs: 20, text: "tick" } } });
    expect(await device.wait(60)).toBe("\r\x1b[Jtick\r\n>".repeat(3));
    device.sim.faults = { stall: { durationMs: Infinity } };
    expect(await device.run("print(1)", 60_000)).toBe("");
    device.sim.faults = {};
    expect(await device.wait(100)).toBe("1\r\n>");
    expect(vi.getTimerCount()).toBe(0);
  });
});
