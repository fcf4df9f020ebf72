import type { VNode } from "preact";
import { formatCount } from "../ui/format.js";
import { BRANCHES, type Branch } from "./levels.js";
import type { Report } from "./report.js";

interface Props {
  counts: Report["counts"];
  chosen: Branch | undefined;
  onChoose: (branch: Branch | undefined) => void;
}

export function Branches({ counts, chosen, onChoose }: Props): VNode {
  const most = Math.max(1, ...Object.values(counts));
  return (
    <div class="branches" role="group" aria-label="Show one branch">
      {BRANCHES.map((branch) => (
        <button
          key={branch}
          data-branch={branch}
          aria-pressed={branch === chosen}
          onClick={() => onChoose(branch === chosen ? undefined : branch)}
        >
          <span>{branch}</span>
          <b data-stat={branch}>{formatCount(counts[branch])}</b>
          <i style={{ "--filled": `${(100 * counts[branch]) / most}%` }} />
        </button>
      ))}
    </div>
  );
}
