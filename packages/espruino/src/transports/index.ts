export { bluetooth } from "./bluetooth/bluetooth.js";
export type { BluetoothOptions } from "./bluetooth/options.js";
export type { BluetoothTransport } from "./bluetooth/uart-transport.js";
export type { FlowOptions } from "./flow-options.js";
export type { SerialOptions } from "./serial/serial-options.js";
export type { WebSerialApi, WebSerialFilter, WebSerialOptions, WebSerialPort } from "./serial/web-serial-types.js";
export { webSerial } from "./serial/web-serial.js";
export type { Connection, OpenOptions, Transport } from "./transport.js";
