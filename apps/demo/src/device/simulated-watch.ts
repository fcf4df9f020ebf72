import type { Simulator } from "@ir/espruino/simulator";
import { SETTINGS_FILE } from "./settings.js";

/** A Bangle.js 2 with a few files, on a synthetic walk, until the signal fires. */
export async function simulatedWatch(signal: AbortSignal): Promise<Simulator> {
  const { simulator } = await import("@ir/espruino/simulator");
  signal.throwIfAborted();
  const watch = simulator();
  watch.writeFile(SETTINGS_FILE, JSON.stringify({ stepGoal: 8000, units: "metric", vibrate: true, alarms: ["07:30"] }));
  watch.writeFile("myapp.app.js", 'Bangle.on("step", function (count) {\n  print("Steps:", count);\n});\n');
  watch.writeFile(
    "steps.csv",
    Array.from({ length: 600 }, (_, minute) => `${minute},${(minute * 37) % 120}\n`).join(""),
  );

  const walk = setInterval(() => {
    const phase = performance.now() / 260;
    const shake = (): number => (Math.random() - 0.5) * 0.12;
    watch.acceleration = {
      x: 0.45 * Math.sin(phase / 2) + shake(),
      y: 0.2 * Math.cos(phase) + shake(),
      z: -1 + 0.35 * Math.sin(phase) + shake(),
    };
  }, 40);
  signal.addEventListener("abort", () => {
    clearInterval(walk);
    void watch.close();
  });
  return watch;
}
