// The storage code that runs on the device. Each script is one line of the console, and a line runs whole or not at
// all, whatever happens to the link. In all of them, S is Storage and n is the file's name.
import { quote } from "../values/quote.js";
import { STAGING, type Target } from "./names.js";

export const eraseStaging = (): string => `$ir.S.erase("${STAGING}");`;

/** A file's header, its alignment, and some to spare. */
const OVERHEAD = 64;
/** Less than the smallest StorageFile chunk, which is the most that one write may add. */
const COPY_BYTES = 512;

const exists = (name: string): string => `S.read(${name},0,1)!==undefined`;
const refuse = (code: string, message = '""'): string => `throw{type:"${code}",message:${message}};`;

/** Runs `body` unless the name belongs to a file of the other kind alone. */
export function script({ kind, binary }: Target, body: string): string {
  const [own, other] = kind === "file" ? ["n", 'n+"\\1"'] : ['n+"\\1"', "n"];
  const check = `if(!(${exists(own)})&&${exists(other)})${refuse("WRONG_KIND")}`;
  return `(function(S,n,d){${check}${body}})($ir.S,${quote(binary)},$ir.d)`;
}

/**
 * Refuses unless `bytes` are free. Erased files count as free only after a compaction, which is slow. On 2v11 and 2v12
 * it can leave free flash unerased, where a write then fails with the old file gone, so an atomic write does without.
 */
function room(bytes: string, atomic = true): string {
  const safe = atomic ? "&&!/^2v1[12]/.test(process.version)" : "";
  const refusal = refuse("NO_SPACE", '"It needs "+(r-S.getFree())+" more bytes."');
  return `var r=${bytes};if(S.getFree()<r${safe})S.compact();if(S.getFree()<r)${refusal}`;
}

export const freeBytes = (): string =>
  `${eraseStaging()}$ir.S.getFree()+($ir.S.getStats?$ir.S.getStats().trashBytes:0)`;

/** Gives `[names, sizes]` for the plain files, and for the StorageFiles. */
export const LIST =
  "[false,true].map(function(f){var S=$ir.S,a=S.list(undefined,{sf:f});" +
  'return[a,a.map(function(n){return f?S.open(n,"r").getLength():S.read(n).length})]})';

export const ERASE = { file: "S.erase(n)", storageFile: 'S.open(n,"r").erase()' };

export const storageFileSize = (): string => `if(${exists('n+"\\1"')})return S.open(n,"r").getLength()`;

/** Gives `[size, crc]` for the file, or for each chunk of a StorageFile, and the first bytes of a plain file. */
export function layout(kind: Target["kind"], checksums: boolean, headBytes: number): string {
  if (kind === "file") {
    return `d=S.read(n);if(d!==undefined)return[[[d.length,E.CRC32(d)]],btoa(S.read(n,0,${headBytes}))]`;
  }
  const crc = checksums ? ",E.CRC32(S.read(c,0,d))" : "";
  const chunk = `c=n+String.fromCharCode(a.length+1);d=Math.min(l,S.read(c).length);a.push([d${crc}]);l-=d`;
  return `if(!(${exists('n+"\\1"')}))return;var a=[],c,l=S.open(n,"r").getLength();while(l>0){${chunk}}return[a,""]`;
}

export const readPiece = (name: string, start: number, length: number): string =>
  `btoa($ir.S.read(${quote(name)},${start},${length})||"")`;

/** With the size, the first piece makes the file; the others fill it. */
export const writePiece = (name: string, start: number, size: number): string =>
  `$ir.S.write(${quote(name)},$ir.d,${start},${size})`;

/** Each piece checks that the one before it arrived, so that a failure leaves no hole. */
export const appendPiece = (name: string, length: number): string =>
  `if($ir.S.open(${quote(name)},"r").getLength()!=${length})${refuse("CHANGED")}$ir.S.open(${quote(name)},"a").write($ir.d)`;

export interface Write {
  kind: Target["kind"];
  size: number;
  crc: number;
  append: boolean;
}

/**
 * Sets l to the bytes that stay and r to the room that the new content takes, and refuses what can never fit. A new
 * StorageFile's chunk size c is not known until it has a chunk, but then it has no old content to lose.
 */
function measure({ kind, size, append }: Write): string {
  if (kind === "file") return `var l=0,r=${size + OVERHEAD};`;
  const chunks = `Math.floor((l+${size})/c)+1`;
  const tooLong = `if(c&&${chunks}>255)${refuse("NO_SPACE", '"A StorageFile has at most 255 chunks."')}`;
  const had = append ? "-Math.floor(l/c)-1" : "";
  const length = append ? 'S.open(n,"r").getLength()' : "0";
  return `var c=(S.read(n+"\\1")||"").length,l=${length};${tooLong}var r=c?(${chunks}${had})*(c+${OVERHEAD}):${size};`;
}

/** Makes sure of room for the staged copy and the new file beside the old one. */
export const prepareStaging = (write: Write): string =>
  `${eraseStaging()}${measure(write)}${room(`r+${write.size + OVERHEAD}`)}`;

/** Makes sure of room once the old content is gone, erases that, and gives the length that stays. */
export function prepareInPlace(write: Write): string {
  const oldChunks = `(c&&(Math.floor(S.open(n,"r").getLength()/c)+1)*(c+${OVERHEAD}))`;
  const old = write.kind === "file" ? `(${exists("n")}?S.read(n).length+${OVERHEAD}:0)` : oldChunks;
  const replace = write.append ? room("r", false) : `${room(`r-${old}`, false)}${ERASE[write.kind]};`;
  return `${eraseStaging()}${measure(write)}${replace}return l`;
}

export const verify = ({ kind, size, crc }: Write, length: string): string =>
  `if(${kind === "file" ? `E.CRC32(S.read(n))!=${crc}` : `S.open(n,"r").getLength()!=${length}+${size}`})${refuse("CHANGED")}`;

/** Replaces or extends the file with `$ir.d`, or with the staged copy. Every check comes before the first change. */
export function commit(write: Write, staged: boolean): string {
  const { kind, size, crc, append } = write;
  const intact = staged ? `if(E.CRC32(S.read("${STAGING}")||"")!=${crc})${refuse("CHANGED")}` : "";
  // What `read` gives points into the flash, which a write may compact; the round trip copies it to RAM.
  const piece = staged ? `atob(btoa(S.read("${STAGING}",o,${COPY_BYTES})))` : `d.substr(o,${COPY_BYTES})`;
  const loop = `for(var o=0;o<${size};o+=${COPY_BYTES})`;
  const plain = staged ? `${loop}S.write(n,${piece},o,${size});` : "S.write(n,d);";
  const undoNew = `catch(e){if(c)throw e;S.open(n,"r").erase();${refuse("NO_SPACE", "e.message")}}`;
  const chunked = `var f=S.open(n,"${append ? "a" : "w"}");try{${loop}f.write(${piece})}${undoNew}`;
  const copy = kind === "file" ? plain : chunked;
  return `${intact}${measure(write)}${room("r")}${copy}${eraseStaging()}${verify(write, "l")}`;
}
