import { badArgument } from "@ir/core/operator";

/** For operands of plain arithmetic, through which `NaN` may pass. */
export function checkNumber(caller: string, name: string, value: unknown): asserts value is number {
  if (typeof value !== "number") throw badArgument(caller, name, "a number", value);
}

export function checkFinite(caller: string, name: string, value: unknown): asserts value is number {
  if (!Number.isFinite(value)) throw badArgument(caller, name, "a finite number", value, "number");
}

export function checkPositive(caller: string, name: string, value: unknown): asserts value is number {
  if (!Number.isFinite(value) || (value as number) <= 0) {
    throw badArgument(caller, name, "a finite number above 0", value, "number");
  }
}

export function checkNotNegative(caller: string, name: string, value: unknown): asserts value is number {
  if (!Number.isFinite(value) || (value as number) < 0) {
    throw badArgument(caller, name, "a finite number of at least 0", value, "number");
  }
}

export function checkWindowSize(caller: string, size: unknown): void {
  if (!Number.isInteger(size) || (size as number) < 1) {
    throw badArgument(caller, "size", "an integer of at least 1", size, "number");
  }
}

export function checkIterable(caller: string, name: string, value: unknown): void {
  if (typeof value !== "object" || value === null || !(Symbol.iterator in value)) {
    throw badArgument(caller, name, "an array or another sync iterable", value);
  }
}

/** Tells a usable sample from a missing one. Anything else, such as unparsed text, is a mistake and throws. */
export function isUsable(caller: string, sample: unknown): boolean {
  if (Number.isFinite(sample)) return true;
  if (sample !== null && sample !== undefined) checkNumber(caller, "a sample", sample);
  return false;
}
