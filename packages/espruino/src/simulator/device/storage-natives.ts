import { DeviceError } from "../language/device-error.js";
import type { Natives } from "../sandbox/sandbox.js";
import type { Flash } from "../storage/flash.js";
import { StorageFiles, type Handle } from "../storage/storage-files.js";

/** The natives behind `require("Storage")`. Names and data are bytes by now. */
export function storageNatives(flash: Flash, chunkBytes: number, onWrite: (bytes: number) => void): Natives {
  const files = new StorageFiles(flash, chunkBytes);
  // A handle lives in the sandbox, so its new state goes back with the result, and also with an error.
  const withHandle =
    <Argument>(use: (handle: Handle, argument: Argument) => unknown) =>
    (handle: Handle, argument: Argument) => {
      try {
        return { handle, value: use(handle, argument) };
      } catch (error) {
        if (error instanceof DeviceError) return { handle, message: error.message };
        throw error;
      }
    };
  return {
    read: (name: string, offset: number, length: number) => flash.read(name, offset, length),
    write: (name: string, data: string, offset: number, size: number) => {
      // Starting a file again can go on for ever, and filling one cannot.
      if (offset) onWrite(data.length);
      return flash.write(name, data, offset, size);
    },
    erase: (name: string) => flash.erase(name),
    eraseAll: () => flash.eraseAll(),
    compact: () => flash.compact(),
    list: (storageFiles?: boolean) => flash.list(storageFiles),
    stats: () => flash.stats(),
    fileOpen: (name: string, mode: string) => files.open(name, mode),
    fileRead: withHandle((handle, count: number) => files.read(handle, count)),
    fileWrite: withHandle((handle, data: string) => {
      onWrite(data.length);
      files.write(handle, data);
    }),
    fileErase: withHandle((handle) => files.erase(handle)),
    fileLength: withHandle((handle) => files.length(handle)),
  };
}
