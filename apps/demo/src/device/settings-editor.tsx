import { IrError } from "@ir/core";
import type { DeviceStorage } from "@ir/espruino";
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { messageOf } from "../ui/format.js";
import { TextInput } from "../ui/inputs.js";
import { Panel } from "../ui/panel.js";
import { Problem } from "../ui/problem.js";
import { useTask } from "./use-task.js";

/** A JSON file, as it was last read from the device or written to it. */
export interface Stored {
  name: string;
  value: unknown;
}

interface Props {
  storage: DeviceStorage;
  /** Each new object is loaded. */
  request: { name: string };
  stored: Stored | undefined;
  onStored: (stored: Stored) => void;
  onSaved: () => void;
}

function faultIn(json: string): string | undefined {
  try {
    JSON.parse(json);
    return undefined;
  } catch (error) {
    return `This is not valid JSON. ${messageOf(error)}`;
  }
}

export function SettingsEditor({ storage, request, stored, onStored, onSaved }: Props): VNode {
  const [name, setName] = useState(request.name);
  const [json, setJson] = useState("{}");
  const { doing, outcome, problem, run } = useTask();
  const fault = faultIn(json);
  const busy = doing !== undefined;
  // Saving under a name that was not loaded would replace a file unseen.
  const loaded = stored?.name === name;
  const changed =
    loaded && (fault !== undefined || JSON.stringify(JSON.parse(json)) !== JSON.stringify(stored.value ?? {}));

  const load = (file: string): void =>
    run(`Loading ${file}`, async () => {
      const value = await storage.readJSON(file).catch(async (error: unknown) => {
        if (!(error instanceof IrError && error.code === "PARSE")) throw error;
        // A damaged file opens as it is, to be mended.
        setJson((await storage.readText(file)) ?? "");
        onStored({ name: file, value: undefined });
        throw error;
      });
      setJson(JSON.stringify(value === undefined ? {} : value, null, 2));
      onStored({ name: file, value });
      return value === undefined ? `${file} does not exist yet. Saving creates it.` : `Loaded ${file}.`;
    });
  const save = (): void =>
    run(`Saving ${name}`, async () => {
      const value: unknown = JSON.parse(json);
      await storage.writeJSON(name, value);
      onStored({ name, value });
      onSaved();
      return `Saved ${name}.`;
    });
  useLayoutEffect(() => {
    setName(request.name);
    load(request.name);
  }, [request]);

  const tools = (
    <>
      {changed && <span class="badge amber">Unsaved</span>}
      <button disabled={busy} onClick={() => load(name)}>
        Load
      </button>
      <button class="primary" disabled={busy || !loaded || fault !== undefined} onClick={save}>
        Save
      </button>
    </>
  );
  return (
    <Panel title="Settings" tools={tools}>
      <TextInput label="File name" value={name} onChange={setName} />
      <TextInput label="JSON" rows={8} disabled={busy} invalid={fault !== undefined} value={json} onChange={setJson} />
      <Problem>{fault ?? problem}</Problem>
      <p class="note" role="status">
        {busy ? `${doing}…` : loaded ? outcome : "Load this file to edit it."}
      </p>
    </Panel>
  );
}
