import { map, type AsyncStream } from "@ir/core";
import type { EspruinoDevice } from "@ir/espruino";

interface Sensor {
  /** Acceleration in g. */
  open: (device: EspruinoDevice) => AsyncStream<{ x: number; y: number; z: number }>;
  /** The same, as code. */
  code: string;
}

const bangle: Sensor = {
  open: (device) => device.events("Bangle", "accel"),
  code: 'device.events("Bangle", "accel")',
};

const puck: Sensor = {
  open: (device) =>
    map(device.events("Puck", "accel", { start: "Puck.accelOn(12.5)", stop: "Puck.accelOff()" }), ({ acc }) => ({
      x: acc.x / 8192,
      y: acc.y / 8192,
      z: acc.z / 8192,
    })),
  code: `map(
  device.events("Puck", "accel", { start: "Puck.accelOn(12.5)", stop: "Puck.accelOff()" }),
  ({ acc }) => ({ x: acc.x / 8192, y: acc.y / 8192, z: acc.z / 8192 }),
)`,
};

export function accelerometerOf(board: string): Sensor | undefined {
  if (board.startsWith("BANGLEJS")) return bangle;
  return board === "PUCKJS" ? puck : undefined;
}
