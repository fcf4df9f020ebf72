import fc from "fast-check";

/** Parameters for `fc.assert`: the same cases in every run, or others with `IR_SEED`. */
export function seeded(numRuns = 200): { seed: number; numRuns: number } {
  return { seed: Number(process.env.IR_SEED ?? 20_261), numRuns };
}

interface Sliceable<T> {
  length: number;
  slice(start: number, end?: number): T;
}

/** Cuts text, bytes or an array at the given positions. */
export function cutAt<T extends Sliceable<T>>(whole: T, positions: readonly number[]): T[] {
  const starts = [0, ...[...positions].sort((a, b) => a - b)];
  return starts.map((start, index) => whole.slice(start, starts[index + 1]));
}

/** Cuts into pieces of one size. */
export function cutEvery<T extends Sliceable<T>>(whole: T, size: number): T[] {
  return Array.from({ length: Math.ceil(whole.length / size) }, (_, i) => whole.slice(i * size, (i + 1) * size));
}

/** Any way of cutting `whole`, empty pieces included. */
export function chunkings<T extends Sliceable<T>>(whole: T): fc.Arbitrary<T[]> {
  return fc.array(fc.nat(whole.length), { maxLength: whole.length + 2 }).map((positions) => cutAt(whole, positions));
}
