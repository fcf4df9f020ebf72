import { checkChoice } from "@ir/core/operator";
import { back, bell, bounce, circ, cubic, elastic, expo, quad, quart, quint, sine } from "./curves.js";

/** A curve that bends an amount in 0…1. */
export type Easing = (amount: number) => number;

/** The name of a curve in `Easings`. */
export type EasingName =
  | `${"sine" | "quad" | "cubic" | "quart" | "quint" | "expo" | "circ" | "back" | "elastic" | "bounce"}${"In" | "Out" | "InOut"}`
  | "smoothstep"
  | "smootherstep"
  | "arch"
  | "bell";

const out = (curve: Easing, t: number): number => 1 - curve(1 - t);
const inOut = (curve: Easing, t: number): number => (t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2);

/**
 * The named curves. Each goes from exactly 0 to exactly 1, except `arch` and `bell`, which peak at 0.5 and return to 0.
 * @example
 * Easings.quadIn(0.5); // 0.25
 */
export const Easings: Readonly<Record<EasingName, Easing>> = {
  sineIn: sine,
  sineOut: (t) => out(sine, t),
  sineInOut: (t) => inOut(sine, t),
  quadIn: quad,
  quadOut: (t) => out(quad, t),
  quadInOut: (t) => inOut(quad, t),
  cubicIn: cubic,
  cubicOut: (t) => out(cubic, t),
  cubicInOut: (t) => inOut(cubic, t),
  quartIn: quart,
  quartOut: (t) => out(quart, t),
  quartInOut: (t) => inOut(quart, t),
  quintIn: quint,
  quintOut: (t) => out(quint, t),
  quintInOut: (t) => inOut(quint, t),
  expoIn: expo,
  expoOut: (t) => out(expo, t),
  expoInOut: (t) => inOut(expo, t),
  circIn: circ,
  circOut: (t) => out(circ, t),
  circInOut: (t) => inOut(circ, t),
  backIn: back,
  backOut: (t) => out(back, t),
  backInOut: (t) => inOut(back, t),
  elasticIn: elastic,
  elasticOut: (t) => out(elastic, t),
  elasticInOut: (t) => inOut(elastic, t),
  bounceIn: bounce,
  bounceOut: (t) => out(bounce, t),
  bounceInOut: (t) => inOut(bounce, t),
  smoothstep: (t) => t * t * (3 - 2 * t),
  smootherstep: (t) => t ** 3 * (10 - 15 * t + 6 * t * t),
  arch: (t) => Math.sin(Math.PI * Math.min(t, 1 - t)),
  bell,
};

const linear: Easing = (t) => t;

/** The curve that an `easing` option stands for. */
export function easingOf(caller: string, easing: EasingName | Easing | undefined): Easing {
  if (easing === undefined) return linear;
  if (typeof easing === "function") return easing;
  if (!Object.hasOwn(Easings, easing)) checkChoice(caller, "easing", easing, Object.keys(Easings));
  return Easings[easing];
}
