import type { VNode } from "preact";
import { formatCount } from "../ui/format.js";
import { Panel } from "../ui/panel.js";
import type { Difference } from "./compare.js";
import type { Outcome } from "./inspector.js";
import { givesItems } from "./recipe.js";

const SHOWN = 1000;

function latest<T>(items: T[], show: (item: T) => VNode): VNode {
  const omitted = items.length - SHOWN;
  return (
    <>
      {omitted > 0 && <p class="note">{formatCount(omitted)} earlier parts are not shown.</p>}
      {items.slice(-SHOWN).map(show)}
    </>
  );
}

function Marked({ kind, text }: Difference): VNode {
  if (kind === "wrong") return <mark>{text}</mark>;
  return kind === "missing" ? <del>{text}</del> : <span>{text}</span>;
}

export function Results({ outcome }: { outcome: Outcome | undefined }): VNode {
  const { emitted = [], naive = [], held = "", moment, problem } = outcome ?? {};
  const operator = moment?.recipe.operator;
  const layout = operator && givesItems(operator) ? "items" : "";
  const differs = naive.some(({ kind }) => kind !== "same");
  const nothing = <p class="empty">{moment?.ended ? "Nothing came out." : "Nothing so far."}</p>;
  const verdict = moment?.ended && !problem && (
    <span class={`badge ${differs ? "red" : "accent"}`}>{differs ? "Differs" : "The same, with these chunks"}</span>
  );
  return (
    <div class="pair results">
      <Panel title="Emitted by @ir/text">
        <div class={`output mono ${operator === "partialJson" ? "" : layout}`} tabIndex={0} data-output="emitted">
          {emitted.length === 0
            ? nothing
            : latest(layout ? emitted : [emitted.join("")], (text) => <span>{text}</span>)}
        </div>
        <p class="note">
          Held back:{" "}
          {held ? (
            <span class="held mono" data-output="held">
              {held}
            </span>
          ) : (
            "nothing"
          )}
        </p>
      </Panel>
      <Panel title="Each chunk alone" tools={verdict}>
        <div class={`output mono ${layout}`} tabIndex={0} data-output="naive">
          {naive.length === 0 ? nothing : latest(naive, (difference) => <Marked {...difference} />)}
        </div>
        <p class="note key">
          <mark>should not be there</mark> <del>is missing</del>
        </p>
      </Panel>
    </div>
  );
}
