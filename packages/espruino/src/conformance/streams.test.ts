import { take } from "@ir/core";
import { js } from "@ir/espruino";
import { collect } from "@ir/testing";
import { expect, it, vi } from "vitest";
import { connectTo, describeConformance } from "../test-support/conformance.js";

const pause = (device, ms = 80) => device.eval(`new Promise(function (done) { setTimeout(done, ${ms}); })`);
const until = (device, code) => vi.waitFor(async () => expect(await device.eval(code)).toBeTruthy(), 20_000);

describeConformance("streams", (start) => {
  it("streams an event, and removes its own listener alone", async () => {
    const { device } = await start();
    await device.eval('var mine = 0, power = 0; E.on("beat", function () { mine++; })');
    // Each value that the library's listener sends is counted as it is serialized.
    await device.eval("var sent = 0, counted = { toJSON: function () { sent++; return 1; } }; 0");
    const start_ = 'power++; E.emit("beat", { x: NaN }); E.emit("beat"); E.emit("beat", counted, 2)';
    const beats = device.events("E", "beat", { start: start_, stop: "power--" });
    expect(await device.eval("power")).toBe(0);
    expect(await collect(take(beats, 3))).toEqual([{ x: NaN }, undefined, 1]);
    await device.eval('E.emit("beat", counted)');
    await pause(device);
    expect(await device.eval("[power, mine, sent]")).toEqual([0, 4, 1]);
  });

  it("takes an event's name as text, and can give all arguments", async () => {
    const { device } = await start();
    const name = 'a"\n)é';
    const events = device.events("E", name, { start: js`E.emit(${name}, 1, ${"é"})`, allArguments: true });
    expect(await collect(take(events, 1))).toEqual([[1, "é"]]);
  });

  it("runs a shared stop when the last stream that has it is left", async () => {
    const { device } = await start();
    const options = { start: 'global.on = true; E.emit("beat", 1)', stop: "global.on = false" };
    const streams = [device.events("E", "beat", options), device.events("E", "beat", options)];
    for (const stream of streams) await stream.next();
    await streams[0].return();
    expect(await device.eval("on")).toBe(true);
    await streams[1].return();
    expect(await device.eval("on")).toBe(false);
  });

  it("fails a stream whose emitter, start or expression throws", async () => {
    const { device } = await start();
    await expect(device.events("Nope", "x").next()).rejects.toMatchObject({ type: "ReferenceError" });
    await expect(device.events("E", "x", { start: "1 +* 2" }).next()).rejects.toMatchObject({ type: "SyntaxError" });
    await device.eval("var n = 0");
    const polled = device.poll('if (++n > 1) throw new Error("worn out"); n', 10);
    expect((await polled.next()).value).toBe(1);
    await expect(polled.next()).rejects.toThrow("worn out");
    const stoppedAt = await device.eval("n");
    await pause(device);
    expect(await device.eval("n")).toBe(stoppedAt);
  });

  it("polls among the user's globals, and removes its own interval alone", async () => {
    const { device } = await start();
    await device.eval("var h = 0, f = 0; setInterval(function () { f++; }, 10)");
    expect(await collect(take(device.poll("++h // counts", 10), 3))).toEqual([1, 2, 3]);
    const [polled, own] = await device.eval("[h, f]");
    await until(device, `f > ${own + 3}`);
    expect(await device.eval("h")).toBe(polled);
    expect(await collect(take(device.poll("Promise.resolve(7)", 10), 2))).toEqual([7, 7]);
  });

  it("polls an object literal", async () => {
    const { device } = await start();
    for (const expression of ["{ a: 1 }", " { a: 1 }; // note"]) {
      expect(await collect(take(device.poll(expression, 10), 1))).toEqual([{ a: 1 }]);
    }
  });

  it("keeps a printed line that ends with the byte that starts a frame", async () => {
    const { device } = await start();
    const lines = device.lines();
    await device.eval('print("a\\x02"); print("\\x02"); print("b"); print("c"); print("d")');
    expect(await collect(take(lines, 3))).toEqual(["a\x02", "\x02", "b"]);
  });

  it("sets a stream up again after reset(), and after a restart that nobody announced", async () => {
    const { device } = await start();
    const counts = device.poll("global.n = (global.n || 0) + 1", 3_600_000);
    expect((await counts.next()).value).toBe(1);
    await device.reset();
    expect((await counts.next()).value).toBe(1);
    await device.eval("reset()");
    expect((await counts.next()).value).toBe(1);
  });

  it("reconnects, fails the request in flight without repeating it, and resumes a stream", async () => {
    const { device, rig } = await start({ reconnect: { baseMs: 5 } });
    const states = device.states();
    await device.eval("var runs = 0, starts = 0, stops = 0");
    const beats = device.events("E", "beat", { start: 'E.emit("beat", ++starts)', stop: "stops++" });
    expect((await beats.next()).value).toBe(1);
    await device.eval("0");
    rig.cut({ afterBytes: 1, direction: "fromDevice" });
    await expect(device.eval("++runs")).rejects.toMatchObject({ code: "DISCONNECTED" });
    expect(await device.eval("runs")).toBe(1);
    expect((await beats.next()).value).toBe(2);
    expect(await device.eval("stops")).toBe(1);
    await device.close();
    expect(await beats.next()).toMatchObject({ done: true });
    expect(await collect(states)).toEqual(["connected", "reconnecting", "connected", "closed"]);
  });

  it("fails streams when the link is lost for good, and the next connect stops what they left", async () => {
    const { device, rig } = await start();
    const [states, lines] = [device.states(), device.lines()];
    const beats = device.events("E", "beat", { start: 'global.on = true; E.emit("beat")', stop: "global.on = false" });
    await beats.next();
    rig.cut({ afterBytes: 9, direction: "toDevice" });
    for (const failing of [device.eval("1"), beats.next(), collect(lines)].map((call) =>
      call.catch((error) => error),
    )) {
      expect(await failing).toMatchObject({ code: "DISCONNECTED" });
    }
    expect(await collect(states)).toEqual(["connected", "disconnected"]);
    await expect(device.eval("1")).rejects.toMatchObject({ code: "DISCONNECTED" });
    expect(await (await connectTo(rig)).eval("on")).toBe(false);
  });
});
