import type { QuickJSWASMModule } from "quickjs-emscripten-core";
import { ConsoleReader } from "../console/console-reader.js";
import { InputBuffer, type InputCounts } from "../console/input-buffer.js";
import { Terminal } from "../console/terminal.js";
import type { Alarm, Scheduler } from "../link/scheduler.js";
import type { Model } from "../model.js";
import { banner } from "./banner.js";
import { ConsolePort } from "./console-port.js";
import { ErrorFlags } from "./error-flags.js";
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

/** Code that keeps making work for itself lets the host go on after this many turns, or this long. */
const MOST_TURNS = 400;
const LONGEST_WORK_MS = 20;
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
  readonly #reader: ConsoleReader;
  readonly #errorFlags = new ErrorFlags();
  /** They take turns, so that none can starve another. Each says whether it did anything. */
  readonly #tasks: ((now: number) => boolean)[] = [
    (now) => this.#readInput(now),
    () => this.#runEvents(),
    (now) => this.#runTimer(now),
    (now) => !this.#input.size && this.#idle(now),
  ];
  #turn = 0;
  #interpreter: Interpreter;
  /** What ran last, while it may still be running. */
  #running: "command" | DeviceTimer | undefined;
  #restart: { loads: boolean; file: string | undefined } | undefined;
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
    this.#reader = new ConsoleReader(this.#terminal, model);
    this.#interpreter = this.#newInterpreter();
  }

  /** Runs the boot code, the first time, and says whether the device is still on. */
  boot(): boolean {
    if (!this.#hasBooted) this.#run("load");
    this.#hasBooted = true;
    return !this.#isOff;
  }

  receive(bytes: string): void {
    if (this.#port.isOnLink) this.#reader.notice(bytes);
    if (!this.#input.push(bytes)) this.#errorFlags.raise("FIFO_FULL");
    this.work();
  }

  setConnected(isConnected: boolean): void {
    if (this.#model.hasRadio) {
      this.#input.clear();
      if (isConnected && this.#model.release >= 14) this.#terminal.line = "";
      this.#port.follow(isConnected);
      this.#interpreter.queue("connection", [isConnected]);
    }
    this.work();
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
    const deadline = this.#scheduler.hostNow() + LONGEST_WORK_MS;
    let hasMore = false;
    for (let turns = 0, idleTurns = 0; idleTurns < this.#tasks.length && this.#settle(); turns++) {
      // Input is always read, as a slow host must not make the buffer overflow.
      hasMore = !this.#input.size && (turns > MOST_TURNS || this.#scheduler.hostNow() > deadline);
      if (hasMore) break;
      const task = this.#tasks[this.#turn++ % this.#tasks.length];
      idleTurns = task?.(now) ? 0 : idleTurns + 1;
      if (idleTurns === this.#tasks.length) this.#turn = 0;
    }
    if (this.#isOff) return;
    this.#alarm.set(this.#nextTime(now, hasMore));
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
    const next = Math.min(this.#interpreter.timers.next()?.due ?? Infinity, this.#reader.deadline);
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
      if (!this.#reader.hasCtrlC) return false;
      this.#processor.interrupt();
      this.#radio.truncate(this.#model.outputBytes);
      this.#reportInterrupt(this.#running);
      this.#interpreter.hasEvents = true;
      this.#reader.hasCtrlC = false;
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
      this.#errorFlags.raise("CALLBACK");
    }
    this.#terminal.print("Execution Interrupted during event processing.\n");
  }

  #readInput(now: number): boolean {
    if (!this.#input.size) return false;
    if (!this.#port.isOnLink) {
      this.#run("data", this.#input.shift(this.#input.size));
      return true;
    }
    if (!this.#restart) this.#terminal.showPrompt();
    const read = this.#reader.read(this.#input, now);
    if (read === "outOfMemory") this.#errorFlags.raise("LOW_MEMORY", "MEMORY");
    else if (read && "type" in read) this.#run("packet", read.type, read.payload);
    else if (read) {
      this.#running = "command";
      this.#run("command", read.command);
    }
    return true;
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
    this.#reader.expirePacket(now);
    if (this.#reader.hasCtrlC && this.#reader.deadline === Infinity) {
      this.#reader.hasCtrlC = false;
      const victim = this.#interpreter.timers.next(
        ({ id, period = Infinity }) => id > 0 && period <= FRAGILE_PERIOD_MS,
      );
      if (victim && this.#model.release < 14) this.#reportInterrupt(victim);
      terminal.clearLine();
    }
    const news = this.#errorFlags.takeNews();
    if (news) terminal.print(news);
    terminal.showPrompt();
    return false;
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
    this.#errorFlags.raise("LOW_MEMORY", "MEMORY");
  }

  #reset(loads: boolean, file: string | undefined): void {
    this.#run("kill");
    if (this.#isOff) return;
    this.#processor.interrupt();
    this.#interpreter.dispose();
    this.#restart = undefined;
    this.#errorFlags.take();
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
        takeErrorFlags: () => this.#errorFlags.take(),
      },
    });
  }
}
