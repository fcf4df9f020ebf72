import type { Terminal } from "../console/terminal.js";
import type { Model } from "../model.js";

/** Where a board with a radio has its console while nothing is connected. */
const IDLE_PORT = "Serial1";

/** Which port has the console. Only one port, `link`, leads to the host. */
export class ConsolePort {
  readonly link: string;
  current: string | undefined;
  #isPinned = false;
  readonly #terminal: Terminal;

  constructor(terminal: Terminal, { hasRadio }: Model) {
    this.#terminal = terminal;
    this.link = hasRadio ? "Bluetooth" : "USB";
    this.current = hasRadio ? IDLE_PORT : this.link;
  }

  get isOnLink(): boolean {
    return this.current === this.link;
  }

  /** Announces the move on both ports. */
  move(port: string | undefined, isPinned: boolean): void {
    const { current } = this;
    const terminal = this.#terminal;
    this.#isPinned = isPinned;
    if (port === current) return;
    if (terminal.echoes) terminal.print(`-> ${port ?? "null"}\n`);
    this.current = port;
    if (terminal.echoes) terminal.write(`<- ${current ?? "null"}\n`);
  }

  /** The console follows a Bluetooth connection, unless it is pinned. */
  follow(isConnected: boolean): void {
    if (!this.#isPinned) this.move(isConnected ? this.link : IDLE_PORT, false);
  }
}
