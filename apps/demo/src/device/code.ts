import { literal } from "../code/literal.js";
import { FIRST_COMMAND } from "./console.js";
import { accelerometerOf } from "./sensors.js";
import type { Stored } from "./settings-editor.js";
import { RECONNECT, SETTINGS_FILE, SLOW_LINK, type Settings } from "./settings.js";
import type { Link } from "./use-link.js";

const sensorCode = (stream: string, smoothing: number): string => `
const readings = ${stream};
const magnitudes = map(take(readings, 10), ({ x, y, z }) => Math.hypot(x, y, z));
for await (const g of map(magnitudes, movingAverage(${smoothing}))) console.log(g.toFixed(2), "g");
`;

export function deviceCode({ kind, device }: Link, { slow, smoothing }: Settings, stored: Stored | undefined): string {
  const name = literal(stored?.name ?? SETTINGS_FILE);
  const sensor = accelerometerOf(device.info.board);
  const simulated = kind === "simulator";
  const link = slow ? `{ latencyMs: ${SLOW_LINK.latencyMs}, bytesPerSecond: ${SLOW_LINK.bytesPerSecond} }` : "";
  const imports = [
    sensor && 'import { map, take } from "@ir/core";',
    `import { connect${simulated ? "" : `, ${kind}`} } from "@ir/espruino";`,
    simulated && 'import { simulator } from "@ir/espruino/simulator";',
    sensor && 'import { movingAverage } from "@ir/track";',
  ];
  const opening = [
    !simulated && "// A browser opens its chooser only after a click.",
    !simulated && 'await new Promise((resolve) => addEventListener("click", resolve, { once: true }));',
    `const device = await connect(${kind}(${simulated ? link : ""}), { reconnect: { attempts: ${RECONNECT.attempts}, maxMs: ${RECONNECT.maxMs} } });`,
    `console.log(await device.eval(${literal(FIRST_COMMAND)}));\n`,
    simulated &&
      stored?.value !== undefined &&
      `await device.storage.writeJSON(${name}, ${JSON.stringify(stored.value)});`,
  ];
  return `${imports.filter(Boolean).join("\n")}

${opening.filter(Boolean).join("\n")}
console.log(JSON.stringify(await device.storage.readJSON(${name})));
${sensor ? sensorCode(sensor.code, smoothing) : ""}await device.close();
`;
}
