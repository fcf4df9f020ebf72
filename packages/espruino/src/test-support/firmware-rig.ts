import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { nodeStreams } from "@ir/espruino/node";
import type { Cut, Rig } from "./rig.js";

/** One run of a program with a console on its standard input and output, behind a link that can be cut and reopened. */
export function firmwareRig(command: string): Rig {
  // The Linux port keeps its flash in the working directory.
  const cwd = mkdtempSync(join(tmpdir(), "espruino-"));
  const child = spawn(`exec ${command}`, { cwd, shell: true, stdio: ["pipe", "pipe", "ignore"] });
  const exited = new Promise((resolve) => child.once("close", resolve));
  let link: PassThrough | undefined;
  let cut: Cut | undefined;

  function carry(bytes: Buffer, direction: Cut["direction"], to: Writable | undefined): void {
    if (!link) return;
    const allowed = cut?.direction === direction ? cut.afterBytes : Infinity;
    to?.write(bytes.subarray(0, Math.min(allowed, bytes.length)));
    if (cut?.direction === direction) cut.afterBytes -= bytes.length;
    if (allowed > bytes.length) return;
    link.end();
    link = cut = undefined;
  }

  child.stdout.on("data", (bytes: Buffer) => carry(bytes, "fromDevice", link));
  child.stdin.on("error", () => link?.end());
  child.once("exit", () => link?.end());

  return {
    transport: {
      open(options) {
        const input = (link = new PassThrough());
        const output = new Writable({
          write(bytes: Buffer, _, done) {
            if (link === input) carry(bytes, "toDevice", child.stdin);
            done();
          },
        });
        return nodeStreams({ input, output, xonXoff: false }).open(options);
      },
    },
    cut: (next) => (cut = next && { ...next }),
    async dispose() {
      child.kill("SIGKILL");
      await exited;
      rmSync(cwd, { recursive: true, force: true });
    },
  };
}
