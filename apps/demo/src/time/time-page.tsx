import "./time.css";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { CodePanel } from "../code/code-panel.js";
import { useSettings } from "../settings/use-settings.js";
import { Slider, Switch } from "../ui/inputs.js";
import { Panel } from "../ui/panel.js";
import { timeCode } from "./code.js";
import { LANES } from "./lanes.js";
import { FIELDS } from "./settings.js";
import { useTimeline, type Mark } from "./use-timeline.js";

const PIXELS_PER_SECOND = 140;

function Strip({ lane, marks = [], now }: { lane: string; marks: Mark[] | undefined; now: number }): VNode {
  return (
    <ol class="strip mono" aria-label={`${lane} items`} style={{ "--second": `${PIXELS_PER_SECOND}px` }}>
      {marks.map(({ id, at, text }) => (
        <li key={id} data-item={text} style={{ translate: `${Math.round(((at - now) * PIXELS_PER_SECOND) / 1000)}px` }}>
          {text.replaceAll(",", "") || text}
        </li>
      ))}
    </ol>
  );
}

export function TimePage(): VNode {
  const [settings, change, reset] = useSettings("time", FIELDS);
  const [preset, setPreset] = useState(true);
  const [paused, setPaused] = useState(false);
  const { now, marks, send } = useTimeline(settings, preset, paused);
  const clicks = useRef(0);

  const sendOwn = (item: string): void => {
    setPreset(false);
    send(item);
  };
  useEffect(() => {
    if (paused) return undefined;
    const onKeyDown = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): void => {
      if (/^\S$/u.test(key) && !ctrlKey && !metaKey && !altKey) sendOwn(key);
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [paused]);
  const tools = (
    <>
      <button onClick={() => setPaused(!paused)}>{paused ? "Resume" : "Pause"}</button>
      <button class="quiet" onClick={reset}>
        Reset
      </button>
    </>
  );

  return (
    <div class="stack">
      <Panel title="Timeline" class="flush" tools={tools}>
        <div class="lane" style={{ "--tone": "var(--ink)" }}>
          <div>
            <h3>input</h3>
            <p class="note">New items enter at the right. Lines are a second apart.</p>
          </div>
          <div class="row feed">
            <button
              class="primary grow"
              disabled={paused}

              onClick={() => sendOwn(String(++clicks.current % 10))}
            >
              Click or type
            </button>
            <Switch label="Bursty preset" value={preset} onChange={setPreset} />
          </div>
          <Strip lane="input" marks={marks.get("input")} now={now} />
        </div>
        {LANES.map(({ name, summary, colour, sliders }) => (
          <div key={name} class="lane" style={{ "--tone": `var(--${colour})` }}>
            <div>
              <h3>{name}</h3>
              <p class="note">{summary}</p>
            </div>
            <div class="sliders">
              {sliders.map(([setting, label, unit]) => (
                <Slider
                  key={setting}
                  owner={name}
                  label={label}
                  unit={unit}
                  range={FIELDS[setting]}
                  value={settings[setting]}
                  onChange={(value) => change({ [setting]: value })}
                />
              ))}
            </div>
            <Strip lane={name} marks={marks.get(name)} now={now} />
          </div>
        ))}
      </Panel>
      <CodePanel code={timeCode(settings)}>
        It plays the preset once. Save it as a .mjs file and run it with Node.
      </CodePanel>
    </div>
  );
}
