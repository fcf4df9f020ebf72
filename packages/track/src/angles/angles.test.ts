import { seeded } from "@ir/testing";
import { angleDifference, interpolateAngle, meanAngle } from "@ir/track";
import fc from "fast-check";
import { expect, it } from "vitest";
import { expectClose } from "../test-support/close.js";

const unit = (angle) => [Math.cos(angle), Math.sin(angle)];
const radians = (degrees) => (degrees * Math.PI) / 180;

it("takes the short way round, with exact ends", () => {
  const angle = fc.integer({ min: -50_000, max: 50_000 }).map((n) => n / 1000);
  const property = fc.property(angle, angle, fc.nat(100), (a, b, percent) => {
    const turn = Math.atan2(Math.sin(b - a), Math.cos(b - a));
    expectClose(angleDifference(a, b), turn);
    expectClose(unit(interpolateAngle(percent / 100, a, b)), unit(a + (turn * percent) / 100));
    expectClose(unit(meanAngle([a, NaN, b])), unit(a + turn / 2), 1e-6);
    expect([interpolateAngle(0, a, b), interpolateAngle(1, a, b)]).toEqual([a, b]);
  });
  fc.assert(property, seeded());
});

it("calls a half turn π from either side", () => {
  expect([angleDifference(0, Math.PI), angleDifference(Math.PI, 0)]).toEqual([Math.PI, Math.PI]);
});

it("interpolates with options", () => {
  expectClose(interpolateAngle(2, radians(350), radians(10), { limits: "ignore" }), radians(30));
});

it("has no mean of nothing, or of opposite directions", () => {
  expect([meanAngle([]), meanAngle([0, Math.PI]), meanAngle([0, 120, 240].map(radians))]).toEqual([NaN, NaN, NaN]);
});
