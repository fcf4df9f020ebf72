/** What the console shows: the prompt, the line being typed, and output, which has to step around both. */
export class Terminal {
  /** The input so far, over several lines while a bracket is open. */
  line = "";
  /** Set by `echo(0)`. */
  isEchoOff = false;
  /** Set by 0x10, for one command. */
  isLineSilent = false;
  /** Whether the prompt and the line have to be drawn again. */
  isPromptHidden = false;
  readonly #transmit: (bytes: string) => void;

  constructor(transmit: (bytes: string) => void) {
    this.#transmit = transmit;
  }

  get echoes(): boolean {
    return !this.isEchoOff && !this.isLineSilent;
  }

  /** Sends at the cursor, with each LF as CR LF. */
  write(text: string): void {
    this.#transmit(text.replaceAll("\n", "\r\n"));
  }

  /** Sends in place of the prompt, as `print` does. */
  print(text: string): void {
    this.hidePrompt();
    this.write(text);
  }

  /** Sends only if typing can be seen. */
  echo(text: string): void {
    if (this.echoes && !this.isPromptHidden) this.write(text);
  }

  hidePrompt(): void {
    if (this.isPromptHidden) return;
    if (this.echoes) {
      const rows = this.line.split("\n");
      const left = (rows.at(-1) ?? "").length;
      this.write(`${"\x1b[D".repeat(left)}${"\x1b[A".repeat(rows.length - 1)}\r\x1b[J`);
    }
    this.isPromptHidden = true;
  }

  showPrompt(): void {
    if (!this.isPromptHidden) return;
    this.isPromptHidden = false;
    this.echo(`>${this.line.replaceAll("\n", "\n:")}`);
  }

  clearLine(): void {
    if (!this.line) return;
    this.hidePrompt();
    this.line = "";
  }
}
