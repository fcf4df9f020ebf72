import { forEach } from "@ir/core";
import { DeviceError, type EspruinoDevice } from "@ir/espruino";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf, shorten } from "../ui/format.js";
import { Panel } from "../ui/panel.js";
import { useFollow } from "../ui/use-follow.js";

type Kind = "command" | "value" | "printed" | "error";

export const FIRST_COMMAND = "E.getTemperature()";
const EXAMPLES = ["process.env.BOARD", "process.memory()", 'print("Hi")'];
const KEPT_LINES = 300;

const show = (value: unknown): string =>
  value === undefined || typeof value === "number" ? String(value) : JSON.stringify(value);

export function Console({ device }: { device: EspruinoDevice }): VNode {
  const [log, setLog] = useState<{ id: number; kind: Kind; text: string }[]>([]);
  const [draft, setDraft] = useState("");
  const history = useRef({ commands: [] as string[], at: 0, unsent: "" }).current;
  const follow = useFollow<HTMLDivElement>();

  const add = (kind: Kind, text: string): void =>
    setLog((old) => [...old.slice(1 - KEPT_LINES), { id: (old.at(-1)?.id ?? 0) + 1, kind, text: shorten(text, 5000) }]);
  const fail = (error: unknown): void =>
    add("error", error instanceof DeviceError && error.type ? `${error.type}: ${error.message}` : messageOf(error));
  const run = (command: string): void => {
    history.at = history.commands.push(command);
    add("command", command);
    device.eval(command).then((value) => add("value", show(value)), fail);
  };

  useLayoutEffect(() => {
    const lines = device.lines({ limit: KEPT_LINES, overflow: "dropOldest" });
    forEach(lines, (line) => add("printed", line)).catch(fail);
    run(FIRST_COMMAND);
    return () => void lines.return();
  }, [device]);

  const browse = (event: KeyboardEvent): void => {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    if (history.at === history.commands.length) history.unsent = draft;
    history.at = Math.max(0, Math.min(history.commands.length, history.at + (event.key === "ArrowUp" ? -1 : 1)));
    setDraft(history.commands[history.at] ?? history.unsent);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    if (draft.trim()) run(draft);
    setDraft("");
  };
  const tools = (
    <>
      <button class="quiet" onClick={() => void device.interrupt().catch(fail)}>
        Interrupt
      </button>
      <button class="quiet" onClick={() => setLog([])}>
        Clear
      </button>
    </>
  );

  return (
    <Panel title="Console" tools={tools}>
      <div class="console mono" role="log" aria-label="Console output" tabIndex={0} {...follow}>
        {log.length === 0 && <p class="empty">Results, and what the device prints, appear here.</p>}
        {log.map(({ id, kind, text }) => (
          <p key={id} data-kind={kind}>
            {text}
          </p>
        ))}
      </div>
      <form class="row" onSubmit={submit}>
        <input
          class="grow"
          type="text"
          aria-label="Code to run"
          placeholder="Code to run; ↑ for history"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          value={draft}
          onInput={(event) => setDraft(event.currentTarget.value)}
          onKeyDown={browse}
        />
        <button class="primary">Run</button>
      </form>
      <p class="row note examples">
        Try{" "}
        {EXAMPLES.map((example) => (
          <button key={example} class="quiet" onClick={() => run(example)}>
            <code>{example}</code>
          </button>
        ))}
      </p>
    </Panel>
  );
}
