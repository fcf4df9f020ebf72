import { IrError } from "@ir/core/operator";
import { parseRelaxed } from "../values/parse-relaxed.js";
import { corrupt, DeviceError } from "./errors.js";
import type { Frame } from "./output.js";

/** Gives the value that a frame carries, or throws its error. */
export function valueOf({ kind, payload }: Frame, decode: boolean): unknown {
  if (kind === "c") throw corrupt("A request was damaged on its way, and was not run.");
  if (kind === "d") throw corrupt("A reply was damaged on its way.");
  const value = parseRelaxed(payload, decode || kind !== "v", "The device's reply");
  if (kind === "e") throw new DeviceError(...(value as [string, string]));
  if (kind === "u") {
    const problem = `The code ran, but JSON cannot carry its value (${value as string}).`;
    throw new IrError("UNSERIALIZABLE", `${problem} End the code with another value.`);
  }
  return value;
}
