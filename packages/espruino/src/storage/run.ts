import { IrError } from "@ir/core/operator";
import type { CallOptions, Session } from "../device/session.js";
import { corrupt, DeviceError, ignore } from "../protocol/errors.js";
import { script } from "./device-code.js";
import type { Target } from "./names.js";

/** Compacting or checksumming megabytes of flash takes a device minutes. */
const FLASH_WORK_MS = 300_000;

export const changed = ({ caller, name }: Target): IrError =>
  corrupt(`${caller}: ${JSON.stringify(name)} changed or was damaged.`);

/** The other kind's nearest call, where it has another name. */
const COUNTERPARTS = { readJSON: "readText", writeJSON: "write", lines: "readText", append: "write", size: "list" };

function wrongKind({ caller, kind, name }: Target): string {
  const quoted = JSON.stringify(name);
  const method = caller.slice(caller.lastIndexOf(".") + 1);
  const call = (COUNTERPARTS as Record<string, string>)[method] ?? method;
  return kind === "file"
    ? `${quoted} is a StorageFile. Use storage.file(${quoted}).${call}().`
    : `${quoted} is a plain file. Use storage.${call}(${call === "list" ? "" : quoted}).`;
}

/** Turns what a script refused with into the error that the user gets. */
export function explain(target: Target, error: unknown): unknown {
  if (!(error instanceof DeviceError)) return error;
  const { caller, name } = target;
  if (error.type === "WRONG_KIND") return new IrError(error.type, `${caller}: ${wrongKind(target)}`);
  if (error.type === "CHANGED") return changed(target);
  if (error.type !== "NO_SPACE" && !error.message.includes("Unable to find or create")) return error;
  const advice = "Erase files. With { atomic: false }, a write needs no room for a second copy.";
  return new IrError("NO_SPACE", `${caller}: no room for ${JSON.stringify(name)}. ${error.message} ${advice}`);
}

/** Runs code that may keep the flash busy for long. */
export function runSlow<T>(session: Session, code: string, options?: CallOptions): Promise<T> {
  const runMs = Math.max(session.settings.evalTimeoutMs, FLASH_WORK_MS);
  const result = session.call<T>(code, { ...options, runMs });
  // If the request is lost, the answer to this one tells at once.
  session.call("0", { signal: options?.signal }).catch(ignore);
  return result;
}

export function runScript<T>(session: Session, target: Target, body: string, options?: CallOptions): Promise<T> {
  return runSlow<T>(session, script(target, body), options).catch((error: unknown) => {
    throw explain(target, error);
  });
}
