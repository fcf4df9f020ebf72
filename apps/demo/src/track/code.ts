import { FILTERS } from "./filters.js";
import type { Settings } from "./settings.js";
import { SAMPLE_STROKE_CODE, type Stroke } from "./stroke.js";

const tempoCode = (taps: number[]): string => `
const gaps = new IntervalTracker({ now });
for (time of [${taps.join(", ")}]) gaps.mark();
console.log("Tempo", (60_000 / gaps.avg).toFixed());
`;

/** Without a `stroke`, the code draws the sample. */
export function trackCode(settings: Settings, stroke: Stroke | undefined, taps: number[]): string {
  const filter = `${settings.filter}(${FILTERS[settings.filter].code(settings)})`;
  const tapped = taps.length > 1;
  return `import { ${tapped ? "IntervalTracker, " : ""}NumberTracker, PointTracker, ${settings.filter} } from "@ir/track";

const stroke = ${stroke ? JSON.stringify(stroke) : SAMPLE_STROKE_CODE};

let time = 0;
const now = () => time;
const filterX = ${filter};
const filterY = ${filter};
const pen = new PointTracker({ now });
const speeds = new NumberTracker({ window: ${settings.window} });

for (const [x, y, at] of stroke) {
  time = at;
  pen.seen({ x: filterX(x), y: filterY(y), at });
  const velocity = pen.velocity();
  speeds.seen(1000 * Math.hypot(velocity.x, velocity.y));
}
console.log("Length", pen.length.toFixed(), "Average", speeds.avg.toFixed());
${tapped ? tempoCode(taps) : ""}`;
}
