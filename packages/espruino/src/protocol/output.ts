/* eslint-disable no-control-regex -- the console's control bytes are what this file is about */
import { fromUtf8 } from "../values/bytes.js";
import { crc32 } from "../values/crc32.js";

/**
 * What the agent says about request or stream `id`: a **v**alue, an **e**rror, an **u**nserializable value, a
 * **c**orrupt request, a **p**romise to wait for, or (**!**) that there was no agent. **d** is a damaged frame.
 */
export interface Frame {
  id: number;
  kind: "v" | "e" | "u" | "c" | "p" | "!" | "d";
  payload: string;
}

export interface OutputListener {
  frame(frame: Frame): void;
  /** A request starts to run. */
  started(): void;
  /** More of a long frame has arrived. */
  progress(id: number): void;
  line(text: string): void;
}

/** A frame runs from this byte to the end of the line. With only a `!`, it says that a request starts to run. */
const MARK = "\x02";
const ERASE_LINE = "\r\x1b[J";
/** Output without a line end is given out at this length, so that it cannot fill the memory. */
const LONGEST_LINE = 1_048_576;

function parseFrame(text: string): Frame | undefined {
  if (/^!\d+$/.test(text)) return { id: Number(text.slice(1)), kind: "!", payload: "" };
  const [, id, kind = "", payload = "", checksum] = /^(-?\d+)([veucp])([^]*) (\d+)$/.exec(text) ?? [];
  if (id === undefined) return undefined;
  const intact = crc32(id + kind) + crc32(payload) === Number(checksum);
  return { id: Number(id), kind: intact ? (kind as Frame["kind"]) : "d", payload };
}

/** Parts a console's output into frames and printed lines, wherever the chunks fall. */
export class OutputParser {
  readonly #listener: OutputListener;
  /** The bytes since the last line feed. */
  #held = "";
  /** The first bytes after the last mark in those. */
  #frameStart: string | undefined;
  /** Printed text whose line a frame interrupted. */
  #printed = "";
  /** While a request runs there is no prompt, so a leading `>` is the program's own. */
  #running = false;

  constructor(listener: OutputListener) {
    this.#listener = listener;
  }

  push(binary: string): void {
    const parts = binary.split("\n");
    const rest = parts.pop() ?? "";
    for (const part of parts) this.#endLine(part);
    this.#held += rest;
    const mark = rest.lastIndexOf(MARK);
    if (mark >= 0) this.#frameStart = rest.slice(mark + 1, mark + 16);
    else if (this.#frameStart !== undefined) this.#frameStart = (this.#frameStart + rest).slice(0, 15);
    const id = /^\d+(?=[veu])/.exec(this.#frameStart ?? "");
    if (id) this.#listener.progress(Number(id[0]));
    else if (this.#held.length + this.#printed.length >= LONGEST_LINE) this.#endLine("");
  }

  /** Gives out a last line that has no ending. */
  end(): void {
    const text = this.#printed + this.#withoutPrompt(this.#held.replace(/\x02[-!]?(?:\d[^\x02]*)?$/, ""));
    this.#held = this.#printed = "";
    if (text) this.#listener.line(fromUtf8(text));
  }

  #endLine(last: string): void {
    const line = (this.#held + last).replace(/\r$/, "");
    this.#held = "";
    this.#frameStart = undefined;
    const mark = line.lastIndexOf(MARK);
    const starts = line.endsWith(`${MARK}!`);
    const frame = mark < 0 ? undefined : parseFrame(line.slice(mark + 1));
    const text = this.#printed + this.#withoutPrompt(starts || frame ? line.slice(0, mark) : line);
    this.#printed = starts || frame ? text : "";
    if (starts) {
      this.#running = true;
      this.#listener.started();
    } else if (!frame) this.#listener.line(fromUtf8(text));
    else {
      if (frame.id > 0) this.#running = false;
      this.#listener.frame(frame);
    }
  }

  #withoutPrompt(text: string): string {
    const erased = text.lastIndexOf(ERASE_LINE);
    // Before it prints from a timer, the console wipes its prompt. What a port printed behind that is kept.
    const [before, after] = erased < 0 ? [text, ""] : [text.slice(0, erased), text.slice(erased)];
    const kept = this.#running ? before : before.replace(/^>/, "");
    return (kept + after).replace(/\r\x1b\[J(?:>(?=\r\x1b))?|\x1b\[(?:\?7l|[A-DJ])/g, "");
  }
}
