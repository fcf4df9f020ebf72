/** What the firmware prints when it starts. */
export function banner(version: string): string {
  return [
    "\x1b[?7l",
    " ____                 _ ",
    "|  __|___ ___ ___ _ _|_|___ ___ ",
    "|  __|_ -| . |  _| | | |   | . |",
    "|____|___|  _|_| |___|_|_|_|___|",
    "         |_| espruino.com",
    ` ${version} (c) 2026 G.Williams`,
    "",
    "Espruino is Open Source. Our work is supported",
    "only by sales of official boards and donations:",
    "http://espruino.com/Donate",
    "",
    "",
  ].join("\n");
}
