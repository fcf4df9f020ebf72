import { crc32 } from "node:zlib";
import { collect } from "@ir/testing";
import { expect, it } from "vitest";
import { ALL_BYTES, describeConformance, noise } from "../test-support/conformance.js";

const S = 'require("Storage")';
const chunkSize = (device) => device.eval(`${S}.read("log\\x01").length`);

describeConformance("StorageFile", (start) => {
  it("writes, appends and erases what the device's own calls read", async () => {
    const { device } = await start();
    const file = device.storage.file("log");
    await file.append("one\n");
    await file.append("två\n");
    await device.eval(`${S}.open("log", "a").write("three")`);
    expect(await device.eval(`${S}.open("log", "r").read(99)`)).toBe("one\ntvå\nthree");
    expect([await file.readText(), await file.size()]).toEqual(["one\ntvå\nthree", 14]);
    await file.write(ALL_BYTES.subarray(0, 255));
    expect(await file.read()).toEqual(ALL_BYTES.subarray(0, 255));
    await file.erase();
    expect(await device.eval(`${S}.list()`)).toEqual([]);
  });

  it.each([true, false])(
    "fills a chunk exactly and goes on into the next, with atomic %s",
    async (atomic) => {
      const { device } = await start();
      const file = device.storage.file("log");
      await file.write("replaced");
      const chunk = await chunkSize(device);
      const bytes = noise(chunk + 2500);
      await file.write(bytes.subarray(0, chunk), { atomic });
      expect(crc32(await file.read())).toBe(crc32(bytes.subarray(0, chunk)));
      await file.append(bytes.subarray(chunk), { atomic });
      expect(crc32(await file.read())).toBe(crc32(bytes));
      expect(await device.storage.list()).toEqual([{ name: "log", size: bytes.length, kind: "storageFile" }]);
    },
    180_000,
  );

  it("streams the lines of a log, whose characters cross pieces, while the loop uses the storage", async () => {
    const { device } = await start();
    const line = String.raw`i + ",\xe2\x82\xac\xe2\x82\xac\r\n"`;
    await device.eval(`var f = ${S}.open("log", "w"); for (var i = 0; i < 600; i++) f.write(${line}); f.write("end")`);
    const lines = [];
    for await (const text of device.storage.file("log").lines()) {
      if (lines.push(text) === 1) await device.storage.file("log").append("less");
    }
    expect(lines).toEqual([...Array.from({ length: 600 }, (_, i) => `${i},€€`), "end"]);
  });

  it("fails the lines of a log that is erased under the reader", async () => {
    const { device } = await start();
    const file = device.storage.file("log");
    await file.write("0123456789\n".repeat(800));
    const lines = file.lines();
    await lines.next();
    await file.erase();
    await expect(collect(lines)).rejects.toMatchObject({ code: "CORRUPT" });
  });

  it("appends all or nothing when Storage is full", async () => {
    const { device } = await start();
    const file = device.storage.file("log");
    await file.write("old");
    const nearlyFull = (await chunkSize(device)) - 10;
    await device.eval(`var f = ${S}.open("log", "a"), n = ${nearlyFull - 3}, x = "x".repeat(500)`);
    await device.eval(
      `for (; n > 0; n -= 500) f.write(x.substr(0, n)); ${S}.write("filler", "x", 0, ${S}.getFree() - 200)`,
    );
    await expect(file.append("more than ten bytes")).rejects.toMatchObject({ code: "NO_SPACE" });
    await expect(file.write("new")).rejects.toMatchObject({ code: "NO_SPACE" });
    await file.append("fits");
    expect(await file.size()).toBe(nearlyFull + 4);
    expect(await file.readText()).toMatch(/^oldx+fits$/);
    await file.write("new", { atomic: false });
    expect(await file.readText()).toBe("new");
  }, 300_000);
});
