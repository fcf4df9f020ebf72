/** In the device's RAM a piece is there about five times over for a moment, which a Puck.js has room for. */
export const PIECE_BYTES = 1024;

export function* piecesOf(size: number, pieceBytes = PIECE_BYTES): Generator<{ start: number; end: number }> {
  for (let start = 0; start < size; start += pieceBytes) yield { start, end: Math.min(start + pieceBytes, size) };
}
