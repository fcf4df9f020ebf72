import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";

it("shows the reasoning and the redacted answer, and hangs up", async () => {
  const script = fileURLToPath(new URL("model-openai.js", import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [script]);
  expect(stdout.split("\n")).toEqual([
    "Reasoning: They want the address. Keep it short.",
    "Answer: Write to [e-mail], or call 555 0100.",
    "The connection closed at the end of the answer.",
    "",
  ]);
});
