import { rangeField, textField } from "../settings/fields.js";

export const FIELDS = {
  chunkSize: rangeField(96, 1, 512),
  intervalMs: rangeField(60, 0, 500, 10),
  errorDelayMs: rangeField(200, 0, 2000, 50),
  contains: textField(""),
};

/** How every file but the small sample is read. */
export const FULL_SPEED = { chunkSize: 65_536, intervalMs: 0, errorDelayMs: 0 };
