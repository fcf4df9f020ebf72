import { checkCount, checkOptions, IrError } from "@ir/core/operator";

/** The bound on text that an operator holds while it waits for more. */
export interface HoldOptions {
  /** How many characters may be held; past that comes a `"LIMIT"` error. Default: 16,777,216. */
  maxHold?: number;
}

export function maxHoldOf(caller: string, options: HoldOptions | undefined): number {
  const { maxHold = 16_777_216 } = checkOptions(caller, options);
  checkCount(caller, "maxHold", maxHold);
  return maxHold;
}

export const holdLimitError = (caller: string, maxHold: number): IrError =>
  new IrError("LIMIT", `${caller}: more than ${maxHold} characters are held, waiting for more text. Raise maxHold.`);
