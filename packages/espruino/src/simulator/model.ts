import type { SimulatorBoard } from "./types.js";

interface Board {
  /** What `process.env.BOARD` says. */
  id: string;
  /** The global object that stands for the product. */
  product: "Puck" | "Bangle" | undefined;
  /** With a radio, the link is Bluetooth with XON/XOFF; without, it is USB with no flow control. */
  hasRadio: boolean;
  hasUnicode: boolean;
  mtu: number;
  inputBytes: number;
  outputBytes: number;
  storageBytes: number;
  /** The size of each piece of a StorageFile. */
  chunkBytes: number;
  /** The memory for variables, in blocks of `BLOCK_BYTES`. */
  blocks: number;
  leds: number;
}

export const BLOCK_BYTES = 14;

/** A board with a version of the firmware on it. */
export interface Model extends Board {
  version: string;
  /** The 29 of 2v29. */
  release: number;
}

// prettier-ignore
export const BOARDS: Record<SimulatorBoard, Board> = {
  PUCKJS:    { id: "PUCKJS",    product: "Puck",    hasRadio: true,  hasUnicode: false, mtu: 53,  inputBytes: 1024, outputBytes: 128, storageBytes: 40_960,    chunkBytes: 4064,   blocks: 2630,   leds: 3 },
  BANGLEJS:  { id: "BANGLEJS",  product: "Bangle",  hasRadio: true,  hasUnicode: true,  mtu: 53,  inputBytes: 1024, outputBytes: 128, storageBytes: 4_194_304, chunkBytes: 40_928, blocks: 2584,   leds: 2 },
  BANGLEJS2: { id: "BANGLEJS2", product: "Bangle",  hasRadio: true,  hasUnicode: true,  mtu: 131, inputBytes: 2048, outputBytes: 256, storageBytes: 8_388_608, chunkBytes: 40_928, blocks: 12_000, leds: 2 },
  EMULATOR:  { id: "BANGLEJS2", product: "Bangle",  hasRadio: false, hasUnicode: true,  mtu: 67,  inputBytes: 1024, outputBytes: 256, storageBytes: 8_388_608, chunkBytes: 40_928, blocks: 12_000, leds: 2 },
  LINUX:     { id: "LINUX",     product: undefined, hasRadio: false, hasUnicode: true,  mtu: 67,  inputBytes: 1024, outputBytes: 256, storageBytes: 262_144,   chunkBytes: 992,    blocks: 200_000, leds: 0 },
};

export function createModel(board: SimulatorBoard, version: string): Model {
  const release = parseInt(version.slice(2));
  return { ...BOARDS[board], version, release, hasUnicode: BOARDS[board].hasUnicode && release >= 19 };
}
