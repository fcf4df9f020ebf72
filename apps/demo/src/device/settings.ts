import { flagField, rangeField, type Values } from "../settings/fields.js";

export const FIELDS = { slow: flagField(false), smoothing: rangeField(3, 1, 20) };
export type Settings = Values<typeof FIELDS>;

export const SLOW_LINK = { latencyMs: 60, bytesPerSecond: 3000 };
export const FAST_LINK = { latencyMs: 0, bytesPerSecond: Infinity };
/** The link stays cut for as long as the user likes. */
export const RECONNECT = { attempts: Infinity, maxMs: 1000 };
export const SETTINGS_FILE = "myapp.json";
