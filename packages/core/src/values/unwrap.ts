/**
 * Gives `value`, and throws a `RangeError` that mentions `name` if it is `null` or `undefined`.
 * @example
 * unwrap(new Map([["port", 80]]).get("port"), "port"); // 80
 */
export function unwrap<T>(value: T, name = "value"): NonNullable<T> {
  if (value === null || value === undefined)
    throw new RangeError(`unwrap: ${name} must be present, got ${String(value)}`);
  return value;
}
