const MOST_DECIMALS = 11;
const CLOSE_ENOUGH = 1e-7;

/** A number as the firmware prints it: decimals are cut, not rounded, after the eleventh. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value) || Number.isSafeInteger(value)) return String(value);
  if (value < 0) return `-${formatNumber(-value)}`;
  const [mantissa, exponent] = scale(value);
  const whole = Math.floor(mantissa + CLOSE_ENOUGH);
  let decimals = "";
  for (let rest = (mantissa - whole) * 10; rest > CLOSE_ENOUGH && decimals.length < MOST_DECIMALS;) {
    const digit = Math.floor(rest + CLOSE_ENOUGH / 10);
    decimals += String(Math.min(digit, 9));
    rest = (rest - digit) * 10;
  }
  return `${whole}${decimals && "."}${decimals}${exponent ? `e${exponent > 0 ? "+" : ""}${exponent}` : ""}`;
}

/** Splits off a power of ten. A large mantissa may be 10, so 1e21 is "10e+20". */
function scale(value: number): [mantissa: number, exponent: number] {
  if (value >= 1e-6 && value < 1e21) return [value, 0];
  const [mantissa, exponent] = value.toExponential().split("e").map(Number) as [number, number];
  return mantissa === 1 && exponent > 0 ? [10, exponent - 1] : [mantissa, exponent];
}
