import { rangeField, type Values } from "../settings/fields.js";

export const FIELDS = {
  throttleMs: rangeField(400, 50, 2000, 50),
  debounceMs: rangeField(300, 50, 2000, 50),
  minIntervalMs: rangeField(250, 50, 2000, 50),
  rateCount: rangeField(4, 1, 10),
  rateMs: rangeField(1000, 50, 2000, 50),
  batchSize: rangeField(4, 1, 10),
  batchMs: rangeField(600, 50, 2000, 50),
  smoothMs: rangeField(300, 50, 1000, 50),
  smoothLagMs: rangeField(700, 50, 2000, 50),
};
export type Settings = Values<typeof FIELDS>;
