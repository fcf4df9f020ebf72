import { simulator, type SimulatorOptions } from "@ir/espruino/simulator";
import type { Rig } from "./rig.js";

export function simulatorRig(options: SimulatorOptions): Rig {
  const device = simulator(options);
  return {
    transport: { open: (openOptions) => device.open(openOptions) },
    cut: (disconnect) => (device.faults = disconnect ? { disconnect } : {}),
    dispose: () => device.close(),
  };
}
