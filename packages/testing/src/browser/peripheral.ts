/** The device to emulate. Its callbacks stand for the firmware. */
export interface PeripheralOptions {
  /** Default: `"Puck.js 1a2b"`. */
  name?: string;
  /** Notifications are cut to three bytes less. Default: 23. */
  mtu?: number;
  /** With false, the device has no UART. */
  uart?: boolean;
  /** Whether the UART is advertised. Default: as `uart`. */
  advertisesUart?: boolean;
  /** Advertised data, by company identifier. */
  manufacturerData?: Record<number, Uint8Array>;
  /** The page has subscribed. It waits for a returned promise. */
  onConnect?: () => unknown;
  /** The subscribed page has written. A write with a response waits for a returned promise, and fails with it. */
  onWrite?: (bytes: Uint8Array) => unknown;
  /** Either side has ended a connection that `onConnect` announced. */
  onDisconnect?: () => unknown;
}

/** An emulated device with a Nordic UART, and the user in front of the chooser. */
export interface Peripheral {
  /** What the user does when the chooser opens. `"select"`, the default, waits until the device is listed. */
  chooser: "select" | "cancel" | "wait";
  /** What becomes of attempts to connect. Default: `"accept"`. */
  connections: "accept" | "refuse" | "hang";
  /** How many choosers have opened, and whether the last one listed the device. */
  readonly prompts: { count: number; listed: boolean };
  /** Every write so far. The emulation has no MTU, so a test checks the sizes. */
  readonly writes: { bytes: Uint8Array; withResponse: boolean }[];
  /** Whether the page is connected and subscribed. */
  readonly connected: boolean;
  /** Sends bytes to the page, in call order. As on a device, they are thrown away unless it is subscribed. */
  notify(bytes: Uint8Array): Promise<void>;
  /** Cuts the link from the device's side. The page can connect again. */
  disconnect(): Promise<void>;
  /** How often the page began a GATT operation while another was running, which the emulation allows. */
  overlaps(): Promise<number>;
  /** Ends the emulation, and throws if any of its own steps failed. Call it before closing or reusing the page. */
  close(): Promise<void>;
}
