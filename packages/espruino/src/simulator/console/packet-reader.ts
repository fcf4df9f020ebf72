/** A whole packet: the top three bits of its header, and its payload. */
export interface Packet {
  type: number;
  payload: string;
}

const LENGTH_BITS = 13;

/** Collects the bytes that follow 0x10 0x01. */
export class PacketReader {
  /** When the packet is given up. */
  readonly deadline: number;
  #bytes = "";
  #header = Infinity;

  constructor(deadline: number) {
    this.deadline = deadline;
  }

  push(byte: string): Packet | undefined {
    this.#bytes += byte;
    if (this.#bytes.length === 2) this.#header = (this.#bytes.charCodeAt(0) << 8) | this.#bytes.charCodeAt(1);
    if (this.#bytes.length !== 2 + (this.#header % 2 ** LENGTH_BITS)) return undefined;
    return { type: this.#header >> LENGTH_BITS, payload: this.#bytes.slice(2) };
  }
}
