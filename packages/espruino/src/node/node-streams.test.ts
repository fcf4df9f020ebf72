import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { PassThrough, Writable } from "node:stream";
import { nodeStreams } from "@ir/espruino/node";
import { wait } from "@ir/testing";
import { expect, it, onTestFinished } from "vitest";
import { bytes, listen, pattern, text, until } from "../transports/test-support/wire.js";

function child(script, options = {}) {
  const program = spawn(process.execPath, ["-e", script], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void program.kill());
  return { program, transport: nodeStreams({ input: program.stdout, output: program.stdin, ...options }) };
}

async function serve(onSocket) {
  const server = createServer(onSocket).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return connect(server.address().port, "127.0.0.1");
}

it("carries every byte value through a child, which ends when the link is closed", async () => {
  const { program, transport } = child("process.stdin.pipe(process.stdout)", { xonXoff: false });
  const exit = once(program, "exit");
  const connection = await transport.open();
  const heard = listen(connection);
  await connection.write(pattern(200_000));
  await until(() => expect(heard.text).toHaveLength(200_000));
  expect(heard.text === text([pattern(200_000)])).toBe(true);
  await connection.close();
  expect([await heard.ending, await exit]).toEqual(["end", [0, null]]);
  await expect(transport.open()).rejects.toMatchObject({ code: "STREAMS_CLOSED" });
});

it("gives a child's last words when it exits during a write", async () => {
  const connection = await child('process.stdout.write("x".repeat(300000))').transport.open();
  const heard = listen(connection);
  await expect(connection.write(pattern(5_000_000))).rejects.toMatchObject({ code: "DISCONNECTED" });
  expect([await heard.ending, heard.text.length]).toMatchObject([{ code: "DISCONNECTED" }, 300_000]);
});

it("works on a socket that is still connecting, and sends its last write before closing", async () => {
  let served;
  const received = new Promise((resolve) => (served = resolve));
  const socket = await serve((peer) => served(peer.toArray()));
  const connection = await nodeStreams({ input: socket, output: socket }).open();
  await connection.write(bytes("goodbye"));
  await connection.close();
  expect([text(await received), socket.destroyed]).toEqual(["goodbye", true]);
});

it("reports a socket that is reset", async () => {
  const socket = await serve((peer) => peer.once("data", () => peer.resetAndDestroy()));
  const connection = await nodeStreams({ input: socket, output: socket }).open();
  await connection.write(bytes("a"));
  expect(await listen(connection).ending).toMatchObject({ code: "DISCONNECTED", cause: { code: "ECONNRESET" } });
});

it("hears an XOFF during a write to a stream that never makes it wait", async () => {
  const input = new PassThrough();
  let sent = 0;
  const output = new Writable({
    write(chunk, _, done) {
      if (sent === 0) setImmediate(() => input.write("\x13"));
      sent += chunk.length;
      done();
    },
  });
  const written = (await nodeStreams({ input, output }).open()).write(pattern(5000));
  await wait(50);
  expect(sent).toBeLessThanOrEqual(256);
  input.write("\x11");
  await written;
  expect(sent).toBe(5000);
});

it("refuses an input that has been turned into text", async () => {
  const input = new PassThrough().setEncoding("utf8");
  const heard = listen(await nodeStreams({ input, output: new PassThrough() }).open());
  input.write("a");
  expect((await heard.ending).message).toMatch(/setEncoding/);
});
