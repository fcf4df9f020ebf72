import { wait } from "@ir/testing";
import { describeInChromium, emulateBluetooth, launchChromium } from "@ir/testing/browser";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { serveLibrary } from "../test-support/serve-library.js";
import { bytes, pattern as patternBytes, until } from "../test-support/wire.js";

// Functions given to `evaluate` run in the page, where these are globals.
declare const ir, app;

/** As an array, which can be handed to the page. */
const pattern = (length) => [...patternBytes(length)];

/** The page's app: the button opens the transport, and `outcome` is `"open"` or the error's code. */
function startApp(options) {
  const app = (globalThis.app = { transport: ir.bluetooth(options), received: "" });
  const read = async () => {
    for await (const chunk of app.connection.incoming) app.received += String.fromCharCode(...chunk);
  };
  app.nameOf = (error) => error.code || error.name;
  app.open = () => {
    app.aborter = new AbortController();
    return (app.outcome = app.transport.open({ signal: app.aborter.signal }).then((connection) => {
      app.connection = connection;
      app.ending = read().then(() => "end", app.nameOf);
      return "open";
    }, app.nameOf));
  };
  app.write = (list) => app.connection.write(Uint8Array.from(list)).then(() => "sent", app.nameOf);
  document.querySelector("button").onclick = app.open;
}

describeInChromium("bluetooth in Chromium", () => {
  let browser, server, page, peripheral, pageErrors;

  beforeAll(async () => {
    const args = ["--host-resolver-rules=MAP insecure.test 127.0.0.1", "--no-proxy-server"];
    [browser, server] = await Promise.all([launchChromium({ args }), serveLibrary()]);
    page = await browser.newPage();
    page.on("pageerror", (error) => pageErrors.push(error));
  }, 60_000);
  afterAll(async () => {
    server?.close();
    await browser?.close();
  }, 60_000);
  afterEach(async () => {
    await peripheral.close();
    if (pageErrors.length > 0) throw pageErrors[0];
  }, 60_000);

  async function load(options = {}, device = {}, url = `http://localhost:${server.port}/`) {
    pageErrors = [];
    peripheral = await emulateBluetooth(page, device);
    await page.goto(url);
    await page.evaluate(startApp, options);
  }
  const click = () => page.click("button").then(() => page.evaluate(() => app.outcome));
  const write = (list) => page.evaluate((list) => app.write(list), list);
  const serialOutcome = () => page.evaluate(() => ir.webSerial().open().catch(app.nameOf));
  const written = () => peripheral.writes.flatMap((write) => [...write.bytes]);
  const sizes = () => peripheral.writes.map((write) => write.bytes.length);

  it("carries every byte value out in 20-byte writes, one at a time", async () => {
    await load();
    expect(await click()).toBe("open");
    const data = pattern(1000);
    const pieces = [data.slice(0, 500), data.slice(500, 600), data.slice(600)];
    await page.evaluate((pieces) => Promise.all(pieces.map(app.write)), pieces);
    await until(() => expect(written()).toEqual(data));
    expect(new Set(sizes())).toEqual(new Set([20]));
    expect(peripheral.writes.filter((write) => write.withResponse)).toHaveLength(4);
    expect(await peripheral.overlaps()).toBe(0);
    expect(await page.evaluate(() => app.transport.device.name)).toBe("Puck.js 1a2b");
  });

  it("would notice overlapping operations", async () => {
    await load();
    await click();
    await page.evaluate(() => {
      const { gatt } = app.transport.device;
      return Promise.all([gatt.connect(), gatt.connect()]).then(() => {});
    });
    expect(await peripheral.overlaps()).toBe(1);
  });

  it("receives every byte value but XON and XOFF", async () => {
    await load();
    await click();
    await peripheral.notify(Uint8Array.from(pattern(256)));
    const expected = pattern(256).filter((byte) => byte !== 0x11 && byte !== 0x13);
    expect(await page.evaluate(() => app.received)).toBe(String.fromCharCode(...expected));
  });

  it("writes as much as a notification has held, until the next connection", async () => {
    await load({}, { mtu: 131 });
    await click();
    await peripheral.notify(bytes("x".repeat(200)));
    await write(pattern(300));
    await page.evaluate(() => app.connection.close().then(app.open));
    await write(pattern(30));
    await until(() => expect(sizes()).toEqual([128, 128, 44, 20, 10]));
  });

  it("stops at XOFF and goes on at XON", async () => {
    const onWrite = () => peripheral.writes.length === 12 && peripheral.notify(bytes("a\x13b"));
    await load({ xoffTimeoutMs: Infinity }, { onWrite });
    await click();
    const sent = write(pattern(1000));
    // What the browser had already queued still arrives, and is far less than the device has room for.
    await until(() => expect(written()).toHaveLength(240));
    await wait(200);
    expect(written()).toHaveLength(240);
    await peripheral.notify(bytes("c\x11d"));
    expect(await sent).toBe("sent");
    await until(() => expect(written()).toEqual(pattern(1000)));
    expect(await page.evaluate(() => app.received)).toBe("abcd");
  });

  it("goes on when no XON comes", async () => {
    await load({ xoffTimeoutMs: 100 });
    await click();
    await peripheral.notify(bytes("\x13"));
    expect(await write([1])).toBe("sent");
  });

  it("fails a write that is cut off, and reconnects without a chooser", async () => {
    await load({}, { onWrite: () => peripheral.writes.length === 12 && peripheral.disconnect() });
    await click();
    expect(await write(pattern(1000))).toBe("DISCONNECTED");
    expect(await page.evaluate(() => app.ending)).toBe("DISCONNECTED");
    expect(await page.evaluate(() => app.open())).toBe("open");
    expect(await write([7])).toBe("sent");
    await peripheral.notify(bytes("back"));
    expect(await page.evaluate(() => app.received)).toBe("back");
    await until(() => expect(written()).toEqual([...pattern(240), 7]));
    expect(peripheral.prompts.count).toBe(1);
  });

  it("disconnects on close, and delivers each byte once after opening again", async () => {
    await load();
    await click();
    await write([1]);
    await page.evaluate(() => app.connection.close());
    expect(await page.evaluate(async () => [await app.ending, app.transport.device.gatt.connected])).toEqual([
      "end",
      false,
    ]);
    await until(() => expect(peripheral.connected).toBe(false));
    expect(await page.evaluate(() => app.open())).toBe("open");
    await peripheral.notify(bytes("once"));
    expect(await page.evaluate(() => app.received)).toBe("once");
    expect(await peripheral.overlaps()).toBe(0);
  });

  it("loses the link when the device refuses a write", async () => {
    await load({}, { onWrite: () => Promise.reject(new Error("refused")) });
    await click();
    expect(await write(pattern(300))).toBe("DISCONNECTED");
    await until(() => expect(peripheral.connected).toBe(false));
  });

  it("reports a cancelled chooser, and offers it again", async () => {
    await load();
    peripheral.chooser = "cancel";
    expect(await click()).toBe("CANCELLED");
    peripheral.chooser = "select";
    expect(await click()).toBe("open");
  });

  it("can be aborted while the chooser is open", async () => {
    await load();
    peripheral.chooser = "wait";
    await page.click("button");
    await until(() => expect(peripheral.prompts.count).toBe(1));
    expect(await page.evaluate(() => (app.aborter.abort({ name: "left" }), app.outcome))).toBe("left");
  });

  it("can be aborted while connecting", async () => {
    await load();
    peripheral.connections = "hang";
    await page.click("button");
    await page.waitForFunction(() => app.transport.device);
    expect(await page.evaluate(() => (app.aborter.abort({ name: "left" }), app.outcome))).toBe("left");
    expect(await page.evaluate(() => app.transport.device.gatt.connected)).toBe(false);
  });

  it("reports a refused connection, and tries the same device again", async () => {
    await load();
    peripheral.connections = "refuse";
    expect(await click()).toBe("CONNECT_FAILED");
    peripheral.connections = "accept";
    expect(await click()).toBe("open");
    expect(peripheral.prompts.count).toBe(1);
  });

  it("reports a device without the UART, lets go of it and offers the chooser again", async () => {
    await load({}, { uart: false });
    expect(await click()).toBe("NO_UART");
    peripheral.chooser = "cancel";
    expect(await click()).toBe("CANCELLED");
  });

  it("reports a missing gesture", async () => {
    await load();
    // Whatever `evaluate` runs counts as a gesture, so the page has to try on its own.
    const [message] = await Promise.all([
      page.waitForEvent("console", (message) => message.type() === "log"),
      page.goto(`http://127.0.0.1:${server.port}/eager`),
    ]);
    expect(message.text()).toBe("NO_GESTURE");
  });

  it("reports an insecure page, as webSerial does", async () => {
    await load({}, {}, `http://insecure.test:${server.port}/`);
    expect(await click()).toBe("INSECURE_CONTEXT");
    expect(await serialOutcome()).toBe("INSECURE_CONTEXT");
  });

  it("reports a page whose policy forbids it, as webSerial does", async () => {
    await load({}, {}, `http://localhost:${server.port}/forbidden`);
    expect(await click()).toBe("BLOCKED");
    expect(await serialOutcome()).toBe("BLOCKED");
  });

  it("takes a chosen device, but not one that is in use", async () => {
    await load();
    await click();
    await page.evaluate(() => void (app.transport = ir.bluetooth({ device: app.transport.device })));
    expect(await page.evaluate(() => app.open())).toBe("IN_USE");
    expect(await write([1])).toBe("sent");
    expect(await page.evaluate(() => (app.connection.close(), app.open()))).toBe("open");
    expect(await write([2])).toBe("sent");
    expect(peripheral.prompts.count).toBe(1);
  });

  const unlisted = { name: "Kettle", advertisesUart: false };
  const espruinoData = { filters: [{ manufacturerData: [{ companyIdentifier: 0x590 }] }] };
  it.each([
    ["a board by its name", {}, { name: "Bangle.js 0f0f", advertisesUart: false }],
    ["a renamed board by its service", {}, { name: "Kettle" }],
    ["name", { name: "Kettle" }, unlisted],
    ["namePrefix", { namePrefix: "Ket", optionalServices: ["battery_service"] }, unlisted],
    ["acceptAllDevices", { acceptAllDevices: true, optionalManufacturerData: [0x590] }, unlisted],
    ["manufacturer data", espruinoData, { ...unlisted, manufacturerData: { 0x590: bytes("x") } }],
  ])("offers %s", async (_, options, device) => {
    await load(options, device);
    expect(await click()).toBe("open");
  });

  it.each([
    ["other devices", {}, unlisted],
    ["another name", { namePrefix: "Bangle.js" }, {}],
    ["what is excluded", { exclusionFilters: [{ namePrefix: "Puck.js" }] }, {}],
  ])("does not offer %s", async (_, options, device) => {
    await load(options, device);
    await page.click("button");
    await until(() => expect(peripheral.prompts.count).toBe(1));
    await wait(200);
    expect(peripheral.prompts.listed).toBe(false);
  });
});
