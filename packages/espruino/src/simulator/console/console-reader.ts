import { BLOCK_BYTES, type Model } from "../model.js";
import type { InputBuffer } from "./input-buffer.js";
import { LineEditor } from "./line-editor.js";
import { PacketReader, type Packet } from "./packet-reader.js";
import type { Terminal } from "./terminal.js";

const CTRL_C = "\x03";
const NAK = "\x15";

/** Takes commands and packets from the input, and notices Ctrl-C, which does not wait its turn. */
export class ConsoleReader {
  hasCtrlC = false;
  readonly #terminal: Terminal;
  readonly #model: Model;
  readonly #editor: LineEditor;
  #packet: PacketReader | undefined;

  constructor(terminal: Terminal, model: Model) {
    this.#terminal = terminal;
    this.#model = model;
    this.#editor = new LineEditor(terminal, model);
  }

  /** When an unfinished packet is given up. */
  get deadline(): number {
    return this.#packet?.deadline ?? Infinity;
  }

  /** Looks at bytes as they arrive, before they are buffered. */
  notice(bytes: string): void {
    this.hasCtrlC ||= !this.#packet && bytes.includes(CTRL_C);
  }

  /** Reads up to the end of one command or packet, or of the input. */
  read(input: InputBuffer, now: number): { command: string } | Packet | "outOfMemory" | undefined {
    const terminal = this.#terminal;
    while (input.size) {
      const byte = input.shift();
      if (this.#packet) {
        if (byte === CTRL_C) this.hasCtrlC = false;
        const packet = this.#packet.push(byte);
        if (!packet) continue;
        this.#packet = undefined;
        return packet;
      }
      const typed = this.#editor.type(byte);
      if (typeof typed === "object") return typed;
      if (typed === "packet") {
        this.#packet = new PacketReader(now + (this.#model.release === 25 ? 1000 : 5000));
        if (!terminal.line) terminal.isLineSilent = false;
      } else if (terminal.line.length > this.#model.blocks * BLOCK_BYTES) {
        terminal.line = terminal.line.slice(0, -1);
        return "outOfMemory";
      }
    }
    return undefined;
  }

  expirePacket(now: number): void {
    if (now < this.deadline) return;
    this.#packet = undefined;
    this.#terminal.write(NAK);
  }
}
