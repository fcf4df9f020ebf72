import { spawn } from "node:child_process";
import { Socket } from "node:net";
import { bluetooth, webSerial, type Transport } from "@ir/espruino";
import { nodeBluetooth, nodeStreams, serialPort } from "@ir/espruino/node";
import { expectTypeOf } from "vitest";
import { Bluetooth } from "webbluetooth";

declare const request: RequestDeviceOptions;
declare const device: BluetoothDevice;
declare const command: string;
const [child, socket] = [spawn(command), new Socket()];

expectTypeOf([
  bluetooth(request),
  bluetooth({ device }),
  bluetooth({ bluetooth: navigator.bluetooth }),
  bluetooth({ bluetooth: new Bluetooth() }),
  webSerial({ filters: [{ usbVendorId: 1 }] }),
  nodeStreams({ input: child.stdout, output: child.stdin }),
  nodeStreams({ input: socket, output: socket }),
  serialPort("COM3"),
  nodeBluetooth({ accept: ({ id }) => id === "" }),
]).toExtend<Transport[]>();
expectTypeOf(bluetooth().device).toEqualTypeOf<BluetoothDevice | undefined>();

// @ts-expect-error Services are a list.
bluetooth({ filters: [{ services: "battery_service" }] });
