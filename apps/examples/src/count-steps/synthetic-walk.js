const SAMPLE_MS = 20;
const STEP_MS = 600;
const REST_MS = 2000;

/** A made-up trace in m/s², 50 samples a second: bouts of steps at 100 a minute, with noise and rests between them. */
export function* syntheticWalk(bouts = [24, 16]) {
  let seed = 1;
  const noise = () => ((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5) * 2.4;
  const phases = [
    [REST_MS, 0],
    ...bouts.flatMap((steps) => [
      [steps * STEP_MS, 0.3],
      [REST_MS, 0],
    ]),
  ];
  let at = 0;
  for (const [duration, swing] of phases) {
    for (let ms = 0; ms < duration; ms += SAMPLE_MS, at += SAMPLE_MS) {
      const force = 9.81 * (1 + swing * Math.sin((2 * Math.PI * ms) / STEP_MS));
      // The device is tilted, so every axis has a share.
      yield { at, x: 0.36 * force + noise(), y: -0.48 * force + noise(), z: 0.8 * force + noise() };
    }
  }
}
