const XON = "\x11";
const XOFF = "\x13";

/** The bytes that were dropped, and the times that XOFF was sent. */
export interface InputCounts {
  overflows: number;
  pauses: number;
}

/** The device's receive buffer, which drops what does not fit, and may ask the host to pause before that. */
export class InputBuffer {
  readonly #counts: InputCounts;
  readonly #capacity: number;
  readonly #signal: ((byte: string) => void) | undefined;
  #bytes = "";
  #isPaused = false;

  constructor(capacity: number, counts: InputCounts, signal: ((byte: string) => void) | undefined) {
    this.#capacity = capacity;
    this.#counts = counts;
    this.#signal = signal;
  }

  get size(): number {
    return this.#bytes.length;
  }

  /** Says whether all of it fitted. */
  push(bytes: string): boolean {
    const kept = bytes.slice(0, this.#capacity - this.size);
    this.#bytes += kept;
    this.#counts.overflows += bytes.length - kept.length;
    if (this.#signal && !this.#isPaused && this.size > (this.#capacity * 3) / 8) {
      this.#isPaused = true;
      this.#counts.pauses++;
      this.#signal(XOFF);
    }
    return kept.length === bytes.length;
  }

  shift(count = 1): string {
    const bytes = this.#bytes.slice(0, count);
    this.#bytes = this.#bytes.slice(count);
    if (this.#isPaused && this.size < (this.#capacity * 2) / 8) {
      this.#isPaused = false;
      this.#signal?.(XON);
    }
    return bytes;
  }

  clear(): void {
    this.#bytes = "";
    this.#isPaused = false;
  }
}
