import { seeded } from "@ir/testing";
import { ema } from "@ir/track";
import fc from "fast-check";
import { expect, it } from "vitest";

it("follows the same curve after a step at any sample rate", () => {
  const property = fc.property(fc.integer({ min: 1, max: 500 }), fc.array(fc.nat(100)), (halfLifeMs, waits) => {
    let time = 0;
    const smooth = ema({ halfLifeMs, now: () => time });
    expect(smooth(2)).toBe(2);
    for (const wait of waits) {
      time += wait;
      expect(smooth(10)).toBeCloseTo(10 - 8 * 0.5 ** (time / halfLifeMs), 10);
    }
  });
  fc.assert(property, seeded());
});

it("goes on after its clock is set back", () => {
  const times = [1000, 0, 100];
  expect([0, 8, 8].map(ema({ halfLifeMs: 100, now: () => times.shift() }))).toEqual([0, 0, 4]);
});
