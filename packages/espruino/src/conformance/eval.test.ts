import { DeviceError, js } from "@ir/espruino";
import { seeded } from "@ir/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import { ALL_BYTES, AWKWARD_TEXTS, CHATTER, describeConformance } from "../test-support/conformance.js";

const later = (ms, value) => `new Promise(function (resolve) { setTimeout(resolve, ${ms}, ${value}); })`;

describeConformance("eval", (start) => {
  it("keeps undefined, null, NaN and the infinities apart, also when nested", async () => {
    const { device } = await start();
    for (const value of [undefined, null, NaN, Infinity, -Infinity, 0, -1.5, 4294967295, true, "", "null", [], {}]) {
      expect(await device.eval(js`${value}`)).toStrictEqual(value);
    }
    const nested = { a: [undefined, null, NaN, { b: -Infinity, 7: null }], c: "x" };
    expect(await device.eval(js`${nested}`)).toStrictEqual(nested);
    expect(await device.eval("new Float32Array([1.5, NaN])")).toEqual([1.5, NaN]);
    expect(await device.eval("[new Date(0), D1, null]")).toEqual(["1970-01-01T00:00:00.000Z", "D1", null]);
    expect(await device.eval("[D1]")).toEqual(["D1"]);
    expect(await device.eval("var shared = [null]; [shared, shared]")).toEqual([[null], [null]]);
    expect(await device.eval("({ f: function () {}, n: null })")).toEqual({ n: null });
  });

  it("keeps whole numbers that are too large for the device's integers", async () => {
    const { device } = await start();
    const value = [1e20, -1e19, 2 ** 53, 1e21, 0.5, '"100000000000000000000\\'];
    expect(await device.eval(js`${value}`)).toEqual(value);
    await device.storage.writeJSON("big.json", value);
    expect(await device.storage.readText("big.json")).toContain("[100000000000000000000.0,-10000000000000000000.0,");
    expect(await device.storage.readJSON("big.json")).toEqual(value);
    expect(await device.eval('require("Storage").readJSON("big.json")')).toEqual(value);
  });

  it("takes statements, comments, tabs and line ends", async () => {
    const { device } = await start();
    expect(await device.eval("var a = 1 // one (\r\nif (a)\n\ta = 5;\n/* [ */ a + 1 // end")).toBe(6);
    expect(await device.eval('"a\tb"')).toBe("a\tb");
    expect(await device.eval("1;")).toBe(1);
    expect(await device.eval("")).toBeUndefined();
    expect(await device.eval("// nothing")).toBeUndefined();
  });

  it("keeps var and function, and touches no other global", async () => {
    const { device } = await start();
    await device.eval("var e = 1, h = 2, i = 3, v = 4");
    expect(await device.eval("function sum() {\n  return e + h + i + v;\n} // done")).toBeUndefined();
    await device.eval("var twice = function (n) { return 2 * n; };");
    await expect(device.eval("nope()")).rejects.toThrow(DeviceError);
    expect(await device.eval("twice(sum())")).toBe(20);
  });

  it("awaits promises, in whatever order they settle", async () => {
    const { device } = await start();
    const order = [];
    const gate = "new Promise(function (resolve) { global.release = resolve; })";
    const slow = device.eval(gate).then((value) => order.push(value));
    order.push(await device.eval(later(10, 1)));
    await device.eval("release(2)");
    await slow;
    expect(order).toEqual([1, 2]);
    await expect(device.eval('Promise.reject(new TypeError("no"))')).rejects.toMatchObject({
      type: "TypeError",
      message: "no",
    });
  });

  it("rejects with the device's type and message, and then goes on", async () => {
    const { device } = await start();
    await device.eval('process.on("uncaughtException", function () {})');
    for (const [code, error] of [
      ['throw new TypeError("caf\\xc3\\xa9\\n")', { type: "TypeError", message: "café\n" }],
      ["nope()", { type: "ReferenceError", message: expect.stringContaining("nope") }],
      ['throw "text"', { type: "Error", message: "text" }],
      ["throw { code: 7 }", { type: "Error", message: expect.stringContaining('{"code":7') }],
      ["1 +* 2", { type: "SyntaxError" }],
      ["Math.abs(", { type: "SyntaxError" }],
      ['"open', { type: "SyntaxError" }],
      ["`open", { type: "SyntaxError" }],
    ]) {
      await expect(device.eval(code), code).rejects.toMatchObject({ code: "DEVICE", ...error });
      expect(await device.eval("1")).toBe(1);
    }
  });

  it("takes many errors in a row, from each kind of call", async () => {
    const { device } = await start();
    const codes = [];
    const note = (error) => codes.push(error.code);
    const calls = [
      () => device.eval('throw new Error("x")'),
      () => device.eval("1 +* 2"),
      () => device.eval("[print]").catch(() => device.eval("Promise.reject(1)")),
      () => device.poll("nope()", 1000).next(),
      () => device.events("nope()", "x").next(),
      () => device.events("E", "x", { start: "nope()" }).next(),
    ];
    for (let round = 0; round < 18; round++) {
      await Promise.all(calls.map((call) => call().catch(note)));
      await device.upload("nope()").catch(note);
    }
    expect(codes).toEqual(Array(18 * 7).fill("DEVICE"));
    await device.storage.file("log").write("1");
    const refused = Array.from({ length: 18 }, () => device.storage.read("log").catch((error) => error.code));
    expect(await Promise.all(refused)).toEqual(Array(18).fill("WRONG_KIND"));
  });

  it("says so when JSON cannot carry the value", async () => {
    const { device } = await start();
    for (const [code, cause] of [
      ["(function () {})", "a function"],
      ["function f() {} f", "a function"],
      ["[1, print]", "a function"],
      ["var o = { a: [] }; o.a.push(o); o", "a cycle"],
    ]) {
      const error = { code: "UNSERIALIZABLE", message: expect.stringContaining(cause) };
      await expect(device.eval(code), code).rejects.toMatchObject(error);
    }
  });

  it("returns quoted text unchanged, as a value and as a key", async () => {
    const { device } = await start();
    for (const text of AWKWARD_TEXTS) expect(await device.eval(js`${text}`)).toBe(text);
    const keyed = { 'é"\n日': ["😀", null] };
    expect(await device.eval(js`${keyed}`)).toEqual(keyed);
    const texts = fc.sample(fc.string({ unit: "binary" }), seeded(40));
    expect(await Promise.all(texts.map((text) => device.eval(js`${text}`)))).toEqual(texts);
    expect(await device.eval('"é € 😀"')).toBe("é € 😀");
  });

  it("carries all 256 byte values", async () => {
    const { device } = await start();
    expect(await device.eval(js`${ALL_BYTES}`)).toEqual([...ALL_BYTES]);
    const bytes = String.fromCharCode(...ALL_BYTES);
    expect(await device.eval(js`atob(${btoa(bytes)})`, { strings: "bytes" })).toBe(bytes);
    expect(await device.eval(js`${"é"}`, { strings: "bytes" })).toBe("\xc3\xa9");
  });

  it("matches concurrent calls while an app chatters", async () => {
    const { device } = await start();
    await device.eval(CHATTER);
    const numbers = Array.from({ length: 100 }, (_, n) => n);
    const results = numbers.map((n) => device.eval(n % 5 ? `print("log ${n}"); ${n}` : later(150 - n, n)));
    expect(await Promise.all(results)).toEqual(numbers);
    expect(await device.eval("ticks")).toBeGreaterThan(0);
  });

  it("is not harmed by a reply that comes after its timeout or abort", async () => {
    const { device } = await start();
    const gate = (name) => `new Promise(function (resolve) { global.${name} = resolve; })`;
    await expect(device.eval(gate("a"), { timeoutMs: 20 })).rejects.toMatchObject({ code: "TIMEOUT" });
    const controller = new AbortController();
    const aborted = device.eval(gate("b"), { signal: controller.signal });
    await device.eval("0");
    controller.abort("enough");
    await expect(aborted).rejects.toBe("enough");
    expect(await device.eval(`a(1); b(2); ${later(30, 3)}`)).toBe(3);
  });

  it("does not send a call that is aborted while it waits", async () => {
    const { device } = await start();
    const controller = new AbortController();
    const aborted = device.eval("var ran = true", { signal: controller.signal });
    controller.abort("enough");
    await expect(aborted).rejects.toBe("enough");
    expect(await device.eval("typeof ran")).toBe("undefined");
  });
});
