import { ema, movingAverage, movingMedian, oneEuro } from "@ir/track";
import type { Settings } from "./settings.js";

interface Filter {
  sliders: [setting: Exclude<keyof Settings, "filter">, label: string, unit?: string][];
  create: (settings: Settings, now: () => number) => (value: number) => number;
  /** The arguments of `create`, as code. */
  code: (settings: Settings) => string;
}

export const FILTERS: Record<Settings["filter"], Filter> = {
  oneEuro: {
    sliders: [
      ["minCutoff", "Cutoff: lower for less jitter", "Hz"],
      ["beta", "Beta: higher for less lag"],
    ],
    create: ({ minCutoff, beta }, now) => oneEuro({ minCutoff, beta, now }),
    code: ({ minCutoff, beta }) => `{ minCutoff: ${minCutoff}, beta: ${beta}, now }`,
  },
  ema: {
    sliders: [["halfLifeMs", "Half-life", "ms"]],
    create: ({ halfLifeMs }, now) => ema({ halfLifeMs, now }),
    code: ({ halfLifeMs }) => `{ halfLifeMs: ${halfLifeMs}, now }`,
  },
  movingAverage: {
    sliders: [["samples", "Filter length", "samples"]],
    create: ({ samples }) => movingAverage(samples),
    code: ({ samples }) => `${samples}`,
  },
  movingMedian: {
    sliders: [["samples", "Filter length", "samples"]],
    create: ({ samples }) => movingMedian(samples),
    code: ({ samples }) => `${samples}`,
  },
};
