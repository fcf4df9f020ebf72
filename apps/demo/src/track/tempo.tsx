import { IntervalTracker } from "@ir/track";
import type { VNode } from "preact";
import { formatNumber } from "../ui/format.js";
import { Panel } from "../ui/panel.js";
import { Stats } from "../ui/stats.js";

const TAPS_KEPT = 9;
/** A longer pause starts a new tempo. */
const PAUSE_MS = 3000;

export function Tempo({ taps, onChange }: { taps: number[]; onChange: (taps: number[]) => void }): VNode {
  let time = 0;
  const gaps = new IntervalTracker({ now: () => time });
  for (time of taps) gaps.mark();

  const tap = (): void => {
    const at = Math.round(performance.now());
    onChange(at - (taps.at(-1) ?? 0) > PAUSE_MS ? [at] : [...taps, at].slice(-TAPS_KEPT));
  };
  return (
    <Panel title="Tap tempo">
      <Stats
        values={[
          ["Tempo", formatNumber(60_000 / gaps.avg), "bpm"],
          ["Spread", formatNumber(gaps.stdDev), "ms"],
        ]}
      />
      <button class="tap" onClick={tap}>
        Tap
      </button>
      <p class="note">
        {taps.length < 2 ? "Tap twice or more, by finger, mouse or space bar." : `From the last ${taps.length} taps.`}
      </p>
    </Panel>
  );
}
