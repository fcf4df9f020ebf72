import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serialPort } from "@ir/espruino/node";
import { wait } from "@ir/testing";
import { findProgram } from "@ir/testing/browser";
import { afterEach, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { bytes, listen, pattern, text, until } from "../transports/test-support/wire.js";

const socat = findProgram("socat");
let folder, path;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "ir-serial-"));
  path = join(folder, "tty");
});
afterEach(() => rmSync(folder, { recursive: true }));

/** Makes a pseudo-terminal at `path`, and gives its far end. */
async function plugIn() {
  const program = spawn(socat, [`pty,link=${path},raw,echo=0`, "stdio"], { stdio: ["pipe", "pipe", "ignore"] });
  const exit = once(program, "exit");
  const unplug = () => (program.kill(), exit);
  onTestFinished(unplug);
  const received = [];
  program.stdout.on("data", (chunk) => received.push(chunk));
  await until(() => expect(existsSync(path)).toBe(true));
  return { received: () => text(received), print: (data) => program.stdin.write(data), unplug };
}

async function open(transport) {
  const connection = await transport.open();
  onTestFinished(() => connection.close());
  return connection;
}

describe.skipIf(!socat)(`over a pseudo-terminal${socat ? "" : " (skipped: socat is not on PATH)"}`, () => {
  it("carries every byte value both ways, no faster than the baud rate", async () => {
    const board = await plugIn();
    const connection = await open(serialPort(path, { baudRate: 115_200, xonXoff: false }));
    const [heard, start] = [listen(connection), performance.now()];
    board.print(pattern(3000));
    await connection.write(pattern(3000));
    expect(performance.now() - start).toBeGreaterThan(240);
    await until(() => expect([board.received(), heard.text]).toEqual([text([pattern(3000)]), text([pattern(3000)])]));
  });

  it("obeys XOFF and XON", async () => {
    const board = await plugIn();
    const connection = await open(serialPort(path, { xoffTimeoutMs: Infinity }));
    const heard = listen(connection);
    board.print("a\x13b");
    await until(() => expect(heard.text).toBe("ab"));
    const written = connection.write(bytes("held"));
    await wait(100);
    expect(board.received()).toBe("");
    board.print("\x11");
    await written;
    await until(() => expect(board.received()).toBe("held"));
  });

  it("holds the port until it is closed, with the last write sent", async () => {
    const board = await plugIn();
    const transport = serialPort(path);
    const first = await open(transport);
    await expect(serialPort(path).open()).rejects.toMatchObject({ code: "CONNECT_FAILED" });
    await first.write(bytes("one "));
    void first.close();
    await until(() => expect(board.received()).toBe("one "));
    await (await open(transport)).write(bytes("two"));
    await until(() => expect(board.received()).toBe("one two"));
  });

  it("reports unplugging, and opens again once the board is back", async () => {
    const board = await plugIn();
    const transport = serialPort(path);
    const connection = await open(transport);
    const heard = listen(connection);
    const written = connection.write(pattern(100_000)).catch((error) => error);
    await board.unplug();
    expect([await written, await heard.ending]).toMatchObject([{ code: "DISCONNECTED" }, { code: "DISCONNECTED" }]);
    const again = await plugIn();
    await (await open(transport)).write(bytes("back"));
    await until(() => expect(again.received()).toBe("back"));
  });

  it("reports unplugging while idle", async () => {
    const board = await plugIn();
    const heard = listen(await open(serialPort(path)));
    board.print("a");
    await until(() => expect(heard.text).toBe("a"));
    await board.unplug();
    expect(await heard.ending).toMatchObject({ code: "DISCONNECTED" });
  });
});

it("names a port that does not exist", async () => {
  const message = expect.stringContaining(path);
  await expect(serialPort(path).open()).rejects.toMatchObject({ code: "CONNECT_FAILED", message });
});
