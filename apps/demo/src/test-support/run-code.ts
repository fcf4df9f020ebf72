import { execFile } from "node:child_process";
import { mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

interface Options {
  files?: Record<string, Uint8Array>;
  env?: Record<string, string>;
  /** Makes time jump from one timer to the next, so that a loaded machine cannot change the result. */
  virtualClock?: boolean;
}

/** Saves code in a folder that has the built packages, runs it with Node, and gives what it prints. */
export async function runCode(code: string, { files, env, virtualClock }: Options = {}): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "ir-demo-"));
  try {
    await symlink(
      fileURLToPath(new URL("../../node_modules", import.meta.url)),
      join(folder, "node_modules"),
      "junction",
    );
    for (const [name, content] of Object.entries({ ...files, "shown.mjs": code }))
      await writeFile(join(folder, name), content);
    const flags = virtualClock ? ["--import", new URL("virtual-clock.js", import.meta.url).href] : [];
    const options = { cwd: folder, env: { ...process.env, FORCE_COLOR: "0", ...env } };
    return (await promisify(execFile)(process.execPath, [...flags, "shown.mjs"], options)).stdout;
  } finally {
    await rm(folder, { recursive: true });
  }
}
