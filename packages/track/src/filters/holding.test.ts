import { map } from "@ir/core";
import { ema, hysteresis, movingAverage, movingMedian, oneEuro } from "@ir/track";
import { describe, expect, it } from "vitest";

describe.each([
  ["movingAverage", () => movingAverage(3), NaN],
  ["movingMedian", () => movingMedian(3), NaN],
  ["ema", (now) => ema({ halfLifeMs: 20, now }), NaN],
  ["oneEuro", (now) => oneEuro({ beta: 0.1, now }), NaN],
  ["hysteresis", () => hysteresis({ low: 2, high: 6 }), false],
])("%s", (_name, create, atFirst) => {
  const samples = [1, 8, 4, 9, 0, 3];
  const ticking = () => {
    let time = 0;
    return create(() => (time += 10));
  };
  const filter = ticking();
  const clean = samples.map((sample) => filter(sample));

  it("drops into map, whose index it ignores", () => {
    expect([...map(samples, ticking())]).toEqual(clean);
  });

  it.each([NaN, Infinity, -Infinity, null, undefined])("holds its output over %s, and is not spoilt", (bad) => {
    const output = [bad, ...samples.flatMap((sample) => [sample, bad])].map(ticking());
    expect(output).toEqual([atFirst, ...clean.flatMap((value) => [value, value])]);
  });

  it("recovers from the largest numbers", () => {
    const input = [1e308, -1e308, 1e308, 1e308, ...Array(20_000).fill(1)];
    expect(Number(input.map(ticking()).at(-1))).toBeCloseTo(atFirst === false ? 0 : 1);
  });
});
