import { checkChoice } from "../operator/index.js";

/** The type that each `typeof` name stands for. */
export interface TypeNames {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  symbol: symbol;
  undefined: undefined;
  object: object;
  function: (...args: never[]) => unknown;
}

const typeNames = ["string", "number", "bigint", "boolean", "symbol", "undefined", "object", "function"];

/**
 * Gives `value` if it has the `typeof` or is an instance of the class, and else `undefined`. `null` is not an object.
 * @example
 * cast("a", "string"); // "a"
 * cast("a", Date); // undefined
 */
export function cast<Name extends keyof TypeNames>(value: unknown, type: Name): TypeNames[Name] | undefined;
export function cast<T>(value: unknown, type: abstract new (...args: never[]) => T): T | undefined;
export function cast(value: unknown, type: string | (abstract new () => unknown)): unknown {
  if (typeof type === "function") return value instanceof type ? value : undefined;
  checkChoice("cast", "type", type, typeNames);
  return typeof value === type && value !== null ? value : undefined;
}
