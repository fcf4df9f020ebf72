import type { QuickJSWASMModule } from "quickjs-emscripten-core";
import { InputBuffer, type InputCounts } from "../console/input-buffer.js";
import { LineEditor } from "../console/line-editor.js";
import { PacketReader } from "../console/packet-reader.js";
import { Terminal } from "../console/terminal.js";
import type { Alarm, Scheduler } from "../link/scheduler.js";
import { BLOCK_BYTES, type Model } from "../model.js";
import { banner } from "./banner.js";
import { ConsolePort } from "./console-port.js";
import type { Hardware } from "./hardware.js";
import { Interpreter } from "./interpreter.js";
import { Processor } from "./processor.js";
import type { DeviceTimer } from "./timers.js";

/** The device's end of the link. */
export interface Radio {
  /** How many bytes wait to be sent. */
  backlog(): number;
  write(bytes: string): void;
  writeUrgent(bytes: string): void;
  /** Drops what waits beyond this many bytes. */
  truncate(length: number): void;
  /** The device ends the connection; after a reboot it has to be started afresh. */
  hangUp(isReboot: boolean): void;
}

const NAK = "\x15";
/** Code that keeps making work for itself lets the clock move on after this many turns. */
const TURNS_AT_ONCE = 200;
/** Before 2v14, Ctrl-C is apt to land in an interval that is this short. */
const FRAGILE_PERIOD_MS = 100;

/** A running board, from power on to power off: the loop that feeds the console, events and timers to its code. */
export class Device {
  readonly #input: InputBuffer;
  readonly #engine: QuickJSWASMModule;
  readonly #model: Model;
  readonly #hardware: Hardware;
  readonly #scheduler: Scheduler;
  readonly #radio: Radio;
  readonly #alarm: Alarm;
  readonly #processor: Processor;
  readonly #terminal: Terminal;
  readonly #port: ConsolePort;
  readonly #editor: LineEditor;
  readonly #errorFlags = new Set<string>();
  #newErrorFlags: string[] = [];
  #interpreter: Interpreter;
  #packet: PacketReader | undefined;
  /** What ran last, while it may still be running. */
  #running: "command" | DeviceTimer | undefined;
  #restart: { loads: boolean; file: string | undefined } | undefined;
  #hasCtrlC = false;
  #stalledUntil = -Infinity;
  #epoch: number;
  #hasBooted = false;
  #hangUp: { isReboot: boolean } | undefined;
  #isOff = false;

  constructor(
    engine: QuickJSWASMModule,
    model: Model,
    hardware: Hardware,
    scheduler: Scheduler,
    radio: Radio,
    counts: InputCounts,
  ) {
    this.#engine = engine;
    this.#model = model;
    this.#hardware = hardware;
    this.#scheduler = scheduler;
    this.#radio = radio;
    this.#alarm = scheduler.alarm(() => this.work());
    this.#epoch = Date.now() - scheduler.now();
    this.#input = new InputBuffer(
      model.inputBytes,
      counts,
      model.hasRadio ? (byte) => radio.writeUrgent(byte) : undefined,
    );
    this.#processor = new Processor(scheduler, (bytes) => radio.write(bytes));
    this.#terminal = new Terminal((bytes) => {
      if (this.#port.isOnLink) this.#processor.transmit(bytes);
    });
    this.#port = new ConsolePort(this.#terminal, model);
    this.#editor = new LineEditor(this.#terminal, model);
    this.#interpreter = this.#newInterpreter();
  }

  /** Runs the boot code, the first time, and says whether the device is still on. */
  boot(): boolean {
    if (!this.#hasBooted) this.#run("load");
    this.#hasBooted = true;
    return !this.#isOff;
  }

  receive(bytes: string): void {
    if (bytes.includes("\x03") && this.#port.isOnLink && !this.#packet) this.#hasCtrlC = true;
    if (!this.#input.push(bytes)) this.#raise("FIFO_FULL");
    this.work();
  }

  setConnected(isConnected: boolean): void {
    if (!this.#model.hasRadio) {
      this.work();
      return;
    }
    this.#input.clear();
    if (isConnected && this.#model.release >= 14) this.#terminal.line = "";
    this.#port.follow(isConnected);
    this.notify(
      "emit",
      "NRF",
      isConnected ? "connect" : "disconnect",
      isConnected ? '"00:00:00:00:00:00 public"' : "19",
    );
  }

  /** Tells the firmware of something outside, once it is free. */
  notify(entry: string, ...args: unknown[]): void {
    this.#interpreter.queue(entry, args);
    this.work();
  }

  /** Prints as a program's timer does, which needs the device to be free. */
  chatter(bytes: string): void {
    if (!this.#isFree()) return;
    this.#terminal.print(`${bytes}\n`);
    this.work();
  }

  stall(durationMs: number): void {
    this.#stalledUntil = this.#scheduler.now() + durationMs;
    this.work();
  }

  powerOff(): void {
    this.#isOff = true;
    this.#alarm.remove();
    this.#hardware.highPins.clear();
  }

  /** Does all that can be done now, and sets the alarm for what cannot. */
  work(): void {
    if (this.#isOff) return;
    const now = this.#scheduler.now();
    let turns = 0;
    while (this.#settle() && turns < TURNS_AT_ONCE) {
      if (this.#input.size) this.#readInput();
      else if (this.#runEvents() || this.#runTimer(now) || this.#idle(now)) turns++;
      else break;
    }
    if (this.#isOff) return;
    this.#alarm.set(this.#nextTime(now, turns === TURNS_AT_ONCE));
    if (this.#hangUp && now >= this.#processor.busyUntil) {
      this.#hangUp = undefined;
      this.#radio.hangUp(false);
    }
  }

  #nextTime(now: number, hasMore: boolean): number {
    if (now < this.#stalledUntil) return this.#stalledUntil;
    if (now < this.#processor.busyUntil) return this.#processor.nextTime;
    // The link says when there is room again.
    if (!this.#isFree()) return Infinity;
    if (hasMore) return this.#scheduler.hostNow() + 1;
    const next = Math.min(this.#interpreter.timers.next()?.due ?? Infinity, this.#packet?.deadline ?? Infinity);
    // Timers that take longer than their period must not keep the model ever further behind the host.
    return Math.max(next, this.#scheduler.hostNow());
  }

  #isFree(): boolean {
    const now = this.#scheduler.now();
    const isBusy = now < this.#stalledUntil || now < this.#processor.busyUntil;
    return !this.#isOff && !isBusy && this.#radio.backlog() <= this.#model.outputBytes;
  }

  /** Brings the last run to its end, by time or by Ctrl-C, and says whether the device can start on something else. */
  #settle(): boolean {
    const now = this.#scheduler.now();
    if (now < this.#stalledUntil) return false;
    this.#processor.release();
    if (now < this.#processor.busyUntil) {
      if (!this.#hasCtrlC) return false;
      this.#processor.interrupt();
      this.#radio.truncate(this.#model.outputBytes);
      this.#reportInterrupt(this.#running);
      this.#hasCtrlC = false;
    }
    if (this.#running === "command") this.#terminal.isLineSilent = false;
    this.#running = undefined;
    return this.#isFree();
  }

  #reportInterrupt(running: "command" | DeviceTimer | undefined): void {
    if (running === "command") {
      this.#terminal.print("Execution Interrupted\n");
      return;
    }
    if (running?.period !== undefined && running.id > 0) {
      this.#interpreter.timers.delete(running.id);
      this.#terminal.print("ERROR: Ctrl-C while processing interval - removing it.\n");
      this.#raise("CALLBACK");
    }
    this.#terminal.print("Execution Interrupted during event processing.\n");
  }

  /** Reads up to the end of one command or packet. */
  #readInput(): void {
    if (!this.#port.isOnLink) {
      this.#run("data", this.#input.shift(this.#input.size));
      return;
    }
    if (!this.#restart) this.#terminal.showPrompt();
    while (this.#input.size) {
      const byte = this.#input.shift();
      if (this.#packet) {
        if (byte === "\x03") this.#hasCtrlC = false;
        const packet = this.#packet.push(byte);
        if (!packet) continue;
        this.#packet = undefined;
        this.#run("packet", packet.type, packet.payload);
        return;
      }
      const typed = this.#editor.type(byte);
      if (typed === "packet") {
        this.#packet = new PacketReader(this.#scheduler.now() + (this.#model.release === 25 ? 1000 : 5000));
        if (!this.#terminal.line) this.#terminal.isLineSilent = false;
      } else if (typed) {
        this.#running = "command";
        this.#run("command", typed.command);
        return;
      } else if (this.#terminal.line.length > this.#model.blocks * BLOCK_BYTES) {
        this.#terminal.line = this.#terminal.line.slice(0, -1);
        this.#raise("LOW_MEMORY", "MEMORY");
      }
    }
  }

  #runEvents(): boolean {
    if (!this.#interpreter.hasEvents) return false;
    this.#run("events", this.#interpreter.takeQueued());
    return true;
  }

  #runTimer(now: number): boolean {
    const timer = this.#interpreter.timers.next();
    if (!timer || timer.due > now) return false;
    this.#interpreter.timers.advance(timer, now);
    this.#running = timer;
    this.#run("timer", timer.id);
    return true;
  }

  /** What the firmware does once its input has run dry. Says whether that may have made more work. */
  #idle(now: number): boolean {
    const terminal = this.#terminal;
    if (this.#restart) {
      this.#reset(this.#restart.loads, this.#restart.file);
      return true;
    }
    if (this.#packet && now >= this.#packet.deadline) {
      this.#packet = undefined;
      terminal.write(NAK);
    }
    if (this.#hasCtrlC && !this.#packet) {
      this.#hasCtrlC = false;
      const victim = this.#interpreter.timers.next(
        ({ id, period = Infinity }) => id > 0 && period <= FRAGILE_PERIOD_MS,
      );
      if (victim && this.#model.release < 14) this.#reportInterrupt(victim);
      terminal.clearLine();
    }
    if (this.#newErrorFlags.length) terminal.print(`New interpreter error: ${this.#newErrorFlags.join()}\n`);
    this.#newErrorFlags = [];
    terminal.showPrompt();
    return false;
  }

  #raise(...flags: string[]): void {
    this.#newErrorFlags.push(...flags.filter((flag) => !this.#errorFlags.has(flag)));
    for (const flag of flags) this.#errorFlags.add(flag);
  }

  #run(entry: string, ...args: unknown[]): void {
    const ending = this.#interpreter.run(entry, ...args);
    if (ending === "crashed" || this.#hangUp?.isReboot) {
      this.#radio.hangUp(true);
      return;
    }
    if (ending === "abandoned") this.#terminal.hidePrompt();
    if (ending !== "outOfMemory") return;
    this.#terminal.print("Execution Interrupted\n");
    this.#raise("LOW_MEMORY", "MEMORY");
  }

  #reset(loads: boolean, file: string | undefined): void {
    this.#run("kill");
    if (this.#isOff) return;
    this.#processor.interrupt();
    this.#interpreter.dispose();
    this.#restart = undefined;
    this.#errorFlags.clear();
    this.#hardware.highPins.clear();
    this.#interpreter = this.#newInterpreter();
    Object.assign(this.#terminal, { line: "", isEchoOff: false, isLineSilent: false, isPromptHidden: true });
    if (loads) this.#run("load", file);
    else this.#terminal.write(banner(this.#model.version));
  }

  #newInterpreter(): Interpreter {
    return new Interpreter(this.#engine, {
      model: this.#model,
      hardware: this.#hardware,
      terminal: this.#terminal,
      port: this.#port,
      processor: this.#processor,
      natives: {
        now: () => this.#epoch + this.#processor.readClock(),
        setTime: (time = 0) => (this.#epoch = time - this.#processor.time),
        restart: (loads: boolean, file?: string) => (this.#restart = { loads, file }),
        hangUp: (isReboot: boolean) => (this.#hangUp = { isReboot }),
        takeErrorFlags: () => {
          const flags = [...this.#errorFlags];
          this.#errorFlags.clear();
          return flags;
        },
      },
    });
  }
}
