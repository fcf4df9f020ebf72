import type { SerialOptions } from "./serial-options.js";

/** The USB identity of a port. */
export interface WebSerialFilter {
  usbVendorId?: number | undefined;
  usbProductId?: number | undefined;
}

/** The part of Web Serial's `SerialPort` that `webSerial` uses. */
export interface WebSerialPort {
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
  open(options: { baudRate: number; bufferSize?: number }): Promise<void>;
  close(): Promise<void>;
  getInfo(): WebSerialFilter;
}

/** The part of `navigator.serial` that `webSerial` uses. */
export interface WebSerialApi {
  requestPort(options?: { filters?: WebSerialFilter[] }): Promise<WebSerialPort>;
  getPorts(): Promise<WebSerialPort[]>;
}

/** Options of `webSerial`. */
export interface WebSerialOptions extends SerialOptions {
  /** Offers only ports that match one of these. Default: every port. */
  filters?: readonly WebSerialFilter[] | undefined;
  /** A port that is already chosen and not open. No chooser opens, and no click is needed. */
  port?: WebSerialPort | undefined;
  /** Another implementation of Web Serial. Default: `navigator.serial`. */
  serial?: WebSerialApi | undefined;
}
