import { execFile } from "node:child_process";
import { statSync } from "node:fs";
import { devNull } from "node:os";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";

const script = fileURLToPath(new URL("watch-files.js", import.meta.url));
const run = (...args) => promisify(execFile)(process.execPath, [script, ...args]);

it("keeps the old content through a broken link, and then copies the file", async () => {
  expect((await run()).stdout.split("\n").slice(1)).toEqual([
    "The link broke halfway.",
    "After reconnecting, the file has: the old content",
    `The second try stored ${statSync(script).size} bytes, which read back the same.`,
    "",
  ]);
});

it.each([
  ["no-such-file", /^watch-files: .*no-such-file.*\n$/],
  [devNull, /^watch-files: .* is empty.*\n$/],
])("gives a one-line error for %s", async (file, stderr) => {
  await expect(run(file)).rejects.toMatchObject({ code: 1, stderr: expect.stringMatching(stderr) });
});
