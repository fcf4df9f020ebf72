import type { Transport } from "@ir/espruino";

export interface Cut {
  afterBytes: number;
  direction: "toDevice" | "fromDevice";
}

/** A fresh device for one test. */
export interface Rig {
  transport: Transport;
  /** Cuts the link once so many more bytes have crossed it; `undefined` calls that off. */
  cut(cut: Cut | undefined): unknown;
  dispose(): Promise<void>;
}
