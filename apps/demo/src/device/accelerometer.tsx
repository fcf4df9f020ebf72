import { forEach } from "@ir/core";
import type { EspruinoDevice } from "@ir/espruino";
import { movingAverage, NumberTracker } from "@ir/track";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { formatNumber, messageOf } from "../ui/format.js";
import { Slider } from "../ui/inputs.js";
import { Panel } from "../ui/panel.js";
import { Plot, type Line } from "../ui/plot.js";
import { Problem } from "../ui/problem.js";
import { Stats } from "../ui/stats.js";
import { accelerometerOf } from "./sensors.js";
import { FIELDS } from "./settings.js";

const LINES: Line[] = [
  { name: "x", colour: "blue" },
  { name: "y", colour: "violet" },
  { name: "z", colour: "amber" },
  { name: "magnitude", colour: "accent", width: 2.5 },
];
const KEPT_READINGS = 100;

interface Props {
  device: EspruinoDevice;
  smoothing: number;
  onSmoothing: (samples: number) => void;
}

export function Accelerometer({ device, smoothing, onSmoothing }: Props): VNode {
  const sensor = accelerometerOf(device.info.board);
  const [readings, setReadings] = useState<{ at: number; x: number; y: number; z: number }[]>([]);
  const [problem, setProblem] = useState<string>();

  useLayoutEffect(() => {
    if (!sensor) return undefined;
    const [stream, start] = [sensor.open(device), performance.now()];
    forEach(stream, ({ x, y, z }) => {
      const at = (performance.now() - start) / 1000;
      setReadings((old) => [...old.slice(1 - KEPT_READINGS), { at, x, y, z }]);
    }).catch((error: unknown) => setProblem(messageOf(error)));
    return () => void stream.return();
  }, [device, sensor]);

  const { data, stats } = useMemo(() => {
    const axes = (["x", "y", "z"] as const).map((axis) => readings.map((reading) => reading[axis]));
    const raw = [...axes, readings.map(({ x, y, z }) => Math.hypot(x, y, z))];
    const smoothed = raw.map((values) => values.map(movingAverage(smoothing)));
    const stats = new NumberTracker();
    for (const magnitude of smoothed[3] ?? []) stats.seen(magnitude);
    return { data: [readings.map(({ at }) => at), ...smoothed], stats };
  }, [readings, smoothing]);

  return (
    <Panel title="Accelerometer">
      <Problem>{problem}</Problem>
      {readings.length === 0 ? (
        !problem && (
          <p class="empty">
            {sensor ? "Waiting for the first reading…" : "This board has no accelerometer that the demo knows."}
          </p>
        )
      ) : (
        <>
          <Stats
            values={[
              ["Min", formatNumber(stats.min, 2), "g"],
              ["Max", formatNumber(stats.max, 2), "g"],
              ["Average", formatNumber(stats.avg, 2), "g"],
            ]}
          />
          <Plot label="Acceleration over time" lines={LINES} data={data} height={160} />
          <Slider label="Smoothing" unit="samples" range={FIELDS.smoothing} value={smoothing} onChange={onSmoothing} />
        </>
      )}
    </Panel>
  );
}
