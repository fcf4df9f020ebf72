import { badArgument, checkOptions } from "@ir/core/operator";
import { checkExclusive } from "../check-exclusive.js";
import { chooserError, missingApiError, type Api } from "../chooser-error.js";
import { connectError } from "../connect-error.js";
import { openLink } from "../open-link.js";
import type { Transport } from "../transport.js";
import { portConnection } from "./port-connection.js";
import { checkSerial, SERIAL_ADVICE } from "./serial-options.js";
import type { WebSerialApi, WebSerialOptions, WebSerialPort } from "./web-serial-types.js";

/** The browser's default of 255 bytes overruns while the page is busy. */
const BUFFER_SIZE = 65_536;

/**
 * A paced transport over Web Serial; its first `open` shows the chooser, and so needs a click.
 * @example
 * button.onclick = async () => {
 *   const device = await connect(webSerial({ baudRate: 115_200 }));
 * };
 */
export function webSerial(options?: WebSerialOptions): Transport {
  const api: Api = { caller: "webSerial", name: "Serial" };
  const checked = checkOptions(api.caller, options);
  const { baudRate, flow } = checkSerial(api.caller, checked);
  const { filters, serial: given } = checked;
  let { port } = checked;
  if (filters !== undefined && !Array.isArray(filters)) throw badArgument(api.caller, "filters", "an array", filters);
  if (port !== undefined && typeof port?.open !== "function")
    throw badArgument(api.caller, "port", "a SerialPort", port);
  if (given !== undefined && typeof given?.requestPort !== "function") {
    throw badArgument(api.caller, "serial", "an implementation of Web Serial", given);
  }
  checkExclusive(api.caller, checked, ["filters", "port"]);

  let closed: Promise<void> | undefined;
  /** The ports that were present beside this one, and so are other devices. */
  let neighbours: WebSerialPort[] | undefined;

  const choose = async (serial: WebSerialApi | undefined): Promise<WebSerialPort> => {
    if (!serial) throw missingApiError(api);
    try {
      return await serial.requestPort(filters?.length ? { filters: filters.slice() } : {});
    } catch (error) {
      throw chooserError(api, error);
    }
  };

  return {
    open: (openOptions) =>
      openLink(openOptions, async (signal) => {
        const serial = given ?? (globalThis.navigator as { serial?: WebSerialApi } | undefined)?.serial;
        const chosen = port ?? (await choose(serial));
        signal?.throwIfAborted();
        port = chosen;
        try {
          await closed;
          const present = (await serial?.getPorts()) ?? [];
          const current = (neighbours && replugged(chosen, present, neighbours)) ?? chosen;
          signal?.throwIfAborted();
          await current.open({ baudRate, bufferSize: BUFFER_SIZE });
          [port, neighbours] = [current, present];
          return portConnection(current, flow, (closing) => {
            closed = closing;
          });
        } catch (error) {
          throw connectError(api.caller, error, SERIAL_ADVICE);
        }
      }),
  };
}

/** A USB device that is plugged in again has a new port: the only newcomer with the identity of the one that left. */
function replugged(
  old: WebSerialPort,
  present: WebSerialPort[],
  neighbours: WebSerialPort[],
): WebSerialPort | undefined {
  const { usbVendorId, usbProductId } = old.getInfo();
  if (usbVendorId === undefined || present.includes(old)) return undefined;
  const newcomers = present.filter((port) => {
    const info = port.getInfo();
    return !neighbours.includes(port) && info.usbVendorId === usbVendorId && info.usbProductId === usbProductId;
  });
  return newcomers.length === 1 ? newcomers[0] : undefined;
}
