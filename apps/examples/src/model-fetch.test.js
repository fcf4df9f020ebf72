import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";

it("prints the first words, and hangs up", async () => {
  const script = fileURLToPath(new URL("model-fetch.js", import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [script]);
  expect(stdout.split("\n")).toEqual(["Write to REDACTED", "Leaving the loop closed the connection.", ""]);
});
