import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it } from "vitest";

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "ir-route-log-"))));
afterEach(() => rmSync(folder, { recursive: true }));

const script = join(import.meta.dirname, "route-log.js");
const run = (...args) =>
  spawnSync(process.execPath, ["--max-old-space-size=40", script, ...args], { cwd: folder, encoding: "utf8" });
const output = (level) => readFileSync(join(folder, "app-by-level", `${level}.log`), "utf8");

const log = "INFO no error so far\nERROR café closed\n    at open (info.js:1)\n\n[warning] slow\nlevel=debug done\n";

it.each([
  ["UTF-8", Buffer.from(log)],
  ["a byte-order mark", Buffer.from(`\ufeff${log}`)],
  ["UTF-16", Buffer.from(`\ufeff${log}`, "utf16le")],
  ["CRLF", Buffer.from(log.replaceAll("\n", "\r\n"))],
  ["no last line end", Buffer.from(log.trimEnd())],
])("routes a log with %s", (_name, bytes) => {
  writeFileSync(join(folder, "app.log"), bytes);
  expect(run("app.log").stdout).toBe("error 2\nwarn  1\ninfo  1\ndebug 1\nother 1\nThe lines are in app-by-level\n");
  expect(output("error")).toBe("ERROR café closed\n    at open (info.js:1)\n");
});

it("names the encoding option for another encoding, and then reads it", () => {
  writeFileSync(join(folder, "app.log"), log, "latin1");
  expect(run("app.log")).toMatchObject({ status: 1, stderr: expect.stringMatching(/^.*offset 30.*--encoding.*\n$/) });
  expect(run("app.log", "--encoding", "windows-1252").status).toBe(0);
  expect(output("error")).toContain("café");
});

it("gives one line for a missing file, and will not overwrite its input", () => {
  expect(run("missing.log")).toMatchObject({ status: 1, stderr: "There is no file missing.log\n" });
  writeFileSync(join(folder, "error.log"), log);
  expect(run("error.log", ".").stderr).toContain("would overwrite");
  expect(readFileSync(join(folder, "error.log"), "utf8")).toBe(log);
});

it("routes 100 MB within a 40 MB heap, with CRLF cut wherever the chunks fall", () => {
  const [info, error] = [`INFO ${"x".repeat(90)}`, `ERROR ${"y".repeat(96)}`];
  for (let i = 0; i < 100; i++) appendFileSync(join(folder, "app.log"), `${info}\r\n${error}\r\n`.repeat(5000));
  expect(run("app.log").stdout).toContain("error 500000\nwarn  0\ninfo  500000\ndebug 0\nother 0");
  expect(statSync(join(folder, "app-by-level", "info.log")).size).toBe(500_000 * (info.length + 1));
}, 180_000);
