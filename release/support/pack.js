import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packages, root, run } from "./workspace.js";

/** Packs every package into a scratch folder outside the checkout, which the tests share. */
export default async function pack({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), "ir-release-"));
  for (const name of packages)
    await run(join(root, "packages", name), "pnpm", "pack", "--out", join(scratch, `${name}.tgz`));
  provide("scratch", scratch);
  return () => rmSync(scratch, { recursive: true, force: true });
}
