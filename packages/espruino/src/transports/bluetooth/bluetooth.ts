import { checkOptions, checkType } from "@ir/core/operator";
import { chooserError, missingApiError, type Api } from "../chooser-error.js";
import { boardFilters, requestOptions, type BluetoothOptions } from "./options.js";
import { uartTransport, type BluetoothTransport } from "./uart-transport.js";
import { UART_SERVICE } from "./uart.js";

/**
 * A transport over Web Bluetooth and the Nordic UART; its first `open` shows the chooser, and so needs a click.
 * @example
 * button.onclick = async () => {
 *   const device = await connect(bluetooth({ namePrefix: "Bangle.js" }));
 * };
 */
export function bluetooth(options?: BluetoothOptions): BluetoothTransport {
  const api: Api = { caller: "bluetooth", name: "Bluetooth" };
  const checked = checkOptions(api.caller, options);
  const request = requestOptions(api.caller, checked, [...boardFilters(), { services: [UART_SERVICE] }]);
  const given = checked.bluetooth;
  if (given !== undefined) checkType(api.caller, "bluetooth.requestDevice", given?.requestDevice, "function");
  return uartTransport(api.caller, checked, async () => {
    const implementation = given ?? globalThis.navigator?.bluetooth;
    if (!implementation) throw missingApiError(api);
    try {
      return await implementation.requestDevice(request);
    } catch (error) {
      throw chooserError(api, error);
    }
  });
}
