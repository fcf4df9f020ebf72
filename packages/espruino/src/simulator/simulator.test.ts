import { simulator } from "@ir/espruino/simulator";
import { describe, expect, it, vi } from "vitest";
import { attach, start } from "./test-support/raw-console.js";

describe("arguments", () => {
  it.each([
    [5, TypeError, "options must be an object"],
    [{ board: "puck" }, RangeError, 'board must be one of "PUCKJS"'],
    [{ firmware: "2v09" }, RangeError, 'firmware must be a version from "2v10" on, got "2v09"'],
    [{ mtu: 22 }, RangeError, "mtu must be an integer from 23 to 517, got 22"],
    [{ latencyMs: Infinity }, RangeError, "latencyMs must be"],
    [{ bytesPerSecond: 0 }, RangeError, "bytesPerSecond must be above 0"],
    [{ storageBytes: "1" }, TypeError, "storageBytes must be"],
    [{ faults: null }, TypeError, "faults must be an object"],
    [{ faults: { disconect: {} } }, RangeError, 'got "disconect"'],
    [{ faults: { disconnect: 5 } }, TypeError, "faults.disconnect must be an object"],
    [{ faults: { corrupt: { afterBytes: 1, direction: "up" } } }, RangeError, "faults.corrupt.direction"],
    [{ faults: { corrupt: { afterBytes: 1, mask: 0 } } }, RangeError, "faults.corrupt.mask"],
    [{ faults: { stall: {} } }, TypeError, "faults.stall.durationMs"],
    [{ faults: { chatter: { everyMs: 0 } } }, RangeError, "faults.chatter.everyMs"],
  ])("refuses %j", (options, Type, message) => {
    expect(() => simulator(options)).toThrow(Type);
    expect(() => simulator(options)).toThrow(message);
  });

  it("refuses a bad setting, and a change in place that it could not notice", () => {
    const sim = simulator({ faults: { chatter: { everyMs: 5 } } });
    expect(() => (sim.acceleration = { x: 1, y: 2 })).toThrow("acceleration.z must be a finite number");
    expect(() => (sim.temperature = NaN)).toThrow(RangeError);
    expect(() => (sim.button = 1)).toThrow(TypeError);
    expect(() => (sim.acceleration.x = 1)).toThrow(TypeError);
    expect(() => (sim.faults.chatter.everyMs = 1)).toThrow(TypeError);
    expect(sim.acceleration).toEqual({ x: 0, y: 0, z: -1 });
  });
});

describe("connections", () => {
  it("keeps variables and Storage over a cut, and tells the program", async () => {
    const first = await start();
    await first.run('var n=0;NRF.on("disconnect",()=>n++);require("Storage").write("a","kept")');
    first.sim.disconnect();
    expect(await first.ended).toMatchObject({ code: "DISCONNECTED" });
    const second = await attach(first.sim);
    expect(second.packets[0].bytes).toContain("<- Serial1\r\n");
    expect(await second.value('[n,require("Storage").read("a")]')).toEqual([1, "kept"]);
  });

  it.each([
    ["2v29", "1"],
    ["2v13", 'print(1)\r\nUncaught ReferenceError: "abprint" is not defined'],
  ])("on %s, a half-typed line does not or does outlive its connection", async (firmware, output) => {
    const first = await start({ firmware });
    await first.send("ab");
    await first.connection.close();
    expect(await (await attach(first.sim)).run("print(1)")).toBe(output);
  });

  it("cannot be reached out of range, while in use, or once closed", async () => {
    const { sim, ended } = await start();
    await expect(sim.open()).rejects.toMatchObject({ code: "IN_USE" });
    sim.inRange = false;
    expect((await ended).message).toContain("out of range");
    await expect(sim.open()).rejects.toMatchObject({ code: "CONNECT_FAILED" });
    sim.inRange = true;
    expect(await (await attach(sim)).value("1")).toBe(1);
    await sim[Symbol.asyncDispose]();
    await expect(sim.open()).rejects.toMatchObject({ code: "DISPOSED" });
  });

  it("settles opens that race each other, an abort and close()", async () => {
    const sim = simulator();
    const controller = new AbortController();
    const opens = [sim.open({ signal: controller.signal }), sim.open(), sim.open()];
    controller.abort("stop");
    const [aborted, ...others] = await Promise.allSettled(opens);
    expect(aborted.reason).toBe("stop");
    expect(others.map(({ reason }) => reason?.code).sort()).toEqual(["IN_USE", undefined]);
    sim.restart();
    const late = sim.open();
    await sim.close();
    await expect(late).rejects.toMatchObject({ code: "DISPOSED" });
  });

  it.each([
    ["closing the connection", ({ connection }) => connection.close()],
    ["closing the simulator", ({ sim }) => sim.close()],
    ["a cut", ({ sim }) => sim.disconnect()],
    ["a restart", ({ sim }) => sim.restart()],
  ])("leaves no timer after %s", async (_, end) => {
    const device = await start({ latencyMs: 20, bytesPerSecond: 5000, faults: { chatter: { everyMs: 7 } } });
    await device.run(
      'setInterval(print,10);Bangle.on("accel",print);NRF.on("disconnect",()=>setTimeout(print,5))',
      200,
    );
    device.sim.faults = { ...device.sim.faults, stall: { durationMs: 60_000 } };
    await device.send("x".repeat(3000), 300);
    expect(vi.getTimerCount()).toBeGreaterThan(0);
    await end(device);
    device.sim.button = true;
    await device.wait(0);
    expect(vi.getTimerCount()).toBe(0);
  });

  it("fires once, on reconnecting, the timers that fell due while nothing was connected", async () => {
    const first = await start();
    await first.run("var n=0;setInterval(()=>n++,100)");
    await first.connection.close();
    await first.wait(1050);
    expect(await (await attach(first.sim)).value("n")).toBe(1);
  });

  it("keeps two devices apart, and the host out of reach", async () => {
    const [one, two] = [await start(), await start()];
    await one.run('var mine=1;require("Storage").write("a","1")');
    expect(await two.value('[typeof mine,require("Storage").list()]')).toEqual(["undefined", []]);
    expect(await two.value("[typeof fetch,typeof process.exit,typeof Buffer]")).toEqual(Array(3).fill("undefined"));
  });
});

describe("starting and stopping", () => {
  const withApp = (sim) => sim.writeFile(".bootcde", 'var app="boot";E.on("init",()=>LED1.set())');

  it("boots from Storage, and again after a power cut", async () => {
    const first = await start({}, withApp);
    expect(first.sim.leds).toEqual([true, false]);
    await first.run("var lost=1");
    first.sim.restart();
    expect(first.sim.leds).toEqual([false, false]);
    expect(await (await attach(first.sim)).value("[app,typeof lost]")).toEqual(["boot", "undefined"]);
  });

  it("runs saved code on load() and not on reset()", async () => {
    const device = await start({}, withApp);
    device.sim.writeFile("other.js", 'var app="other"');
    await device.run('E.on("kill",()=>require("Storage").write("bye","1"));reset()');
    expect(await device.value("typeof app")).toBe("undefined");
    expect(device.sim.listFiles()).toContain("bye");
    await device.run("load()");
    expect(await device.value("app")).toBe("boot");
    await device.run('load("other.js")');
    expect(await device.value("app")).toBe("other");
  });

  it.each([
    ["NRF.disconnect()", "number"],
    ["E.reboot()", "undefined"],
  ])("loses the link on %s", async (code, type) => {
    const device = await start();
    await device.run(`var n=1;${code}`);
    expect(await device.ended).toMatchObject({ code: "DISCONNECTED" });
    expect(await (await attach(device.sim)).value("typeof n")).toBe(type);
  });

  it("says so when the boot code only restarts the device", async () => {
    const sim = simulator();
    sim.writeFile(".bootcde", "E.reboot()");
    await expect(sim.open()).rejects.toThrow("restarts as it boots");
  });
});

describe("Storage from outside", () => {
  it("shares files with the device, as copies", async () => {
    const device = await start({}, (sim) => sim.writeFile("é.json", '{"a":"€"}'));
    expect(await device.value('require("Storage").readJSON("\\u00e9.json")')).toEqual({ a: "€" });
    await device.run('require("Storage").write("b",[0,255])');
    device.sim.readFile("b").fill(7);
    expect(device.sim.readFile("b")).toEqual(Uint8Array.of(0, 255));
    expect(device.sim.readFile("none")).toBeUndefined();
    expect(device.sim.listFiles()).toEqual(["é.json", "b"]);
  });

  it("refuses what cannot be stored, and keeps the old file", () => {
    const sim = simulator({ storageBytes: 100 });
    sim.writeFile("a", new Uint8Array(68));
    expect(() => sim.writeFile("a", new Uint8Array(69))).toThrow(expect.objectContaining({ code: "STORAGE_FULL" }));
    expect(() => sim.writeFile("a", "")).toThrow(RangeError);
    expect(() => sim.writeFile("a", [1])).toThrow(TypeError);
    expect(() => sim.writeFile("a".repeat(29), "x")).toThrow("name must be 1 to 28 bytes");
    expect(sim.readFile("a")).toHaveLength(68);
  });
});

describe("boards", () => {
  it.each([
    ["PUCKJS", ["PUCKJS", "Bluetooth", 40_960, 3, 4064], 50],
    ["BANGLEJS", ["BANGLEJS", "Bluetooth", 4_194_304, 1, 40_928], 50],
    ["BANGLEJS2", ["BANGLEJS2", "Bluetooth", 8_388_608, 1, 40_928], 128],
    ["LINUX", ["LINUX", "USB", 262_144, 1, 992], 64],
  ])("%s has its own console, Storage, strings and MTU", async (board, facts, packetSize) => {
    const device = await start({ board });
    await device.run('var S=require("Storage"),free=S.getFree();S.open("f","w").write("x");print("x".repeat(500))');
    const asked = '[process.env.BOARD,process.env.CONSOLE,free,"\xe2\x82\xac".length,S.read("f\\1").length]';
    expect(await device.value(asked)).toEqual(facts);
    expect(Math.max(...device.packets.map(({ bytes }) => bytes.length))).toBe(packetSize);
  });

  it("has no memory on a Puck.js for what fits on a Bangle.js 2", async () => {
    const code = 'print(btoa(require("Storage").read("a")).length)';
    const prepare = (sim) => sim.writeFile("a", new Uint8Array(30_000));
    expect(await (await start({}, prepare)).run(code)).toBe("40000");
    const puck = await start({ board: "PUCKJS" }, prepare);
    expect(await puck.run(code)).toBe("Execution Interrupted\r\nNew interpreter error: LOW_MEMORY,MEMORY");
    expect(await puck.value("E.getErrorFlags()")).toEqual(["LOW_MEMORY", "MEMORY"]);
    expect(await puck.run(`print("${"x".repeat(40_000)}")`)).toContain("LOW_MEMORY");
  });
});
