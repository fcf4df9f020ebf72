/** Text collected from many small chunks. A string grown by `+=` would keep a node for each, many times its size. */
export class HeldText {
  length = 0;
  #joined = "";
  #pieces: string[] = [];

  add(text: string): void {
    this.length += text.length;
    if (this.#pieces.push(text) < 512) return;
    this.#joined += this.#pieces.join("");
    this.#pieces = [];
  }

  /** Gives all that is held, and holds it no longer. */
  take(): string {
    if (this.length === 0) return "";
    const text = this.#joined + this.#pieces.join("");
    this.length = 0;
    this.#joined = "";
    this.#pieces = [];
    return text;
  }
}
