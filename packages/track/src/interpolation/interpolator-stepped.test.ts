import { interpolatorStepped } from "@ir/track";
import { expect, it } from "vitest";

const calls = (next, length) => Array.from({ length }, next);

it("gives a first, b on the eleventh call at 0.1, and then stays", () => {
  expect(calls(interpolatorStepped(0.1), 13)).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1, 1]);
});

it("arrives on time for any number of steps", () => {
  for (let steps = 1; steps < 200; steps++) {
    expect(calls(interpolatorStepped(1 / steps, 0.7, 0.1), steps + 2).indexOf(0.1)).toBe(steps);
  }
});

it("takes a starting amount and options", () => {
  expect(calls(interpolatorStepped(0.5, 0, 100, 0.5, { limits: "wrap", easing: "quadIn" }), 4)).toEqual([
    25, 100, 25, 100,
  ]);
});
