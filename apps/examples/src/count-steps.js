// Counts the steps in an accelerometer trace: a synthetic walk, or a CSV file of time, x, y and z.
// The readings may be in any unit, and must include gravity.
import { parseArgs } from "node:util";
import { ema, hysteresis, IntervalTracker, minMaxAvg, NumberTracker } from "@ir/track";
import { readTrace } from "./count-steps/read-trace.js";
import { syntheticWalk } from "./count-steps/synthetic-walk.js";

const USAGE = "Usage: node count-steps.js [trace.csv] [--time-unit s|ms|us|ns]";

async function countSteps(trace) {
  // The filters and the tracker run on the trace's own time, so a recording gives what a live sensor would.
  let time = 0;
  const now = () => time;
  const smooth = ema({ halfLifeMs: 60, now });
  // A slow ema would start from the first sample, and take its noise for gravity.
  const gravity = new NumberTracker({ windowMs: 3000, now });
  const isImpact = hysteresis({ low: 0.98, high: 1.1 });
  const strides = new IntervalTracker({ storeIntermediate: true, now });

  let steps = 0;
  let wasImpact = false;
  for await (const { at, x, y, z } of trace) {
    time = at;
    // The magnitude does not depend on how the device is held. A missing reading is NaN, which the filters skip.
    const magnitude = Math.hypot(x, y, z);
    const impact = isImpact(smooth(magnitude) / gravity.seen(magnitude).avg);
    if (impact && !wasImpact) {
      steps++;
      strides.mark();
    }
    wasImpact = impact;
  }
  const pauseMs = 2 * strides.quantile(0.5);
  const { avg } = minMaxAvg(strides.values.filter((gap) => gap < pauseMs));
  return { steps, perMinute: 60_000 / avg, missing: gravity.invalidCount };
}

try {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { "time-unit": { type: "string" } } });
  const [file, ...surplus] = positionals;
  if (surplus.length > 0) throw new Error(USAGE);
  if (file === undefined) console.log("Reading a synthetic walk.");
  const trace = file === undefined ? syntheticWalk() : readTrace(file, values["time-unit"]);
  const { steps, perMinute, missing } = await countSteps(trace);
  console.log(`Steps: ${steps}`);
  if (steps > 1) console.log(`Cadence: ${Math.round(perMinute)} steps a minute`);
  if (missing > 0) console.log(`Rows skipped for a missing reading: ${missing}`);
} catch (error) {
  console.error(error.code?.startsWith("ERR_PARSE_ARGS") ? USAGE : error.message);
  process.exitCode = 1;
}
