import type { Transport } from "@ir/espruino";
import { simulator, type SimulatorStats } from "@ir/espruino/simulator";
import { expectTypeOf } from "vitest";

const sim = simulator({ board: "PUCKJS", faults: { disconnect: { afterBytes: 10, direction: "fromDevice" } } });
expectTypeOf(sim).toExtend<Transport & AsyncDisposable>();
expectTypeOf(sim.stats).toEqualTypeOf<SimulatorStats>();
expectTypeOf(sim.readFile("a")).toEqualTypeOf<Uint8Array | undefined>();

// @ts-expect-error There is no such board.
simulator({ board: "PUCK" });
// @ts-expect-error Only the device's code drives the LEDs.
sim.leds[0] = true;
// @ts-expect-error A reading is replaced whole.
sim.acceleration.x = 1;
