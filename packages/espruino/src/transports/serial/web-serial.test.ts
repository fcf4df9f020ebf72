import { webSerial } from "@ir/espruino";
import { flush, settle, useFakeClock, wait } from "@ir/testing";
import { afterEach, describe, expect, it, vi } from "vitest";
import { bytes, listen, pattern, text } from "../test-support/wire.js";

/** A port on the runtime's own web streams, which refuses what the Web Serial specification refuses. */
function fakePort(info = { usbVendorId: 1, usbProductId: 2 }) {
  const port = {
    readable: null,
    writable: null,
    unplugged: false,
    written: [],
    onWrite: () => {},
    onDrain: () => {},
    getInfo: () => info,
    open: vi.fn(async () => {
      if (port.unplugged) throw new DOMException("Failed to open serial port.", "NetworkError");
      if (port.readable) throw new DOMException("The port is already open.", "InvalidStateError");
      port.readable = new ReadableStream({ start: (controller) => void (port.device = controller) });
      port.writable = new WritableStream({
        write: (chunk) => (port.written.push(chunk), port.onWrite(chunk)),
        close: () => port.onDrain(),
      });
    }),
    async close() {
      if (port.readable.locked || port.writable.locked) throw new TypeError("Cannot cancel a locked stream");
      port.readable = port.writable = null;
    },
    unplug() {
      port.unplugged = true;
      port.device.error(new DOMException("The device has been lost.", "NetworkError"));
    },
  };
  return port;
}

const fakeSerial = (ports) => ({
  requestPort: vi.fn(async () => ports[0]),
  getPorts: async () => ports.filter((port) => !port.unplugged),
});

afterEach(() => vi.useRealTimers());

describe("opening", () => {
  it("asks navigator.serial within the click, and only once", async () => {
    const port = fakePort();
    const serial = fakeSerial([port]);
    vi.stubGlobal("navigator", { serial });
    const transport = webSerial({ filters: [{ usbVendorId: 1 }] });
    const opening = transport.open();
    expect(serial.requestPort.mock.calls).toEqual([[{ filters: [{ usbVendorId: 1 }] }]]);
    void (await opening).close();
    await transport.open();
    expect(serial.requestPort).toHaveBeenCalledOnce();
    expect(port.open.mock.calls).toMatchObject([[{ baudRate: 9600 }], [{ baudRate: 9600 }]]);
  });

  it("follows a board that is plugged in again, and never takes its twin", async () => {
    const [first, twin, other, again] = [fakePort(), fakePort(), fakePort({ usbVendorId: 9 }), fakePort()];
    const ports = [first, twin];
    const transport = webSerial({ serial: fakeSerial(ports) });
    const heard = listen(await transport.open());
    first.unplug();
    expect(await heard.ending).toMatchObject({ code: "DISCONNECTED", cause: { name: "NetworkError" } });
    ports.push(other);
    await expect(transport.open()).rejects.toMatchObject({ code: "CONNECT_FAILED" });
    ports.push(again);
    await (await transport.open()).write(bytes("a"));
    expect([twin, other, again].map((port) => text(port.written))).toEqual(["", "", "a"]);
  });

  it("closes a port that opens after an abort", async () => {
    const [port, aborter] = [fakePort(), new AbortController()];
    const open = port.open.getMockImplementation();
    port.open.mockImplementation(() => (aborter.abort("left"), open()));
    await expect(webSerial({ port }).open({ signal: aborter.signal })).rejects.toBe("left");
    await flush();
    expect(port.readable).toBeNull();
  });

  it("names a missing API, a cancelled chooser and bad options", async () => {
    await expect(webSerial().open()).rejects.toMatchObject({ code: "UNSUPPORTED" });
    const requestPort = () => Promise.reject(new DOMException("No port selected by the user.", "NotFoundError"));
    await expect(webSerial({ serial: { requestPort } }).open()).rejects.toMatchObject({ code: "CANCELLED" });
    expect(() => webSerial({ port: fakePort(), filters: [] })).toThrow(/filters and port contradict/);
    for (const [name, value] of Object.entries({ baudRate: 0, filters: {}, port: "COM3", serial: {}, xonXoff: 1 })) {
      expect(() => webSerial({ [name]: value })).toThrow(`webSerial: ${name} must be`);
    }
  });
});

describe("the link", () => {
  /** Sends 20 kB to a console that takes 12 bytes a millisecond, and says how full its buffer got. */
  async function fullestBuffer(options) {
    useFakeClock();
    const port = fakePort();
    let [level, fullest, last] = [0, 0, performance.now()];
    port.onWrite = (chunk) => {
      level = Math.max(0, level - 12 * (performance.now() - last)) + chunk.length;
      [fullest, last] = [Math.max(fullest, level), performance.now()];
    };
    const start = performance.now();
    await settle((await webSerial({ port, ...options }).open()).write(pattern(20_000)));
    expect(text(port.written)).toBe(text([pattern(20_000)]));
    return { fullest, ms: performance.now() - start };
  }

  it("is paced at the baud rate, so that a console without flow control does not overflow", async () => {
    const { fullest, ms } = await fullestBuffer({ baudRate: 115_200 });
    expect(fullest).toBeLessThanOrEqual(128);
    expect(ms).toBeCloseTo(20_000 / 11.52, -2);
    expect((await fullestBuffer({ bytesPerSecond: Infinity })).fullest).toBeGreaterThan(1024);
  });

  it("delivers what was read and obeys XOFF", async () => {
    useFakeClock();
    const port = fakePort();
    const connection = await webSerial({ port }).open();
    const heard = listen(connection);
    port.device.enqueue(bytes("a\x13\xff"));
    await flush();
    const written = connection.write(bytes("b"));
    await vi.advanceTimersByTimeAsync(5000);
    expect([heard.text, text(port.written)]).toEqual(["a\xff", ""]);
    port.device.enqueue(bytes("\x11"));
    await written;
    expect(text(port.written)).toBe("b");
  });

  it.each([
    ["drains", () => wait(30), 30],
    ["hangs", () => new Promise(() => {}), 1000],
  ])("closes a port that %s", async (_, onDrain, expectedMs) => {
    useFakeClock();
    const port = Object.assign(fakePort(), { onDrain });
    const connection = await webSerial({ port }).open();
    const [heard, start] = [listen(connection), performance.now()];
    await settle(connection.close());
    expect([await heard.ending, port.readable, performance.now() - start]).toEqual(["end", null, expectedMs]);
  });
});
