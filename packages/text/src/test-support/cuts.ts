import { chunkings, cutAt, cutEvery } from "@ir/testing";
import fc from "fast-check";

/** The text in single code units, and in two pieces at each position. */
export function everyCut(text: string): string[][] {
  return [cutEvery(text, 1), ...Array.from({ length: text.length + 1 }, (_, at) => cutAt(text, [at]))];
}

/** Texts made of the given pieces. */
export function textsOf(pieces: string[], maxLength = 20): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((chosen) => chosen.join(""));
}

/** Each text with some way of cutting it. */
export function withChunks(texts: fc.Arbitrary<string>): fc.Arbitrary<[text: string, chunks: string[]]> {
  return texts.chain((text) => fc.tuple(fc.constant(text), chunkings(text)));
}
