import { bluetooth } from "@ir/espruino";
import { flush, settle, useFakeClock, wait } from "@ir/testing";
import { afterEach, describe, expect, it, vi } from "vitest";
import { bytes, listen, pattern } from "../test-support/wire.js";

// What Chromium's emulation cannot show: exact arguments, other implementations, and a radio that misbehaves.

const UART = "6e400001-b5a3-f393-e0a9-e50e24dcca9e";

function fakeRadio() {
  const writer = {
    properties: { write: true, writeWithoutResponse: true },
    writeValueWithResponse: vi.fn(async () => {}),
    writeValueWithoutResponse: vi.fn(async () => {}),
  };
  const notifier = Object.assign(new EventTarget(), {
    startNotifications: vi.fn(async () => {}),
    stopNotifications: vi.fn(async () => {}),
  });
  const service = { getCharacteristic: async (uuid) => (uuid.startsWith("6e400002") ? writer : notifier) };
  const gatt = {
    connected: false,
    connect: vi.fn(async () => void (gatt.connected = true)),
    disconnect: vi.fn(() => (gatt.connected = false)),
    getPrimaryService: vi.fn(async () => service),
  };
  const device = Object.assign(new EventTarget(), { gatt });
  const notify = (value) => Object.assign(notifier, { value }).dispatchEvent(new Event("characteristicvaluechanged"));
  return { device, gatt, writer, notifier, notify, requestDevice: vi.fn(async () => device) };
}

afterEach(() => vi.useRealTimers());

describe("choosing", () => {
  async function requestFor(options) {
    const radio = fakeRadio();
    const transport = bluetooth({ ...options, bluetooth: radio });
    expect(radio.requestDevice).not.toHaveBeenCalled();
    const opening = transport.open();
    // No await has come between, so a click would still count.
    const [request] = radio.requestDevice.mock.calls[0];
    await opening;
    return request;
  }

  it("offers the boards and the service by default", async () => {
    const { filters, ...rest } = await requestFor({});
    const boards = ["Puck.js", "Bangle.js", "Pixl.js", "Jolt.js", "MDBT42Q", "Espruino"];
    expect(filters).toEqual(
      expect.arrayContaining([...boards.map((namePrefix) => ({ namePrefix })), { services: [UART] }]),
    );
    expect(rest).toStrictEqual({ optionalServices: [UART] });
  });

  it("passes on every option of requestDevice, and adds the UART", async () => {
    const options = Object.freeze({
      filters: [{ services: [0x180f], serviceData: [{ service: 0x180f, dataPrefix: bytes("a"), mask: bytes("b") }] }],
      exclusionFilters: [{ name: "Puck.js dead" }],
      optionalServices: Object.freeze(["battery_service"]),
      optionalManufacturerData: [0x590],
    });
    expect(await requestFor(options)).toStrictEqual({ ...options, optionalServices: ["battery_service", UART] });
    const all = { acceptAllDevices: true, optionalServices: [UART] };
    expect(await requestFor({ ...all, exclusionFilters: undefined })).toStrictEqual(all);
  });

  it.each([
    { name: "a", namePrefix: "b" },
    { namePrefix: "a", filters: [{ name: "b" }] },
    { acceptAllDevices: true, filters: [{ name: "b" }] },
    { acceptAllDevices: true, exclusionFilters: [{ name: "b" }] },
    { device: fakeRadio().device, name: "a" },
    { device: fakeRadio().device, optionalServices: [1] },
  ])("refuses contradictory options at the call: %#", (options) => {
    const error = expect.objectContaining({ name: "TypeError", code: "CONFLICTING_OPTIONS" });
    expect(() => bluetooth(options)).toThrow(error);
    for (const name of Object.keys(options)) expect(() => bluetooth(options)).toThrow(name);
  });

  it.each(
    Object.entries({
      name: 1,
      namePrefix: "",
      filters: [],
      optionalServices: "battery_service",
      acceptAllDevices: "yes",
      device: {},
      bluetooth: null,
      bytesPerSecond: 0,
      xoffTimeoutMs: NaN,
    }),
  )("refuses a bad %s at the call", (name, value) => {
    expect(() => bluetooth({ [name]: value })).toThrow(new RegExp(`^bluetooth: ${name}\\S* must be`));
  });

  it("says where to go without Web Bluetooth", async () => {
    const message = expect.stringContaining("@ir/espruino/node");
    await expect(bluetooth().open()).rejects.toMatchObject({ code: "UNSUPPORTED", message });
  });

  it.each([
    ["Web Bluetooth API globally disabled.", "UNSUPPORTED"],
    ["Bluetooth adapter not available.", "NO_ADAPTER"],
  ])("does not take %j for a cancelled chooser", async (message, code) => {
    const requestDevice = () => Promise.reject(new DOMException(message, "NotFoundError"));
    await expect(bluetooth({ bluetooth: { requestDevice } }).open()).rejects.toMatchObject({ code });
  });
});

describe("aborting", () => {
  const reason = new Error("left");

  it("opens no chooser when already aborted", async () => {
    const radio = fakeRadio();
    await expect(bluetooth({ bluetooth: radio }).open({ signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    expect(radio.requestDevice).not.toHaveBeenCalled();
  });

  it.each([
    ["requestDevice", (radio) => radio],
    ["connect", (radio) => radio.gatt],
    ["getPrimaryService", (radio) => radio.gatt],
    ["startNotifications", (radio) => radio.notifier],
  ])("rejects at once during %s, and leaves nothing connected when that goes on to succeed", async (step, ownerOf) => {
    const radio = fakeRadio();
    const mock = ownerOf(radio)[step];
    const real = mock.getMockImplementation();
    let proceed;
    mock.mockImplementationOnce(() => new Promise((resolve) => (proceed = resolve)).then(real));
    const [transport, aborter] = [bluetooth({ bluetooth: radio }), new AbortController()];
    const opening = transport.open({ signal: aborter.signal });
    await flush();
    aborter.abort(reason);
    await expect(opening).rejects.toBe(reason);
    proceed();
    await flush();
    expect(radio.gatt.connected).toBe(false);
    await transport.open();
    expect(radio.gatt.connected).toBe(true);
  });

  it("does not let an abandoned attempt cut off the next", async () => {
    const { device, gatt } = fakeRadio();
    let proceed;
    gatt.connect.mockImplementationOnce(() => new Promise((resolve) => (proceed = resolve)));
    const [transport, aborter] = [bluetooth({ device }), new AbortController()];
    const abandoned = transport.open({ signal: aborter.signal });
    await flush();
    aborter.abort(reason);
    await expect(abandoned).rejects.toBe(reason);
    await transport.open();
    proceed();
    await flush();
    expect(gatt.connected).toBe(true);
  });

  it("has no effect once open", async () => {
    const [{ device, gatt }, aborter] = [fakeRadio(), new AbortController()];
    await bluetooth({ device }).open({ signal: aborter.signal });
    aborter.abort();
    await flush();
    expect(gatt.connected).toBe(true);
  });
});

describe("the link", () => {
  it("keeps what is notified while subscribing, from a buffer that is used again", async () => {
    const { device, notifier, notify } = fakeRadio();
    const buffer = bytes("..ab..");
    notifier.startNotifications.mockImplementation(async () => notify(new DataView(buffer.buffer, 2, 2)));
    const connection = await bluetooth({ device }).open();
    buffer.fill(0);
    await connection.close();
    const heard = listen(connection);
    expect([await heard.ending, heard.text]).toEqual(["end", "ab"]);
  });

  it.each([20, 50, 128, 244, 600])("asks for a response within 256 bytes, after a notification of %i", async (size) => {
    const { device, writer, notify } = fakeRadio();
    const runs = [0];
    const add = (packet) => (runs[runs.length - 1] += packet.length);
    writer.writeValueWithoutResponse.mockImplementation(async (packet) => add(packet));
    writer.writeValueWithResponse.mockImplementation(async (packet) => (add(packet), runs.push(0)));
    const connection = await bluetooth({ device }).open();
    notify(new DataView(new ArrayBuffer(size)));
    for (const length of [3000, 1, 100, 7, 120, 900, 13, 500]) await connection.write(pattern(length));
    expect(Math.max(...runs)).toBeLessThanOrEqual(256);
    expect(runs.reduce((sum, run) => sum + run)).toBe(4641);
  });

  it("falls back on writeValue", async () => {
    const { device, writer } = fakeRadio();
    Object.assign(writer, { writeValueWithoutResponse: undefined, writeValue: vi.fn(async () => {}) });
    await (await bluetooth({ device }).open()).write(bytes("a"));
    expect(writer.writeValue.mock.calls).toEqual([[bytes("a")]]);
  });

  it("waits out the page's own GATT operation, but not for ever", async () => {
    useFakeClock();
    const { device, writer } = fakeRadio();
    const busy = new DOMException("GATT operation already in progress.", "NetworkError");
    const connection = await bluetooth({ device }).open();
    writer.writeValueWithoutResponse.mockRejectedValueOnce(busy);
    const first = connection.write(bytes("a"));
    await vi.advanceTimersByTimeAsync(20);
    await first;
    expect(writer.writeValueWithoutResponse.mock.calls).toEqual([[bytes("a")], [bytes("a")]]);
    writer.writeValueWithoutResponse.mockRejectedValue(busy);
    await expect(settle(connection.write(bytes("b")))).rejects.toMatchObject({ code: "DISCONNECTED", cause: busy });
  });

  it.each([
    ["answers", () => wait(30), 30],
    ["hangs", () => new Promise(() => {}), 1000],
  ])("lets queued writes arrive before it disconnects from a device that %s", async (_, stop, expectedMs) => {
    useFakeClock();
    const { device, gatt, notifier } = fakeRadio();
    notifier.stopNotifications.mockImplementation(stop);
    const connection = await bluetooth({ device }).open();
    await connection.write(bytes("a"));
    const start = performance.now();
    await settle(connection.close());
    expect([performance.now() - start, gatt.connected, vi.getTimerCount()]).toEqual([expectedMs, false, 0]);
  });
});
