import { choiceField, rangeField, type Values } from "../settings/fields.js";

export const FILTER_NAMES = {
  oneEuro: "oneEuro: steady, with little lag",
  ema: "ema: decays with time",
  movingAverage: "movingAverage: even noise",
  movingMedian: "movingMedian: spikes",
};

export const FIELDS = {
  filter: choiceField("oneEuro", Object.keys(FILTER_NAMES) as (keyof typeof FILTER_NAMES)[]),
  minCutoff: rangeField(1.2, 0.1, 10, 0.1),
  beta: rangeField(0.002, 0, 0.05, 0.001),
  halfLifeMs: rangeField(40, 5, 300, 5),
  samples: rangeField(7, 1, 40),
  window: rangeField(60, 5, 240, 5),
};
export type Settings = Values<typeof FIELDS>;
