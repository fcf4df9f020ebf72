import { checkType } from "../operator/index.js";

/**
 * Passes a value through functions from left to right; it is typed for up to twelve of them.
 * @example
 * pipe([1, 2, 3], filter((n) => n > 1), map((n) => n * 10)); // 20, 30
 */
export function pipe<A>(source: A): A;
export function pipe<A, B>(source: A, b: (input: A) => B): B;
export function pipe<A, B, C>(source: A, b: (input: A) => B, c: (input: B) => C): C;
export function pipe<A, B, C, D>(source: A, b: (input: A) => B, c: (input: B) => C, d: (input: C) => D): D;
export function pipe<A, B, C, D, E>(
  source: A,
  b: (input: A) => B,
  c: (input: B) => C,
  d: (input: C) => D,
  e: (input: D) => E,
): E;
export function pipe<A, B, C, D, E, F>(
  source: A,
  b: (input: A) => B,
  c: (input: B) => C,
  d: (input: C) => D,
  e: (input: D) => E,
  f: (input: E) => F,
): F;
export function pipe<A, B, C, D, E, F, G>(
  source: A,
  b: (input: A) => B,
  c: (input: B) => C,
  d: (input: C) => D,
  e: (input: D) => E,
  f: (input: E) => F,
  g: (input: F) => G,
): G;
export function pipe<A, B, C, D, E, F, G, H>(
  source: A,
  b: (input: A) => B,
  c: (input: B) => C,
  d: (input: C) => D,
  e: (input: D) => E,
  f: (input: E) => F,
  g: (input: F) => G,
  h: (input: G) => H,
): H;
export function pipe<A, B, C, D, E, F, G, H, I>(
  source: A,
  b: (input: A) => B,
  c: (input: B) => C,
  d: (input: C) => D,
  e: (input: D) => E,
  f: (input: E) => F,
  g: (input: F) => G,
  h: (input: G) => H,
  i: (input: H) => I,
): I;
export function pipe<A, B, C, D, E, F, G, H, I, J>(
  source: A,
  b: (input: A) => B,
  c: (input: B) => C,
  d: (input: C) => D,
  e: (input: D) => E,
  f: (input: E) => F,
  g: (input: F) => G,
  h: (input: G) => H,
  i: (input: H) => I,
  j: (input: I) => J,
): J;
export function pipe<A, B, C, D, E, F, G, H, I, J, K>(
  source: A,
  b: (input: A) => B,
  c: (input: B) => C,
  d: (input: C) => D,
  e: (input: D) => E,
  f: (input: E) => F,
  g: (input: F) => G,
  h: (input: G) => H,
  i: (input: H) => I,
  j: (input: I) => J,
  k: (input: J) => K,
): K;
export function pipe<A, B, C, D, E, F, G, H, I, J, K, L>(
  source: A,
  b: (input: A) => B,
  c: (input: B) => C,
  d: (input: C) => D,
  e: (input: D) => E,
  f: (input: E) => F,
  g: (input: F) => G,
  h: (input: G) => H,
  i: (input: H) => I,
  j: (input: I) => J,
  k: (input: J) => K,
  l: (input: K) => L,
): L;
export function pipe<A, B, C, D, E, F, G, H, I, J, K, L, M>(
  source: A,
  b: (input: A) => B,
  c: (input: B) => C,
  d: (input: C) => D,
  e: (input: D) => E,
  f: (input: E) => F,
  g: (input: F) => G,
  h: (input: G) => H,
  i: (input: H) => I,
  j: (input: I) => J,
  k: (input: J) => K,
  l: (input: K) => L,
  m: (input: L) => M,
): M;
export function pipe(source: unknown, ...operators: ((input: unknown) => unknown)[]): unknown {
  operators.forEach((operator, index) => checkType("pipe", `operator ${index + 1}`, operator, "function"));
  return operators.reduce((input, operator) => operator(input), source);
}
