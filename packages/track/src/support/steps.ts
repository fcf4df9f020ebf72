/** The greatest power of ten that a double holds exactly. */
const MAX_FACTOR = 1e22;

/** Gives `index => start + index × step`, in whole numbers where both are short decimals, so that 3 × 0.1 is 0.3. */
export function stepsFrom(start: number, step: number): (index: number) => number {
  for (let factor = 1; factor <= MAX_FACTOR; factor *= 10) {
    const wholeStart = Math.round(start * factor);
    const wholeStep = Math.round(step * factor);
    if (Math.max(Math.abs(wholeStart), Math.abs(wholeStep)) >= 1e15) break;
    if (wholeStart / factor === start && wholeStep / factor === step) {
      return (index) => (wholeStart + index * wholeStep) / factor;
    }
  }
  return (index) => start + index * step;
}

/** How many steps lead from `start` to `end`: a whole number, if only rounding keeps it from being one. */
export function stepsBetween(start: number, end: number, step: number): number {
  const steps = (end - start) / step;
  const rounding = (4 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end))) / Math.abs(step);
  return Math.abs(steps - Math.round(steps)) <= Math.min(rounding, 0.01) ? Math.round(steps) : steps;
}
