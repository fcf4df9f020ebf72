import { IrError } from "@ir/core/operator";

/** The browser API behind a transport. */
export interface Api {
  caller: string;
  name: "Bluetooth" | "Serial";
}

/** The error for a page or runtime that lacks the API. Browsers hide it from insecure pages. */
export function missingApiError({ caller, name }: Api): IrError {
  return (globalThis as { isSecureContext?: boolean }).isSecureContext === false
    ? new IrError("INSECURE_CONTEXT", `${caller}: the page is not secure. Serve it over HTTPS or from localhost.`)
    : new IrError(
        "UNSUPPORTED",
        `${caller}: Web ${name} is missing or turned off. Use Chrome or Edge with it on, or @ir/espruino/node in Node.`,
      );
}

/** Names the cause of a chooser's failure. Browsers use one exception for several, so their messages tell them apart. */
export function chooserError(api: Api, cause: unknown): unknown {
  const { name, message } = Object(cause) as Partial<Error>;
  const says = (pattern: RegExp): boolean => pattern.test(String(message));
  const error = (code: string, text: string): IrError => new IrError(code, `${api.caller}: ${text}`, { cause });
  if (name === "SecurityError") {
    if (says(/blocklist/i)) return cause;
    return says(/policy|sandbox|frame/i)
      ? error("BLOCKED", `this frame may not use Web ${api.name}. Give it allow="${api.name.toLowerCase()}".`)
      : error("NO_GESTURE", "the chooser needs a user gesture. Call connect() in a click handler, before any await.");
  }
  if (name !== "NotFoundError") return cause;
  if (says(/disabled/i)) return missingApiError(api);
  return says(/not available/i)
    ? error("NO_ADAPTER", "no Bluetooth adapter is available. Turn Bluetooth on.")
    : error("CANCELLED", "no device was chosen. Connect again and pick one.");
}
