export { nodeBluetooth, type NodeBluetoothOptions } from "./node-bluetooth.js";
export { nodeStreams, type NodeStreamsOptions } from "./node-streams.js";
export { serialPort } from "./serial-port.js";
