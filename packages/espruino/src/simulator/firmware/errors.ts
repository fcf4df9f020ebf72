/** The firmware's errors, which have a `type` and no `name`, and do not inherit from one another. */
export const errorsSource = (): string => String.raw`
const EngineError = Error;
const errorTypes = {};
/** The command that is running. The model does not know where in it an error arose. */
let command;

function stackTrace() {
  if (command === undefined) return "    at :1:1\n";
  const line = command.split("\n")[0];
  return "    at REPL (:1:1)\n" + (line.length > 60 ? line.slice(0, 60) + "..." : line) + "\n^\n";
}

for (const type of ["Error", "TypeError", "SyntaxError", "ReferenceError", "InternalError"]) {
  const Type = function (message) {
    const error = this instanceof Type ? this : Object.create(Type.prototype);
    if (message !== undefined) error.message = toText(message);
    return Object.assign(error, { type, stack: stackTrace() });
  };
  Object.defineProperty(Type, "name", { value: type });
  define(Type.prototype, {
    toString() {
      return this.message === undefined ? this.type : this.type + ": " + this.message;
    },
  });
  errorTypes[type] = Type;
}
define(global, errorTypes);

function fail(message, type = "Error") {
  throw new errorTypes[type](message);
}

function caught(error) {
  if (!(error instanceof EngineError)) return error;
  if (error.message === "out of memory") native("outOfMemory");
  const [type, message] = native("explain", error.name, error.message, error.stack);
  return new (errorTypes[type] ?? errorTypes.Error)(message);
}
Object.assign(helpers, { caught, SyntaxError: errorTypes.SyntaxError });

function printUncaught(error) {
  let text = "[object Object]\n";
  try {
    text = toText(error) + "\n" + (typeof error?.stack === "string" ? error.stack : "");
  } catch {}
  native("print", "Uncaught " + text);
}

function reportUncaught(thrown) {
  const error = caught(thrown);
  const handlers = listeners(process, "uncaughtException");
  if (!handlers.length) return printUncaught(error);
  // The prompt is drawn again all the same.
  native("print", "");
  try {
    for (const handler of handlers) handler.call(process, error);
  } catch (second) {
    printUncaught(caught(second));
  }
}

function guard(work) {
  try {
    work();
  } catch (error) {
    reportUncaught(error);
  }
}

/** Stops the code as the firmware does when a string would not fit in its memory. */
function allocate(text) {
  if (text.length > model.blocks * model.blockBytes) native("outOfMemory");
  return text;
}`;
