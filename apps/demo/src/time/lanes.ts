import { batch, debounce, minInterval, rateLimit, smooth, throttle } from "@ir/time";
import type { Settings } from "./settings.js";

export interface Lane {
  name: string;
  summary: string;
  colour: string;
  sliders: [setting: keyof Settings, label: string, unit?: string][];
  apply: (source: AsyncIterable<string>, settings: Settings) => AsyncIterable<string | string[]>;
  /** The arguments of `apply`, as code. */
  code: (settings: Settings) => string;
}

export const LANES: Lane[] = [
  {
    name: "throttle",
    summary: "The first at once, then the latest of each window",
    colour: "accent",
    sliders: [["throttleMs", "Window", "ms"]],
    apply: (source, s) => throttle(source, s.throttleMs),
    code: (s) => `${s.throttleMs}`,
  },
  {
    name: "debounce",
    summary: "The latest, once it is quiet",
    colour: "blue",
    sliders: [["debounceMs", "Quiet", "ms"]],
    apply: (source, s) => debounce(source, s.debounceMs),
    code: (s) => `${s.debounceMs}`,
  },
  {
    name: "minInterval",
    summary: "Every item, never closer than the gap",
    colour: "violet",
    sliders: [["minIntervalMs", "Gap", "ms"]],
    apply: (source, s) => minInterval(source, s.minIntervalMs),
    code: (s) => `${s.minIntervalMs}`,
  },
  {
    name: "rateLimit",
    summary: "Every item, so many in any window",
    colour: "pink",
    sliders: [
      ["rateCount", "Count"],
      ["rateMs", "Window", "ms"],
    ],
    apply: (source, s) => rateLimit(source, s.rateCount, s.rateMs),
    code: (s) => `${s.rateCount}, ${s.rateMs}`,
  },
  {
    name: "batch",
    summary: "Groups, when full or when time is up",
    colour: "amber",
    sliders: [
      ["batchSize", "Size"],
      ["batchMs", "Wait", "ms"],
    ],
    apply: (source, s) => batch(source, { size: s.batchSize, ms: s.batchMs }),
    code: (s) => `{ size: ${s.batchSize}, ms: ${s.batchMs} }`,
  },
  {
    name: "smooth",
    summary: "An even beat that quickens when behind",
    colour: "red",
    sliders: [
      ["smoothMs", "Beat", "ms"],
      ["smoothLagMs", "Lag", "ms"],
    ],
    apply: (source, s) => smooth(source, { intervalMs: s.smoothMs, maxLagMs: s.smoothLagMs }),
    code: (s) => `{ intervalMs: ${s.smoothMs}, maxLagMs: ${s.smoothLagMs} }`,
  },
];
