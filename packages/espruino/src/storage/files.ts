import { badArgument } from "@ir/core/operator";
import type { Session } from "../device/session.js";
import { Turns } from "../flow/turns.js";
import { dataToBinary } from "../values/bytes.js";
import { ERASE } from "./device-code.js";
import { readWhole } from "./download.js";
import type { Target } from "./names.js";
import { checkTransferOptions, type TransferOptions, type WriteOptions } from "./options.js";
import { runScript } from "./run.js";
import { writeFile } from "./write.js";

/** What both kinds of file can do. Arguments are checked at the call, and the calls then take turns. */
export class Files {
  readonly turns = new Turns();
  readonly session: Session;

  constructor(session: Session) {
    this.session = session;
  }

  read<T>(
    target: Target,
    options: TransferOptions | undefined,
    convert: (binary: string) => T,
  ): Promise<T | undefined> {
    const checked = checkTransferOptions(target.caller, options);
    return this.turns
      .take(() => readWhole(this.session, target, checked), checked.signal)
      .then((binary) => (binary === undefined ? undefined : convert(binary)));
  }

  write(target: Target, data: unknown, options: WriteOptions | undefined, append = false): Promise<void> {
    const { caller, kind } = target;
    const binary = dataToBinary(caller, "data", data);
    if (!binary) throw badArgument(caller, "data", "at least 1 byte", data, typeof data);
    if (kind === "storageFile" && binary.includes("\xff")) {
      const problem = `data has 0xFF at byte ${binary.indexOf("\xff")}, which ends a StorageFile`;
      throw new RangeError(`${caller}: ${problem}. Use storage.write().`);
    }
    const checked = checkTransferOptions(caller, options);
    return this.turns.take(() => writeFile(this.session, target, binary, append, checked), checked.signal);
  }

  erase(target: Target): Promise<void> {
    return this.turns.take(async () => {
      await runScript(this.session, target, ERASE[target.kind], { critical: true });
    });
  }
}
