import { Easings, interpolate, numericRange } from "@ir/track";
import * as d3 from "d3-ease";
import { expect, it } from "vitest";

const d3Names = { sine: "Sin", expo: "Exp", circ: "Circle", quart: "Poly", quint: "Poly" };
const families = ["sine", "quad", "cubic", "quart", "quint", "expo", "circ", "back", "elastic", "bounce"];
const pairs = families.flatMap((family) => ["In", "Out", "InOut"].map((way) => [family, way]));

it.each(pairs)("%s%s equals that of d3-ease", (family, way) => {
  const curve = d3[`ease${d3Names[family] ?? family[0].toUpperCase() + family.slice(1)}${way}`];
  const theirs = curve.exponent?.(family === "quart" ? 4 : 5) ?? curve;
  for (const t of numericRange(0.005, 0, 1)) expect(Easings[family + way](t)).toBeCloseTo(theirs(t), 12);
});

it.each(Object.entries(Easings))("%s has exact ends, and is finite beyond them", (name, curve) => {
  expect([curve(0), curve(1)]).toEqual([0, name === "arch" || name === "bell" ? 0 : 1]);
  expect([-2, -0.3, 1.3, 3].map(curve).filter(Number.isFinite)).toHaveLength(4);
});

it("has the smooth steps and the two humps", () => {
  expect([Easings.smoothstep(0.25), Easings.smootherstep(0.25)]).toEqual([0.15625, 0.103515625]);
  expect([Easings.arch(0.5), Easings.bell(0.5)]).toEqual([1, 1]);
  expect([1 / 6, 5 / 6].map(Easings.arch)).toEqual([expect.closeTo(0.5, 9), expect.closeTo(0.5, 9)]);
  expect([0.2, 0.8].map(Easings.bell)).toEqual([expect.closeTo(0.23), expect.closeTo(0.23)]);
});

it.each(["easeIn", "toString"])("lists the names for the unknown name %s", (easing) => {
  for (const name of Object.keys(Easings)) expect(() => interpolate(0.5, { easing })).toThrow(`"${name}"`);
});
