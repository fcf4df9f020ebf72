import { crc32 } from "node:zlib";
import { js } from "@ir/espruino";
import { collect } from "@ir/testing";
import { expect, it } from "vitest";
import { ALL_BYTES, AWKWARD_TEXTS, CHATTER, describeConformance, noise } from "../test-support/conformance.js";

const S = 'require("Storage")';
const rawNames = (device) => device.eval(`${S}.list().sort()`);
const leaveFree = (device, bytes) =>
  device.eval(`${S}.compact(); ${S}.write("filler", "x", 0, ${S}.getFree() - ${bytes + 32})`);

describeConformance("storage", (start) => {
  it("stores exactly the given bytes, at every size around a piece's end", async () => {
    const { device } = await start();
    const sizes = [1, 1023, 1024, 1025, 2048, 5000];
    for (const bytes of [ALL_BYTES, new Uint8Array(1500).fill(255), ...sizes.map((size) => noise(size, size))]) {
      await device.storage.write("data", bytes);
      expect(await device.eval(`[${S}.read("data").length, E.CRC32(${S}.read("data"))]`)).toEqual([
        bytes.length,
        crc32(bytes),
      ]);
      expect(await device.storage.read("data")).toEqual(bytes);
      expect(await rawNames(device)).toEqual(["data"]);
    }
  });

  it("moves a file of more than 64 kB", async ({ skip }) => {
    const { device } = await start();
    skip((await device.storage.free()) < 150_000, "This board's Storage is too small.");
    const bytes = noise(70_000);
    await device.storage.write("big", bytes);
    expect(crc32(await device.storage.read("big"))).toBe(crc32(bytes));
    expect(await device.storage.list()).toEqual([{ name: "big", size: 70_000, kind: "file" }]);
  }, 180_000);

  it("takes quotes, line ends and any script in names and content", async () => {
    const { device } = await start();
    const names = ['");E.reboot(', "a\nb\r\tc", "back\\slash`'", "x".repeat(28), "日本語.txt"];
    const text = AWKWARD_TEXTS.join();
    for (const name of names) {
      await device.storage.write(name, text);
      expect(await device.storage.readText(name)).toBe(text);
    }
    expect(await device.storage.list()).toEqual(
      names.map((name) => ({ name, size: Buffer.byteLength(text), kind: "file" })),
    );
    for (const name of names) await device.storage.erase(name);
    expect(await rawNames(device)).toEqual([]);
  });

  it("gives undefined for a missing file, and erases one quietly", async () => {
    const { storage } = (await start()).device;
    const file = storage.file("no");
    const calls = [storage.read("no"), storage.readText("no"), storage.readJSON("no"), storage.erase("no")];
    calls.push(file.read(), file.readText(), file.size(), file.erase());
    expect(await Promise.all(calls)).toEqual(Array(8).fill(undefined));
    expect(await collect(file.lines())).toEqual([]);
  });

  it("writes JSON that the device reads, and reads JSON that the device wrote", async () => {
    const { device } = await start();
    const settings = [
      { label: "日本語 😀", digits: 6, "a b": null },
      { label: 'é"\n\x01', on: [true, -1.5] },
    ];
    for (const value of [settings, { 2: "two" }, "text", 0, false, null, []]) {
      await device.storage.writeJSON("s.json", value);
      expect(await device.storage.readText("s.json")).toBe(JSON.stringify(value));
      expect(await device.storage.readJSON("s.json")).toEqual(value);
      expect(await device.eval(`${S}.readJSON("s.json")`)).toEqual(value);
      await device.eval(`${S}.writeJSON("copy.json", ${S}.readJSON("s.json"))`);
      expect(await device.storage.readJSON("copy.json")).toEqual(value);
    }
    await device.eval(js`require("Storage").writeJSON("own.json", { a: "\xe9\x01", text: ${"€"} })`);
    expect(await device.storage.readJSON("own.json")).toEqual({ a: "é\x01", text: "€" });
    await device.storage.writeJSON("s.json", AWKWARD_TEXTS);
    expect(await device.storage.readJSON("s.json")).toEqual(AWKWARD_TEXTS);
    await device.storage.write("bad.json", "{oops");
    await expect(device.storage.readJSON("bad.json")).rejects.toMatchObject({ code: "PARSE" });
  });

  it("lists many files of both kinds, and counts the free bytes", async () => {
    const { device } = await start();
    const before = await device.storage.free();
    await device.eval(`for (var i = 10; i < 40; i++) ${S}.write("f" + i, "abc"); ${S}.open("log", "w").write("12345")`);
    const plain = Array.from({ length: 30 }, (_, i) => ({ name: `f${i + 10}`, size: 3, kind: "file" }));
    expect(await device.storage.list()).toEqual([...plain, { name: "log", size: 5, kind: "storageFile" }]);
    expect(await device.storage.free()).toBeLessThan(before - 30 * 32);
  });

  it("runs calls in order and reports progress, while an app chatters", async () => {
    const { device } = await start();
    await device.eval(CHATTER);
    const bytes = noise(2500);
    const [up, down] = [[], []];
    const results = await Promise.all([
      device.storage.write("a", bytes, { onProgress: (progress) => up.push(progress) }),
      device.storage.write("b", noise(2500, 2)),
      device.storage.read("a", { onProgress: (progress) => down.push(progress) }),
    ]);
    expect(results[2]).toEqual(bytes);
    expect(up).toEqual([1024, 2048, 2500].map((sent) => ({ bytes: sent, totalBytes: 2500 })));
    expect(down).toEqual(up);
  });

  it("keeps the old content and leaves nothing behind when a write is aborted", async () => {
    const { device } = await start();
    await device.storage.write("a", "old");
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort("enough") };
    await expect(device.storage.write("a", noise(9000), options)).rejects.toBe("enough");
    expect(await device.storage.readText("a")).toBe("old");
    expect(await rawNames(device)).toEqual(["a"]);
  });

  it("does not give a mix when the device rewrites a file during a read", async () => {
    const { device } = await start();
    await device.storage.write("a", noise(9000));
    const onProgress = ({ bytes }) => bytes === 1024 && void device.eval(`${S}.write("a", "new", 0, 9000)`);
    await expect(device.storage.read("a", { onProgress })).rejects.toMatchObject({ code: "CORRUPT" });
  });

  it("refuses when Storage is full, keeps the old content, and writes in place if told to", async () => {
    const { device } = await start();
    const { storage } = device;
    const old = noise(3000);
    await storage.write("a", old);
    await leaveFree(device, 400);
    const full = { code: "NO_SPACE", message: expect.stringContaining("atomic: false") };
    for (const size of [500, 3000]) await expect(storage.write("a", noise(size, 2))).rejects.toMatchObject(full);
    await expect(storage.write("a", noise(4000), { atomic: false })).rejects.toMatchObject({ code: "NO_SPACE" });
    await expect(storage.file("log").append("x")).rejects.toMatchObject({ code: "NO_SPACE" });
    expect(await storage.read("a")).toEqual(old);
    expect(await rawNames(device)).toEqual(["a", "filler"]);
    await storage.write("a", noise(3000, 2), { atomic: false });
    expect(await storage.read("a")).toEqual(noise(3000, 2));
  }, 300_000);

  it("wins back the room of erased files, or refuses where the firmware's compaction is faulty", async () => {
    const { device } = await start();
    await leaveFree(device, 7000);
    const outcomes = [];
    for (let round = 1; round <= 4; round++) {
      outcomes.push(await device.storage.write("a", noise(2000, round)).catch((error) => error.code));
      expect(await device.storage.read("a")).toEqual(noise(2000, outcomes.lastIndexOf(undefined) + 1));
    }
    const later = /^2v1[12]/.test(device.info.version) ? "NO_SPACE" : undefined;
    expect(outcomes).toEqual([undefined, later, later, later]);
  }, 300_000);

  it("names the right call for a file of the other kind", async () => {
    const { storage } = (await start()).device;
    await storage.write("plain", "1");
    await storage.file("log").write("2");
    const plain = storage.file("plain");
    for (const [call, advice] of [
      [() => storage.read("log"), 'storage.file("log").read()'],
      [() => storage.readJSON("log"), 'storage.file("log").readText()'],
      [() => storage.writeJSON("log", 1), 'storage.file("log").write()'],
      [() => storage.write("log", noise(2000)), 'storage.file("log").write()'],
      [() => storage.erase("log"), 'storage.file("log").erase()'],
      [() => plain.read(), 'storage.read("plain")'],
      [() => plain.lines().next(), 'storage.readText("plain")'],
      [() => plain.append("x"), 'storage.write("plain")'],
      [() => plain.size(), "storage.list()"],
      [() => plain.erase(), 'storage.erase("plain")'],
    ]) {
      await expect(call()).rejects.toMatchObject({ code: "WRONG_KIND", message: expect.stringContaining(advice) });
    }
    expect([await storage.readText("plain"), await storage.file("log").readText()]).toEqual(["1", "2"]);
  });
});
