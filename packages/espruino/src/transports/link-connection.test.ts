import { chunkings, collect, flush, seeded, settle, settlesAtOnce, useFakeClock, wait } from "@ir/testing";
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { checkFlow } from "./flow-options.js";
import { LinkConnection } from "./link-connection.js";

const XON = "\x11";
const XOFF = "\x13";
const bytes = (text) => Buffer.from(text, "latin1");
const text = (chunks) => Buffer.concat(chunks).toString("latin1");

function open(options = {}, send = async () => {}) {
  const start = performance.now();
  const sent = [];
  const link = {
    packetSize: 4,
    send: (packet) => (sent.push(`${text([packet])}@${performance.now() - start}`), send()),
    close: vi.fn(),
  };
  return { link, sent, connection: new LinkConnection(link, checkFlow("test", options)) };
}

beforeEach(useFakeClock);
afterEach(() => vi.useRealTimers());

describe("writing", () => {
  it("cuts writes into packets, in call order and one at a time", async () => {
    const { connection, sent } = open({}, () => wait(10));
    await settle(Promise.all(["abcdef", "", "gh"].map((piece) => connection.write(bytes(piece)))));
    expect(sent).toEqual(["abcd@0", "ef@10", "gh@20"]);
  });

  it("sends the bytes as they were at the call", async () => {
    const { connection, sent } = open();
    const buffer = bytes("abcdef");
    const written = connection.write(buffer);
    buffer.fill(0);
    await written;
    expect(sent).toEqual(["abcd@0", "ef@0"]);
  });

  it("paces across writes, and saves up no burst while idle", async () => {
    const { connection, sent } = open({ bytesPerSecond: 40 });
    await vi.advanceTimersByTimeAsync(5000);
    await settle(connection.write(bytes("abcdef")));
    await settle(connection.write(bytes("g")));
    expect(sent).toEqual(["abcd@5000", "ef@5096", "g@5146"]);
    expect(vi.getTimerCount()).toBe(0);
  });

  it("refuses what is not bytes, and stays usable", async () => {
    const { connection, sent } = open();
    for (const bad of ["text", [1], new Uint16Array(1), undefined]) {
      await expect(connection.write(bad)).rejects.toThrow(/write: bytes must be a Uint8Array/);
    }
    await connection.write(bytes("a"));
    expect(sent).toEqual(["a@0"]);
  });
});

describe("XON and XOFF", () => {
  it("pauses in the middle of a write", async () => {
    const { connection, sent } = open({}, () => wait(10));
    setTimeout(() => connection.receive(bytes(XOFF)), 5);
    setTimeout(() => connection.receive(bytes(XON)), 300);
    await settle(connection.write(bytes("abcdefgh")));
    expect(sent).toEqual(["abcd@0", "efgh@300"]);
    expect(vi.getTimerCount()).toBe(0);
  });

  it("resumes at the deadline, which a repeated XOFF does not move", async () => {
    const { connection, sent } = open();
    connection.receive(bytes(XOFF));
    setTimeout(() => connection.receive(bytes(XOFF)), 9000);
    await settle(connection.write(bytes("a")));
    expect(sent).toEqual(["a@10000"]);
  });

  it("starts a new deadline for an XOFF that follows an XON", async () => {
    const { connection, sent } = open({ xoffTimeoutMs: 100 });
    connection.receive(bytes(XOFF));
    setTimeout(() => connection.receive(bytes(XON + XOFF)), 90);
    await settle(connection.write(bytes("a")));
    expect(sent).toEqual(["a@190"]);
  });

  it("lets an urgent write pass the pause and the queue", async () => {
    const { connection, sent } = open();
    connection.receive(bytes(XOFF));
    const waiting = connection.write(bytes("a"));
    await connection.writeUrgent(bytes("!"));
    await settle(waiting);
    expect(sent).toEqual(["!@0", "a@10000"]);
  });

  it("removes both and nothing else, and obeys the last, wherever chunks fall", async () => {
    const streams = fc.string({ unit: fc.constantFrom("a", "\x00", "\x12", "\xff", XON, XOFF) });
    await fc.assert(
      fc.asyncProperty(streams.chain(chunkings), async (chunks) => {
        const { connection } = open();
        for (const chunk of chunks) connection.receive(bytes(chunk));
        const whole = chunks.join("");
        expect(await settlesAtOnce(connection.write(bytes("a")))).toBe(
          whole.lastIndexOf(XON) >= whole.lastIndexOf(XOFF),
        );
        await connection.close();
        expect(text(await collect(connection.incoming))).toBe(whole.replaceAll(XON, "").replaceAll(XOFF, ""));
      }),
      seeded(),
    );
  });

  it("treats both as data when turned off", async () => {
    const { connection } = open({ xonXoff: false });
    connection.receive(bytes(XON + XOFF));
    expect(await settlesAtOnce(connection.write(bytes("a")))).toBe(true);
    await connection.close();
    expect(text(await collect(connection.incoming))).toBe(XON + XOFF);
  });
});

describe("ending", () => {
  const disconnected = { code: "DISCONNECTED" };

  it("fails waiting and later writes on close, even while the link hangs", async () => {
    const { connection, link } = open({}, () => new Promise(() => {}));
    const writes = Promise.allSettled([connection.write(bytes("a")), connection.writeUrgent(bytes("b"))]);
    await connection.close();
    await connection.close();
    expect(await writes).toMatchObject([{ reason: disconnected }, { reason: disconnected }]);
    await expect(connection.write(bytes("c"))).rejects.toMatchObject(disconnected);
    expect(link.close).toHaveBeenCalledOnce();
  });

  it("leaves no timer when closed during a pause", async () => {
    const { connection } = open();
    connection.receive(bytes(XOFF));
    const written = connection.write(bytes("a"));
    void connection.close();
    await expect(written).rejects.toMatchObject(disconnected);
    expect(vi.getTimerCount()).toBe(0);
  });

  it("gives what arrived before a failed send, and then the cause", async () => {
    const cause = new Error("out of range");
    const { connection, link, sent } = open({}, () => Promise.reject(cause));
    link.close.mockRejectedValue(new Error("already gone"));
    connection.receive(bytes("last words"));
    await expect(connection.write(bytes("abcdefgh"))).rejects.toMatchObject({ ...disconnected, cause });
    const reader = connection.incoming[Symbol.asyncIterator]();
    expect(text([(await reader.next()).value])).toBe("last words");
    await expect(reader.next()).rejects.toThrow(/lost \(out of range\)/);
    expect(sent).toEqual(["abcd@0"]);
  });

  it("closes the link when the reader leaves", async () => {
    const { connection, link } = open();
    const reader = connection.incoming[Symbol.asyncIterator]();
    const pending = reader.next();
    await reader.return();
    await flush();
    expect((await pending).done).toBe(true);
    expect(link.close).toHaveBeenCalledOnce();
  });
});
