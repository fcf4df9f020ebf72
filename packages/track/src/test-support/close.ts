import { expect } from "vitest";

/** Compares numbers, also within objects and arrays, to a tolerance. */
export function expectClose(actual: unknown, expected: unknown, tolerance = 1e-9, path = "value"): void {
  if (typeof actual === "number" && typeof expected === "number" && Math.abs(actual - expected) <= tolerance) return;
  if (Object.is(actual, expected)) return;
  if (typeof actual !== "object" || typeof expected !== "object" || !actual || !expected) {
    expect(actual, path).toBe(expected);
    return;
  }
  const keys = new Set([...Object.keys(actual), ...Object.keys(expected)]);
  for (const key of keys)
    expectClose(Reflect.get(actual, key), Reflect.get(expected, key), tolerance, `${path}.${key}`);
}
