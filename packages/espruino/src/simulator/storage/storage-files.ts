import { toByteString } from "../language/bytes.js";
import { DeviceError } from "../language/device-error.js";
import { ERASED, NAME_BYTES, type Flash } from "./flash.js";

/** An open StorageFile, with the fields that the device's code can see. */
export interface Handle {
  name: string;
  chunk: number;
  offset: number;
  /** The character code of "r", "w" or "a", or 0 once it cannot be used. */
  mode: number;
}

const READ = 0x72;
const LAST_CHUNK = 255;
const LINE_FEED = 10;

const chunkName = (name: string, chunk: number): string =>
  (name.split("\0")[0] ?? "").slice(0, NAME_BYTES - 1) + String.fromCharCode(chunk);

/** StorageFile: a run of numbered files of one size, whose content ends at the first byte that looks erased. */
export class StorageFiles {
  readonly #flash: Flash;
  readonly #chunkBytes: number;

  constructor(flash: Flash, chunkBytes: number) {
    this.#flash = flash;
    this.#chunkBytes = chunkBytes;
  }

  open(name: string, mode: string): Handle {
    const handle = { name: name.slice(0, NAME_BYTES), chunk: 1, offset: 0, mode: mode.charCodeAt(0) };
    if (mode === "w") this.#eraseChunks(name);
    return mode === "a" ? { ...handle, ...this.#end(name) } : handle;
  }

  length({ name }: Handle): number {
    const { chunk, offset } = this.#end(name);
    return (chunk - 1) * this.#chunkBytes + offset;
  }

  /** Reads `count` bytes, or a line when it is negative. */
  read(handle: Handle, count: number): string | undefined {
    if (handle.mode !== READ) throw new DeviceError("Can't read in this mode");
    let bytes = "";
    for (let content; (content = this.#chunk(handle.name, handle.chunk)); handle.chunk++, handle.offset = 0) {
      const start = handle.offset;
      let isDone = false;
      while (!isDone && handle.offset < content.length) {
        const byte = content[handle.offset];
        if (byte === ERASED || bytes.length + handle.offset - start === count) break;
        handle.offset++;
        isDone = count < 0 && byte === LINE_FEED;
      }
      bytes += toByteString(content.subarray(start, handle.offset));
      if (isDone || handle.offset < content.length) break;
    }
    return bytes || undefined;
  }

  write(handle: Handle, data: string): void {
    if (!handle.mode || handle.mode === READ) throw new DeviceError("Can't write in this mode");
    if (!data) return;
    const content = this.#chunk(handle.name, handle.chunk);
    let rest = data;
    if (content) {
      const part = data.slice(0, content.length - handle.offset);
      // Writing to flash can only clear bits, which garbles what lands on bytes that are already there.
      for (const byte of part) content[handle.offset] = (content[handle.offset++] ?? 0) & byte.charCodeAt(0);
      if (handle.offset < content.length) return;
      if (handle.chunk === LAST_CHUNK) throw new DeviceError("File too big!");
      rest = data.slice(part.length);
    }
    const { mode } = handle;
    const chunk = handle.chunk + (content ? 1 : 0);
    handle.mode = 0;
    this.#flash.write(chunkName(handle.name, chunk), rest, 0, this.#chunkBytes, true);
    Object.assign(handle, { mode, chunk, offset: rest.length });
  }

  erase(handle: Handle): void {
    this.#eraseChunks(handle.name);
    Object.assign(handle, { chunk: 1, offset: 0, mode: 0 });
  }

  #eraseChunks(name: string): void {
    for (let chunk = 1; chunk <= LAST_CHUNK && this.#flash.erase(chunkName(name, chunk));) chunk++;
  }

  #chunk(name: string, chunk: number): Uint8Array | undefined {
    return chunk > LAST_CHUNK ? undefined : this.#flash.find(chunkName(name, chunk));
  }

  #end(name: string): { chunk: number; offset: number } {
    for (let chunk = 1; ; chunk++) {
      const content = this.#chunk(name, chunk);
      if (!content) return { chunk, offset: 0 };
      if (content.at(-1) === ERASED) return { chunk, offset: content.indexOf(ERASED) };
      if (chunk === LAST_CHUNK) return { chunk, offset: content.length };
    }
  }
}
