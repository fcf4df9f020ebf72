import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { formatCount } from "../ui/format.js";

interface Props {
  chunks: string[];
  /** How many chunks have been read. */
  read: number;
  /** How many characters at the end of those are held back. */
  held: number;
}

/** A long text is shown in pages of this many chunks. */
const PAGE = 400;

export function ChunkView({ chunks, read, held }: Props): VNode {
  const box = useRef<HTMLDivElement>(null);
  const start = Math.floor(Math.max(0, read - 1) / PAGE) * PAGE;
  const later = chunks.length - start - PAGE;
  const heldFrom = chunks.slice(start, read).join("").length - held;
  let offset = 0;

  useLayoutEffect(() => {
    const newest = [...(box.current?.querySelectorAll<HTMLElement>(".read") ?? [])].at(-1);
    box.current?.scrollTo(0, (newest?.offsetTop ?? 0) - box.current.clientHeight / 2);
  }, [read]);

  return (
    <div ref={box} class="chunks mono" tabIndex={0}>
      {start > 0 && <p class="note">{formatCount(start)} earlier…</p>}
      {chunks.slice(start, start + PAGE).map((chunk, index) => {
        const isRead = start + index < read;
        const cut = isRead ? Math.max(0, heldFrom - offset) : chunk.length;
        const shown = chunk.replaceAll("\n", "↵");
        offset += chunk.length;
        return (
          <span key={index} class={isRead ? "read" : "unread"}>
            {shown.slice(0, cut)}
            {cut < shown.length && <span class="held">{shown.slice(cut)}</span>}
          </span>
        );
      })}
      {later > 0 && <p class="note">…{formatCount(later)} more</p>}
    </div>
  );
}
