import { connect, type ConnectOptions, type EspruinoDevice } from "@ir/espruino";
import { simulator, type Simulator, type SimulatorOptions } from "@ir/espruino/simulator";
import { settle, useFakeClock } from "@ir/testing";
import { onTestFinished, vi } from "vitest";

/** A simulator on the fake clock, for this test. */
export async function simulate(options?: SimulatorOptions): Promise<Simulator> {
  useFakeClock();
  const sim = simulator(options);
  // The sandbox loads in real time, which `settle` would run ahead of.
  await (await sim.open()).close();
  onTestFinished(async () => {
    await sim.close();
    vi.useRealTimers();
  });
  return sim;
}

export async function connectSimulated(
  simulated?: SimulatorOptions,
  options?: ConnectOptions,
): Promise<{ sim: Simulator; device: EspruinoDevice }> {
  const sim = await simulate(simulated);
  const device = await settle(connect(sim, options));
  onTestFinished(() => settle(device.close()));
  return { sim, device };
}

/** Runs the clock until a promise settles: its value or its error's code, and the milliseconds that it took. */
export async function timed(promise: Promise<unknown>): Promise<{ outcome: unknown; ms: number }> {
  const start = performance.now();
  const outcome = await settle(promise.catch((error: unknown) => (error as { code?: string }).code ?? error));
  return { outcome, ms: performance.now() - start };
}
