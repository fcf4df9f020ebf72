import type { VNode } from "preact";

interface Props {
  chunks: string[];
  /** How many chunks have been read. */
  read: number;
  /** How many characters at the end of those are held back. */
  held: number;
}

export function ChunkView({ chunks, read, held }: Props): VNode {
  const heldFrom = chunks.slice(0, read).join("").length - held;
  let offset = 0;
  return (
    <div class="chunks mono" tabIndex={0}>
      {chunks.map((chunk, index) => {
        const cut = index < read ? Math.max(0, heldFrom - offset) : chunk.length;
        const shown = chunk.replaceAll("\n", "↵");
        offset += chunk.length;
        return (
          <span key={index} class={index < read ? "read" : "unread"}>
            {shown.slice(0, cut)}
            {cut < shown.length && <span class="held">{shown.slice(cut)}</span>}
          </span>
        );
      })}
    </div>
  );
}
