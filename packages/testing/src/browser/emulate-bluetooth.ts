import type { Browser, CDPSession, Page } from "playwright-core";
import { cutEvery } from "../arbitraries.js";
import { spyOnGatt, type SpiedPage } from "./gatt-spy.js";
import type { Peripheral, PeripheralOptions } from "./peripheral.js";

const address = "09:09:09:09:09:09";
const uartUuid = (part: number): string => `6e40000${part}-b5a3-f393-e0a9-e50e24dcca9e`;
const SUBSCRIPTION_DESCRIPTOR = "00002902-0000-1000-8000-00805f9b34fb";
const [SUCCESS, FAILURE] = [0, 1];

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");

/**
 * Gives Chromium an adapter and one device, through DevTools. Call it before the page is loaded. The adapter belongs to
 * the whole browser, so a browser has one emulation at a time.
 */
export async function emulateBluetooth(page: Page, options: PeripheralOptions = {}): Promise<Peripheral> {
  const { name = "Puck.js 1a2b", mtu = 23, uart = true, advertisesUart = uart, manufacturerData = {} } = options;
  const radio = await (page.context().browser() as Browser).newBrowserCDPSession();
  const tab = await page.context().newCDPSession(page);
  const failures: unknown[] = [];
  const inBackground = (step: Promise<unknown>): void => void step.catch((error: unknown) => failures.push(error));
  /** The present connection, with the notifications and operations that wait in it. */
  let link: { outbox: Uint8Array[]; unanswered: Set<(code: number) => void> } | undefined;
  let notifying = Promise.resolve();

  async function endLink(): Promise<void> {
    const ending = link;
    link = undefined;
    if (!ending) return;
    for (const answer of ending.unanswered) answer(FAILURE);
    await options.onDisconnect?.();
  }

  const peripheral: Peripheral = {
    chooser: "select",
    connections: "accept",
    prompts: { count: 0, listed: false },
    writes: [],
    get connected() {
      return link !== undefined;
    },
    notify(bytes) {
      const current = link;
      current?.outbox.push(...cutEvery(new Uint8Array(bytes), mtu - 3));
      return (notifying = notifying.then(async () => {
        while (current && link === current && current.outbox.length > 0) {
          // A read fails when the link or the page has gone, and the bytes are lost as they would be on the air.
          await page.evaluate(readNotifications, current.outbox.length).catch(() => (current.outbox = []));
        }
      }));
    },
    async disconnect() {
      if (!link) return;
      // With an operation unanswered, the emulation would never tell the page of the disconnection.
      const holding = page.evaluate(() => (globalThis as unknown as SpiedPage).gattSpy.hold());
      const ended = endLink();
      await holding;
      // This removes the services too.
      await radio.send("BluetoothEmulation.simulateGATTDisconnection", { address });
      if (uart) await addUart(radio);
      await page.evaluate(() => (globalThis as unknown as SpiedPage).gattSpy.release?.());
      await ended;
    },
    overlaps: () => page.evaluate(() => (globalThis as unknown as SpiedPage).gattSpy.overlaps),
    async close() {
      const [failed, ended] = [[...failures], endLink()];
      await radio.send("BluetoothEmulation.disable");
      await Promise.all([ended, radio.detach(), tab.detach()]);
      if (failed.length > 0) throw new AggregateError(failed, `The Bluetooth emulation failed: ${String(failed[0])}`);
    },
  };

  radio.on("BluetoothEmulation.gattOperationReceived", ({ type }) => {
    const outcome = type === "connection" ? peripheral.connections : "accept";
    if (outcome === "hang") return;
    const code = outcome === "accept" ? SUCCESS : FAILURE;
    inBackground(radio.send("BluetoothEmulation.simulateGATTOperationResponse", { address, type, code }));
  });

  radio.on("BluetoothEmulation.characteristicOperationReceived", ({ characteristicId, type, data, writeType }) => {
    const withResponse = writeType !== "write-without-response";
    const bytes = new Uint8Array(Buffer.from(data ?? "", "base64"));
    if (type === "write") peripheral.writes.push({ bytes, withResponse });
    if (type === "subscribe-to-notifications") link ??= { outbox: [], unanswered: new Set() };
    const current = link;
    const answer = (code: number): void => {
      // Chromium does not wait for a write without a response, and would take an answer as that of the next write.
      if (!withResponse || (current && !current.unanswered.delete(answer))) return;
      const value = type === "read" && code === SUCCESS && { data: base64(current?.outbox.shift() ?? bytes) };
      const response = { characteristicId, type, code, ...value };
      inBackground(
        radio.send("BluetoothEmulation.simulateCharacteristicOperationResponse", response).catch((error: unknown) => {
          // A characteristic goes with its link.
          if (link && link === current) throw error;
        }),
      );
    };
    const perform = async (): Promise<void> => {
      if (type === "subscribe-to-notifications") await options.onConnect?.();
      if (type === "write") await options.onWrite?.(bytes);
    };
    if (current) {
      if (withResponse) current.unanswered.add(answer);
      perform().then(
        () => answer(SUCCESS),
        () => answer(FAILURE),
      );
    } else answer(type === "unsubscribe-from-notifications" ? SUCCESS : FAILURE);
  });

  // The event comes again whenever the list changes, and a prompt takes one answer.
  const prompts = new Map<string, { answered: boolean }>();
  tab.on("DeviceAccess.deviceRequestPrompted", ({ id, devices: [device] }) => {
    const prompt = prompts.get(id) ?? { answered: false };
    Object.assign(peripheral.prompts, { count: prompts.set(id, prompt).size, listed: device !== undefined });
    if (prompt.answered) return;
    if (peripheral.chooser === "cancel") inBackground(tab.send("DeviceAccess.cancelPrompt", { id }));
    else if (peripheral.chooser === "select" && device) {
      inBackground(tab.send("DeviceAccess.selectPrompt", { id, deviceId: device.id }));
    } else return;
    prompt.answered = true;
  });

  // These end with the session, unlike Playwright's own, so that a page can serve one emulation after another.
  tab.on("Runtime.bindingCalled", () => inBackground(endLink()));
  await Promise.all([
    tab.send("Page.enable"),
    tab.send("Runtime.enable"),
    tab.send("Runtime.addBinding", { name: "onGattDisconnected" }),
    tab.send("Page.addScriptToEvaluateOnNewDocument", { source: `(${String(spyOnGatt)})()` }),
    tab.send("DeviceAccess.enable"),
  ]);
  await radio.send("BluetoothEmulation.enable", { state: "powered-on", leSupported: true });
  await radio.send("BluetoothEmulation.simulatePreconnectedPeripheral", {
    address,
    name,
    manufacturerData: Object.entries(manufacturerData).map(([key, data]) => ({ key: Number(key), data: base64(data) })),
    knownServiceUuids: advertisesUart ? [uartUuid(1)] : [],
  });
  if (uart) await addUart(radio);
  return peripheral;
}

/** Runs in the page. No command sends a notification, but an answered read fires the same event. */
async function readNotifications(count: number): Promise<void> {
  const { notifier } = (globalThis as unknown as SpiedPage).gattSpy;
  for (let read = 0; read < count; read++) await notifier?.readValue();
}

async function addUart(radio: CDPSession): Promise<void> {
  const { serviceId } = await radio.send("BluetoothEmulation.addService", { address, serviceUuid: uartUuid(1) });
  const add = (part: number, properties: Record<string, boolean>): Promise<{ characteristicId: string }> =>
    radio.send("BluetoothEmulation.addCharacteristic", { serviceId, characteristicUuid: uartUuid(part), properties });
  await add(2, { write: true, writeWithoutResponse: true });
  const { characteristicId } = await add(3, { notify: true });
  await radio.send("BluetoothEmulation.addDescriptor", { characteristicId, descriptorUuid: SUBSCRIPTION_DESCRIPTOR });
}
