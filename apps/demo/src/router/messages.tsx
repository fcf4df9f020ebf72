import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Panel } from "../ui/panel.js";
import { useFollow } from "../ui/use-follow.js";
import { Branches } from "./branches.js";
import type { Branch } from "./levels.js";
import { LATEST, type Report } from "./report.js";

export function Messages({ report }: { report: Report }): VNode {
  const [branch, setBranch] = useState<Branch>();
  const follow = useFollow<HTMLDivElement>();
  const entries = (branch ? report.latest[branch] : Object.values(report.latest).flat())
    .toSorted((a, b) => a.number - b.number)
    .slice(-LATEST);
  const nothing = report.ordered > 0 ? "No entry matches." : "This file has no entries.";
  const hint = <span class="note">{branch ? `Only ${branch}` : "Pick a branch"}</span>;
  return (
    <Panel title="Latest messages" class="flush" tools={hint}>
      <Branches counts={report.counts} chosen={branch} onChoose={setBranch} />
      <div class="messages mono" tabIndex={0} {...follow}>
        {entries.length === 0 && <p class="empty">{report.status === "done" ? nothing : "No messages so far."}</p>}
        <ol>
          {entries.map((entry) => (
            <li key={entry.number} data-branch={entry.branch}>
              <span class="number">{entry.number + 1}</span>
              <span class="level">{entry.branch}</span>
              <span class="text">{entry.text}</span>
            </li>
          ))}
        </ol>
      </div>
    </Panel>
  );
}
