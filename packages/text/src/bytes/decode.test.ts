import { runInNewContext } from "node:vm";
import { chunkings, cutAt, cutEvery, outcomeOf, seeded } from "@ir/testing";
import { decode, encode } from "@ir/text";
import fc from "fast-check";
import { expect, it } from "vitest";

const joined = (chunks, options?) => [...decode(chunks, options)].join("");
const everyCut = (bytes) => [cutEvery(bytes, 1), ...Array.from(bytes, (_, at) => cutAt(bytes, [at]))];
const withChunks = (bytes) => bytes.chain((whole) => fc.tuple(fc.constant(whole), chunkings(whole)));
const TEXT = "a é 中 😀 \ufeff\ufffd z";

it.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16BE with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
])("decodes %s at every cut", (_name, bytes) => {
  for (const chunks of everyCut(bytes)) expect(joined(chunks)).toBe(TEXT);
});

it("takes bytes from another realm", () => {
  expect(joined(runInNewContext("[Uint8Array.of(0x61).buffer, Uint8Array.of(0x62)]"))).toBe("ab");
});

it("lets a mark outrank the encoding option, and drops only one", () => {
  expect(joined([Buffer.from("\ufeff\ufeffé")], { encoding: "latin1" })).toBe("\ufeffé");
  expect(joined(["\ufeffa"])).toBe("\ufeffa");
});

it.each([
  ["windows-1252", [0xef, 0xbb, 0x80, 0xe9], "ï»€é"],
  ["latin1", [0xff], "ÿ"],
  ["shift_jis", [0x93, 0xfa, 0x96, 0x7b, 0x21], "日本!"],
  ["utf-16le", [0x3d, 0xd8, 0x00, 0xde], "😀"],
])("decodes %s by name at every cut", (encoding, bytes, text) => {
  for (const chunks of everyCut(Uint8Array.from(bytes))) expect(joined(chunks, { encoding })).toBe(text);
});

const nearlyUtf8 = fc
  .array(fc.constantFrom(0x41, 0x80, 0x90, 0xa0, 0xbf, 0xc0, 0xc3, 0xe0, 0xe4, 0xed, 0xf0, 0xf4, 0xf5))
  .map((bytes) => Uint8Array.of(0x41, ...bytes));

it("replaces invalid bytes as TextDecoder does on the whole", () => {
  fc.assert(
    fc.property(withChunks(nearlyUtf8), ([bytes, chunks]) => {
      expect(joined(chunks, { invalid: "replace" })).toBe(new TextDecoder().decode(bytes));
    }),
    seeded(2000),
  );
});

it("gives the text before invalid bytes, and then their offset, wherever the chunks fall", async () => {
  await fc.assert(
    fc.asyncProperty(withChunks(nearlyUtf8), async ([bytes, chunks]) => {
      const [valid, ...afterInvalid] = new TextDecoder().decode(bytes).split("\ufffd");
      const { items, error } = await outcomeOf(decode(chunks));
      expect(items.join("")).toBe(valid);
      const message = `decode: the bytes at offset ${Buffer.byteLength(valid)} are not valid utf-8. Give decode() the encoding option, or invalid: "replace".`;
      expect(error && [error.code, error.message]).toEqual(afterInvalid.length ? ["DECODE", message] : undefined);
    }),
    seeded(2000),
  );
});

it("finds invalid UTF-16 at the same offset at every cut", async () => {
  for (const chunks of everyCut(Buffer.from("\ufeffab\udc00c", "utf16le"))) {
    const { items, error } = await outcomeOf(decode(chunks));
    expect(items.join("")).toBe("ab");
    expect(error.message).toContain("offset 7 are not valid utf-16le");
  }
});

it("takes every kind of bytes among strings, and skips null, undefined and empty chunks", () => {
  const bytes = new TextEncoder().encode("abcd");
  const chunks = [null, bytes.buffer, "", "-", new DataView(bytes.buffer, 1, 2), undefined, bytes.subarray(3, 3)];
  expect([...decode(chunks)]).toEqual(["abcd", "-", "bc"]);
});

it("does not let a string overtake an unfinished character", () => {
  const chunks = [Uint8Array.of(0xc3), "x", Uint8Array.of(0xa9)];
  expect(() => joined(chunks)).toThrow("offset 0");
  expect(joined(chunks, { invalid: "replace" })).toBe("\ufffdx\ufffd");
});

it("is safe from a source that reuses its buffer", () => {
  function* reusing() {
    const buffer = Buffer.alloc(1);
    for (const byte of Buffer.from("\ufeff😀é")) yield buffer.fill(byte);
  }
  expect(joined(reusing())).toBe("😀é");
});

it("keeps surrogate pairs whole, and loses no lone half", () => {
  expect([...decode(["a\ud83d", null, "", "\ude00", "\ud83d"])]).toEqual(["a", "😀", "\ud83d"]);
  expect(Buffer.concat([...encode(["\ud83d", "\ude00"])])).toEqual(Buffer.from("😀"));
});

it("shows a chunk that is not text", () => {
  expect(() => joined(["a", { delta: "b" }])).toThrow(
    new TypeError('decode: each chunk must be a string or bytes, got {"delta":"b"}'),
  );
});
