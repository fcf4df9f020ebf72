/// <reference lib="dom" preserve="true" />
/// <reference types="web-bluetooth" preserve="true" />
import { badArgument, checkType } from "@ir/core/operator";
import { checkExclusive } from "../check-exclusive.js";
import type { FlowOptions } from "../flow-options.js";
import { UART_SERVICE } from "./uart.js";

/** Options of `bluetooth`. Give at most one of `name`, `namePrefix`, `filters`, `acceptAllDevices` and `device`. */
export interface BluetoothOptions extends FlowOptions {
  /** Offers only the device with exactly this name, such as `"Puck.js 1a2b"`. */
  name?: string | undefined;
  /** Offers only devices whose name starts with this, such as `"Bangle.js"`. */
  namePrefix?: string | undefined;
  /** Offers devices that match any of these. Default: the names of Espruino boards, and the UART service. */
  filters?: readonly BluetoothLEScanFilter[] | undefined;
  /** Hides devices that match any of these. */
  exclusionFilters?: readonly BluetoothLEScanFilter[] | undefined;
  /** Offers every device in range. */
  acceptAllDevices?: boolean | undefined;
  /** Other services that the page may use. The UART is always added. */
  optionalServices?: readonly BluetoothServiceUUID[] | undefined;
  /** The company identifiers whose advertised data the page may read. */
  optionalManufacturerData?: readonly number[] | undefined;
  /** A device that is already chosen, with access to the UART service. No chooser opens, and no click is needed. */
  device?: BluetoothDevice | undefined;
  /** Another implementation of Web Bluetooth. Default: `navigator.bluetooth`. */
  bluetooth?: Pick<Bluetooth, "requestDevice"> | undefined;
}

const PREFIXES = [
  "Puck.js",
  "Bangle.js",
  "Pixl.js",
  "Jolt.js",
  "MDBT42Q",
  "Espruino",
  "RuuviTag",
  "iTracker",
  "Thingy",
];

/** A filter for each board's default name. */
export const boardFilters = (): BluetoothLEScanFilter[] => PREFIXES.map((namePrefix) => ({ namePrefix }));

/** Checks the options and turns them into those of `requestDevice`. */
export function requestOptions(
  caller: string,
  options: BluetoothOptions,
  defaultFilters: BluetoothLEScanFilter[],
): RequestDeviceOptions {
  const { name, namePrefix, filters, exclusionFilters, acceptAllDevices = false, device } = options;
  const { optionalServices = [], optionalManufacturerData } = options;
  for (const [option, value] of Object.entries({ name, namePrefix })) {
    if (value !== undefined && (typeof value !== "string" || !value)) {
      throw badArgument(caller, option, "a string that is not empty", value, "string");
    }
  }
  for (const [option, list] of Object.entries({
    filters,
    exclusionFilters,
    optionalServices,
    optionalManufacturerData,
  })) {
    if (list !== undefined && !Array.isArray(list)) throw badArgument(caller, option, "an array", list);
  }
  if (filters?.length === 0) throw badArgument(caller, "filters", "at least one filter", filters, "object");
  if (device !== undefined && typeof device?.gatt?.connect !== "function") {
    throw badArgument(caller, "device", "a BluetoothDevice", device);
  }
  checkType(caller, "acceptAllDevices", acceptAllDevices, "boolean");
  checkExclusive(caller, options, ["name", "namePrefix", "filters", "acceptAllDevices", "device"]);
  checkExclusive(caller, options, ["exclusionFilters", "acceptAllDevices", "device"]);
  // Access is granted in the chooser, so these would do nothing for a chosen device.
  checkExclusive(caller, options, ["optionalServices", "device"]);
  checkExclusive(caller, options, ["optionalManufacturerData", "device"]);

  const offered = name ? [{ name }] : namePrefix ? [{ namePrefix }] : [...(filters ?? defaultFilters)];
  return {
    ...(acceptAllDevices ? { acceptAllDevices } : { filters: offered }),
    ...(exclusionFilters?.length && { exclusionFilters }),
    optionalServices: [...new Set([...optionalServices, UART_SERVICE])],
    ...(optionalManufacturerData && { optionalManufacturerData: [...optionalManufacturerData] }),
  };
}
