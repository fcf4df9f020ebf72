export { simulator } from "./simulator.js";
export type {
  Simulator,
  SimulatorBoard,
  SimulatorDirection,
  SimulatorFaults,
  SimulatorOptions,
  SimulatorStats,
  SimulatorVector,
} from "./types.js";
