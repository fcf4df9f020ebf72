/** `process`, modules, and starting and stopping. */
export const systemSource = (): string => String.raw`
const modules = new Map([["Storage", Storage]]);

function addModule(name, code) {
  const module = { exports: {} };
  modules.set(name, module.exports);
  (typeof code === "function" ? code : run("(function(exports,module){" + code + "\n})")).call(module.exports, module.exports, module);
  modules.set(name, module.exports);
}

function require(name) {
  if (!modules.has(name)) addModule(name, readFile(name) ?? fail("Module " + format(name, PRINT) + " not found"));
  return modules.get(name);
}

const env = { VERSION: model.version, BOARD: model.id, STORAGE: native("stats").totalBytes, MODULES: "Storage" };
Object.defineProperty(env, "CONSOLE", { enumerable: true, get: () => native("console") });
define(process, {
  version: model.version,
  env,
  // The model does not count the blocks that are in use.
  memory: () => ({ free: model.blocks, usage: 0, total: model.blocks, history: 0, gc: 0, gctime: 0, blocksize: model.blockBytes }),
});

entries.load = (file) => {
  for (const name of [".boot0", ".boot1", ".boot2", ".boot3", file ?? ".bootcde"]) {
    const code = readFile(name);
    if (code !== undefined) guard(() => run(code));
  }
  emit(E, "init");
  if (typeof global.onInit === "function") global.onInit();
};
entries.kill = () => listeners(E, "kill").forEach((listener) => listener.call(E));

define(global, {
  require,
  Modules: define({}, { addCached: addModule, removeCached: (name) => void modules.delete(name), getCached: () => [...modules.keys()] }),
  reset(erasesCode) {
    if (erasesCode) native("erase", ".bootcde");
    native("restart", false);
  },
  load: (file) => void native("restart", true, file === undefined ? undefined : textBytes(file)),
});
define(E, {
  getErrorFlags: () => native("takeErrorFlags"),
  setBootCode: (code) => void (code ? Storage.write(".bootcde", code) : Storage.erase(".bootcde")),
  reboot() {
    native("hangUp", true);
    native("abandon");
  },
});`;
