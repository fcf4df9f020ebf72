/** The number that lies `amount` of the way from `a` to `b`: exactly `a` at 0 and exactly `b` at 1. */
export function lerp(amount: number, a: number, b: number): number {
  if (amount === 0) return a;
  if (amount === 1) return b;
  const span = b - a;
  return Number.isFinite(span) ? a + span * amount : a * (1 - amount) + b * amount;
}
