import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Panel } from "../ui/panel.js";
import { highlight } from "./highlight.js";

interface Props {
  code: string;
  /** How to run it. */
  children?: ComponentChildren;
}

export function CodePanel({ code, children = "Save it as a .mjs file and run it with Node." }: Props): VNode {
  const [copy, setCopy] = useState({ code: "", outcome: "" });
  const coloured = useMemo(() => highlight(code), [code]);

  const copyCode = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(code);
      setCopy({ code, outcome: "Copied" });
    } catch {
      getSelection()?.selectAllChildren(document.getElementById("code") as HTMLElement);
      setCopy({ code, outcome: "Selected: press Ctrl+C or ⌘C" });
    }
  };
  const tools = (
    <>
      <span class="note" role="status">
        {copy.code === code && copy.outcome}
      </span>
      <button onClick={() => void copyCode()}>Copy</button>
    </>
  );
  return (
    <Panel title="Code" class="code" tools={tools}>
      <pre tabIndex={0}>
        <code id="code">{coloured}</code>
      </pre>
      <p class="note">{children}</p>
    </Panel>
  );
}
