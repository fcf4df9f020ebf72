import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, it, onTestFinished } from "vitest";

const APP = `
  import { nodeBluetooth, serialPort } from "@ir/espruino/node";
  for (const transport of [serialPort("none"), nodeBluetooth()]) {
    await transport.open().catch((error) => console.log(error.code, error.message));
  }`;

it("names an optional peer that is missing or broken", async () => {
  const folder = mkdtempSync(join(tmpdir(), "ir-peers-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "app.mjs");
  await build({
    stdin: { contents: APP, resolveDir: import.meta.dirname },
    bundle: true,
    platform: "node",
    format: "esm",
    external: ["serialport", "webbluetooth"],
    outfile,
  });
  const broken = join(folder, "node_modules/webbluetooth");
  mkdirSync(broken, { recursive: true });
  writeFileSync(join(broken, "index.js"), 'throw new Error("no binary for this system\\nmore")');
  expect(execFileSync(process.execPath, [outfile], { encoding: "utf8" }).trim().split("\n")).toEqual([
    'MISSING_PEER serialPort: the package "serialport" is not installed. Run: npm install serialport',
    'MISSING_PEER nodeBluetooth: the package "webbluetooth" did not load (no binary for this system). Run: npm install webbluetooth',
  ]);
});
