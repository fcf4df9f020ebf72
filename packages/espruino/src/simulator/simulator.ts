import { badArgument, checkChoice, checkOptions } from "@ir/core/operator";
import { checkInteger } from "./checks.js";
import { BOARDS, createModel } from "./model.js";
import { SimulatedDevice } from "./simulated-device.js";
import type { Simulator, SimulatorOptions } from "./types.js";

/**
 * Makes a transport to a modelled Espruino device, which runs the code that it is sent. The first `open()` loads the
 * optional peers `quickjs-emscripten-core` and `@jitl/quickjs-singlefile-browser-release-sync`.
 * @example
 * const puck = simulator({ board: "PUCKJS", latencyMs: 30 });
 * puck.temperature = 25;
 * const device = await connect(puck);
 * await device.eval("E.getTemperature()"); // 25
 */
export function simulator(options?: SimulatorOptions): Simulator {
  const checked = checkOptions("simulator", options);
  const { board = "BANGLEJS2", firmware = "2v29", latencyMs = 0, bytesPerSecond = Infinity, faults = {} } = checked;
  checkChoice("simulator", "board", board, Object.keys(BOARDS));
  if (typeof firmware !== "string" || !/^2v[1-9]\d(?:\.\d+)?$/.test(firmware)) {
    throw badArgument("simulator", "firmware", 'a version from "2v10" on', firmware, "string");
  }
  const model = createModel(board, firmware);
  const { storageBytes = model.storageBytes, mtu = model.mtu } = checked;
  checkInteger("storageBytes", storageBytes, 0, 2 ** 28);
  checkInteger("mtu", mtu, 23, 517);
  return Object.assign(new SimulatedDevice(model, storageBytes, mtu), { latencyMs, bytesPerSecond, faults });
}
