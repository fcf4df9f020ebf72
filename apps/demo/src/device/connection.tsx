import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Switch } from "../ui/inputs.js";
import { Panel } from "../ui/panel.js";
import { Problem } from "../ui/problem.js";
import { FAST_LINK, SLOW_LINK } from "./settings.js";
import type { Linking } from "./use-link.js";

const STATES = {
  connected: ["Connected", "accent"],
  reconnecting: ["Reconnecting…", "amber"],
  disconnected: ["Disconnected", "red"],
  closed: ["Closed", ""],
} as const;
const KINDS = { simulator: "Simulated", bluetooth: "Over Bluetooth", webSerial: "Over Serial" };
const BOARDS: Record<string, string> = { BANGLEJS: "Bangle.js", BANGLEJS2: "Bangle.js 2", PUCKJS: "Puck.js" };

function lacking(): string | undefined {
  const missing = [!("bluetooth" in navigator) && "Web Bluetooth", !("serial" in navigator) && "Web Serial"].filter(
    Boolean,
  );
  if (missing.length === 0) return undefined;
  if (!isSecureContext) return "Bluetooth and Serial need a page that is served over HTTPS or from localhost.";
  return `This browser has no ${missing.join(" or ")}. Chrome and Edge on a computer have Bluetooth and Serial; on Linux, Web Bluetooth is behind a flag.`;
}

export function Connection({
  linking,
  slow,
  onSlow,
}: {
  linking: Linking;
  slow: boolean;
  onSlow: (slow: boolean) => void;
}): VNode {
  const { link, state, opening, problem, open } = linking;
  const watch = link?.watch;
  const [cutWatch, setCutWatch] = useState<typeof watch>();
  const cut = watch !== undefined && cutWatch === watch;
  const [status, tone] = link && !opening ? STATES[state] : [opening ? "Connecting…" : "Not connected", ""];
  const note = lacking();

  useLayoutEffect(() => {
    if (watch) Object.assign(watch, slow ? SLOW_LINK : FAST_LINK, { inRange: !cut });
  }, [watch, slow, cut]);

  const tools = (
    <div class="row">
      {!watch && <button onClick={() => open("simulator")}>Use the simulator</button>}
      <button aria-describedby={note && "lacking"} onClick={() => open("bluetooth")}>
        Connect Bluetooth
      </button>
      <button aria-describedby={note && "lacking"} onClick={() => open("webSerial")}>
        Connect Serial
      </button>
    </div>
  );
  return (
    <Panel title="Connection" tools={tools}>
      <div class="row connection">
        <div class="row identity">
          {link && (
            <>
              <b>{BOARDS[link.device.info.board] ?? link.device.info.board}</b>
              <span class="note">firmware {link.device.info.version}</span>
              <span class={`badge ${watch ? "amber" : ""}`}>{KINDS[link.kind]}</span>
            </>
          )}
          <span class={`badge ${tone}`} role="status">
            {status}
          </span>
        </div>
        {watch && (
          <>
            <Switch label="Slow link" value={slow} onChange={onSlow} />
            <Switch label="Cut the connection" value={cut} onChange={(on) => setCutWatch(on ? watch : undefined)} />
          </>
        )}
      </div>
      <Problem>{problem}</Problem>
      {note && (
        <p class="note" id="lacking">
          {note}
        </p>
      )}
    </Panel>
  );
}
