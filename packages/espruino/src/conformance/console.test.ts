import { deviceEval } from "@ir/espruino";
import { collect } from "@ir/testing";
import { expect, it, vi } from "vitest";
import { CHATTER, connectTo, describeConformance } from "../test-support/conformance.js";

const isEmulator = ({ info }) => /^(EMSCRIPTEN|BANGLE)/.test(info.board) && info.console === "USB";

describeConformance("the console", (start) => {
  it("reports the board and the version", async ({ annotate }) => {
    const { device } = await start();
    const [board, version, console] = await device.eval("[process.env.BOARD, process.version, process.env.CONSOLE]");
    expect(device.info).toEqual({ board, version, console });
    expect(version).toMatch(/^2v\d\d/);
    await annotate(`${board} ${version}`);
  });

  it.each([
    ["a half-typed line", "var x = 1 +"],
    ["an open bracket", "foo({\n"],
    ["an open backtick", "print(`abc\n"],
    ["half an escape sequence", "\x1b["],
    ["echo off", "echo(0)\n"],
  ])("connects from %s, without stopping the app", async (_, typed) => {
    const { device: first, rig } = await start();
    await first.eval(CHATTER);
    rig.cut({ afterBytes: typed.length, direction: "toDevice" });
    await Promise.allSettled([first.write(typed), first.eval("0")]);
    const device = await connectTo(rig);
    const before = await device.eval("ticks");
    await vi.waitFor(async () => expect(await device.eval("ticks")).toBeGreaterThan(before), 20_000);
  });

  it("gives every reader the printed lines and nothing else", async () => {
    const { device } = await start();
    const readers = [device.lines(), device.lines()];
    await device.eval(String.raw`print("one"); print(""); print("> quoted"); print("caf\xc3\xa9")`);
    await device.eval('global[process.env.CONSOLE].print("par")');
    await device.eval('print("tial")');
    await device.eval('new Promise(function (done) { setTimeout(function () { print("later"); done(); }, 10); })');
    await deviceEval("1", {}, device, "print", false, vi.fn());
    await device.close();
    for (const reader of readers)
      expect(await collect(reader)).toEqual(["one", "", "> quoted", "café", "partial", "later"]);
  });

  it("writes raw input in order with the requests", async () => {
    const { device } = await start();
    const lines = device.lines();
    void device.write("var typed = 6 * 7\n");
    expect(await device.eval("typed")).toBe(42);
    expect((await lines.next()).value).toBe("var typed = 6 * 7");
  });

  it("uploads a program of many pieces, whose const and let last", async () => {
    const { device } = await start();
    const padding = "// é (\n".repeat(400);
    await device.upload(`const base = 40;\n${padding}let step = 2;\nfunction answer() {\n\treturn base + step;\n}`);
    expect(await device.eval("answer()")).toBe(42);
    await device.upload("");
    const failure = { code: "DEVICE", type: "TypeError", message: "bad" };
    await expect(device.upload('print("so far");\nthrow new TypeError("bad");')).rejects.toMatchObject(failure);
    await expect(device.upload("1 +* 2")).rejects.toMatchObject({ type: "SyntaxError" });
    expect(await device.eval("answer()")).toBe(42);
  });

  it("resets variables and keeps Storage, between the calls before and after", async () => {
    const { device } = await start();
    await device.storage.write("kept", "yes");
    const results = [device.eval("var a = 1; a"), device.reset(), device.eval("var b = 2; typeof a")];
    expect(await Promise.all(results)).toEqual([1, undefined, "undefined"]);
    expect(await device.eval("b")).toBe(2);
    expect(await device.storage.readText("kept")).toBe("yes");
  });

  it("goes on, in order and running nothing twice, after the device has restarted by itself", async () => {
    const { device } = await start();
    const lines = device.lines();
    const waiting = device
      .eval("new Promise(function (resolve) { global.kept = resolve; })")
      .catch((error) => error.code);
    await device.eval("reset()");
    for await (const line of lines) if (line.includes("espruino.com")) break;
    const pushes = [1, 2, 3].map((n) => device.eval(`(global.seen = global.seen || []).push(${n})`));
    expect(await Promise.all(pushes)).toEqual([1, 2, 3]);
    expect(await device.eval("seen")).toEqual([1, 2, 3]);
    expect(await waiting).toBe("RESTARTED");
  });

  it("interrupts a busy loop", async ({ skip }) => {
    const { device } = await start();
    skip(isEmulator(device), "The emulator has one thread.");
    const lines = device.lines();
    const busy = device.eval('print("looping"); while (true);').catch((error) => error.code);
    await lines.next();
    await device.interrupt();
    expect(await busy).toBe("INTERRUPTED");
    expect(await device.eval("1")).toBe(1);
  });

  it("interrupts a busy loop in a timer, where the first Ctrl-C enters the debugger", async ({ skip }) => {
    const { device } = await start();
    skip(isEmulator(device), "The emulator has one thread.");
    const lines = device.lines();
    await device.eval('setTimeout(function () { print("looping"); while (true); }, 100)');
    await lines.next();
    await device.interrupt();
    expect(await device.eval("1")).toBe(1);
  });

  it("answers after an interrupt that found it idle", async () => {
    const { device } = await start();
    const [, value] = await Promise.all([device.interrupt(), device.eval("1")]);
    expect(value).toBe(1);
  });

  it("leaves nothing of its own on the device when it closes", async () => {
    const { device, rig } = await start();
    await device.eval("nope").catch(() => {});
    await device.upload("1");
    await device.close();
    const connection = await rig.transport.open();
    await connection.write(Buffer.from('\x10print("<" + Object.keys(global).filter(k => k[0] == "$") + ">")\n'));
    let printed = "";
    for await (const bytes of connection.incoming) if (/<.*>/.test((printed += Buffer.from(bytes)))) break;
    expect(printed).toContain("<>");
  });

  it("deviceEval gives the result's JSON, by either way to print", async () => {
    const { device } = await start();
    for (const prefix of ["console.log", `${device.info.console}.println`]) {
      const calls = ["1 + 2", '{x:"a\\n"}'].map((code) => deviceEval(code, {}, device, prefix, false, vi.fn()));
      expect(await Promise.all(calls)).toEqual(["3", '{"x":"a\\n"}']);
    }
  });

  it("deviceEval takes other output as the error, or warns of it", async () => {
    const { device } = await start();
    const warn = vi.fn();
    const run = (code, options) => deviceEval(code, options, device, "print", false, warn);
    await expect(run("nope()")).rejects.toMatchObject({ type: "ReferenceError" });
    await expect(run('(print("noise"), 1)')).rejects.toMatchObject({ code: "DEVICE", message: "noise" });
    await expect(run("1 // hides the brackets", { timeoutMs: 50 })).rejects.toMatchObject({ code: "TIMEOUT" });
    expect(await run("2")).toBe("2");
    expect(warn).not.toHaveBeenCalled();
    expect(await run('(print("noise"), 3)', { assumeExclusive: false })).toBe("3");
    expect(warn.mock.calls).toEqual([["noise"]]);
  });
});
