import { badArgument, checkDuration, checkType } from "@ir/core/operator";

/** How writes are held back, so that the device's input buffer does not overflow. */
export interface FlowOptions {
  /** The most that is sent in a second. `Infinity` turns pacing off. */
  bytesPerSecond?: number | undefined;
  /** Whether the device's 0x13 pauses writes and its 0x11 resumes them; when false, both are data. Default: true. */
  xonXoff?: boolean | undefined;
  /** How long a pause lasts without an XON, as a printed 0x13 is never followed by one. Default: 10,000. */
  xoffTimeoutMs?: number | undefined;
}

export interface Flow {
  bytesPerSecond: number;
  xonXoff: boolean;
  xoffTimeoutMs: number;
}

/** Checks flow options and fills in the defaults. */
export function checkFlow(caller: string, options: FlowOptions, defaultRate = Infinity): Flow {
  const { bytesPerSecond = defaultRate, xonXoff = true, xoffTimeoutMs = 10_000 } = options;
  if (typeof bytesPerSecond !== "number" || !(bytesPerSecond > 0)) {
    throw badArgument(caller, "bytesPerSecond", "above 0", bytesPerSecond, "number");
  }
  checkType(caller, "xonXoff", xonXoff, "boolean");
  checkDuration(caller, "xoffTimeoutMs", xoffTimeoutMs);
  return { bytesPerSecond, xonXoff, xoffTimeoutMs };
}
