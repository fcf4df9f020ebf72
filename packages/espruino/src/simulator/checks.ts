import { badArgument, checkChoice, checkDuration, checkType } from "@ir/core/operator";
import type { SimulatorFaults, SimulatorVector } from "./types.js";

const CALLER = "simulator";

export function checkNumber(
  name: string,
  value: unknown,
  expected: string,
  accepts: (value: number) => boolean,
): number {
  if (typeof value !== "number" || !accepts(value)) throw badArgument(CALLER, name, expected, value, "number");
  return value;
}

export function checkInteger(name: string, value: unknown, least: number, most = Infinity): number {
  const expected = most < Infinity ? `an integer from ${least} to ${most}` : `an integer of at least ${least}`;
  return checkNumber(name, value, expected, (number) => Number.isInteger(number) && number >= least && number <= most);
}

export function checkFinite(name: string, value: unknown): number {
  return checkNumber(name, value, "a finite number", Number.isFinite);
}

/** Also refuses a key that it does not know, as a misspelt fault would make a test pass for nothing. */
function checkFields(name: string, value: unknown, keys: string[]): void {
  if (typeof value !== "object" || !value || Array.isArray(value)) throw badArgument(CALLER, name, "an object", value);
  for (const key of Object.keys(value)) checkChoice(CALLER, `a key of ${name}`, key, keys);
}

/** Gives a frozen copy, so that a change in place fails and is not just ignored. */
export function checkVector(name: string, value: SimulatorVector): SimulatorVector {
  if (typeof value !== "object" || !value) throw badArgument(CALLER, name, "an object with x, y and z", value);
  const axis = (key: keyof SimulatorVector): number => checkFinite(`${name}.${key}`, value[key]);
  return Object.freeze({ x: axis("x"), y: axis("y"), z: axis("z") });
}

/** Gives a frozen copy, so that a change in place fails and is not just ignored. */
export function checkFaults(faults: SimulatorFaults): SimulatorFaults {
  checkFields("faults", faults, ["disconnect", "corrupt", "stall", "chatter"]);
  const { disconnect, corrupt, stall, chatter } = faults;
  for (const [name, fault] of [["disconnect", disconnect] as const, ["corrupt", corrupt] as const]) {
    if (fault === undefined) continue;
    checkFields(`faults.${name}`, fault, ["afterBytes", "direction", ...(name === "corrupt" ? ["mask"] : [])]);
    checkInteger(`faults.${name}.afterBytes`, fault.afterBytes, 0);
    checkChoice(CALLER, `faults.${name}.direction`, fault.direction ?? "toDevice", ["toDevice", "fromDevice"]);
  }
  checkInteger("faults.corrupt.mask", corrupt?.mask ?? 1, 1, 255);
  if (stall !== undefined) {
    checkFields("faults.stall", stall, ["durationMs", "afterBytes"]);
    checkDuration(CALLER, "faults.stall.durationMs", stall.durationMs);
    checkInteger("faults.stall.afterBytes", stall.afterBytes ?? 0, 0);
  }
  if (chatter !== undefined) {
    checkFields("faults.chatter", chatter, ["everyMs", "text"]);
    checkNumber("faults.chatter.everyMs", chatter.everyMs, "1 or more milliseconds", (ms) => ms >= 1);
    checkType(CALLER, "faults.chatter.text", chatter.text ?? "", "string");
  }
  const copies = Object.entries(faults).map(([name, fault]) => [name, fault && Object.freeze({ ...fault })] as const);
  return Object.freeze(Object.fromEntries(copies));
}
