import { checkNotNegative, checkNumber } from "../support/checks.js";
import { clamp } from "./clamp.js";
import { positionIn } from "./position.js";

function bipolar(caller: string, value: number): number {
  checkNumber(caller, "value", value);
  return clamp(value, -1, 1);
}

/**
 * Tools for values in −1…1, such as a joystick's axis. Every result is within its range, and `NaN` passes through.
 * @example
 * Bipolar.scale(768, 0, 1024); // 0.5
 */
export const Bipolar = {
  /**
   * Limits a value to −1…1.
   * @example
   * Bipolar.clamp(-3); // -1
   */
  clamp: (value: number): number => bipolar("Bipolar.clamp", value),

  /**
   * Maps −1…1 to 0…1.
   * @example
   * Bipolar.toScalar(0); // 0.5
   */
  toScalar: (value: number): number => (bipolar("Bipolar.toScalar", value) + 1) / 2,

  /**
   * Maps 0…1 to −1…1.
   * @example
   * Bipolar.fromScalar(0.25); // -0.5
   */
  fromScalar: (value: number): number => {
    checkNumber("Bipolar.fromScalar", "value", value);
    return clamp(value) * 2 - 1;
  },

  /**
   * Maps `inMin`…`inMax` to −1…1.
   * @example
   * Bipolar.scale(0, 0, 1024); // -1
   */
  scale: (value: number, inMin: number, inMax: number): number => {
    checkNumber("Bipolar.scale", "value", value);
    checkNumber("Bipolar.scale", "inMin", inMin);
    checkNumber("Bipolar.scale", "inMax", inMax);
    return clamp(positionIn(value, inMin, inMax)) * 2 - 1;
  },

  /**
   * Moves a value towards 0 by `amount`, and never past it.
   * @example
   * Bipolar.towardZero(-0.75, 0.25); // -0.5
   */
  towardZero: (value: number, amount: number): number => {
    const start = bipolar("Bipolar.towardZero", value);
    checkNotNegative("Bipolar.towardZero", "amount", amount);
    return Math.abs(start) <= amount ? 0 : start - Math.sign(start) * amount;
  },
};
