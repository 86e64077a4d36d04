/** Calls `helper/camera.c`. A buffer must stay attached until the call that got it has settled. */
import { loadHostHelper } from "./helper.ts";

const SYMBOLS = {
  host_interleave: {
    parameters: ["buffer", "buffer", "i64", "buffer", "i64", "i64", "i64"],
    result: "void",
    nonblocking: true,
  },
  host_swap_pairs: { parameters: ["buffer", "buffer", "i64", "i64", "i64"], result: "void", nonblocking: true },
  host_fill_alpha: { parameters: ["buffer", "i64", "i64"], result: "void" },
} as const;

export interface BytePlane {
  readonly bytes: Uint8Array;
  readonly pitch: number;
  readonly rowBytes: number;
  readonly rows: number;
}

/** Writes the bytes of two planes of one size by turns. */
export async function interleave(to: Uint8Array, first: BytePlane, second: BytePlane): Promise<BytePlane> {
  const { rowBytes, rows } = first;
  checkHolds({ ...second, rowBytes, rows });
  checkHolds(first);
  const result = packedIn(to, 2 * rowBytes, rows);
  const [firstPitch, secondPitch] = [BigInt(first.pitch), BigInt(second.pitch)];
  const { host_interleave } = await symbols();
  await host_interleave(
    own(to),
    own(first.bytes),
    firstPitch,
    own(second.bytes),
    secondPitch,
    BigInt(rowBytes),
    BigInt(rows),
  );
  return result;
}

export async function swapPairs(to: Uint8Array, from: BytePlane): Promise<BytePlane> {
  const { bytes, pitch, rowBytes, rows } = from;
  checkHolds(from);
  const result = packedIn(to, rowBytes, rows);
  await (await symbols()).host_swap_pairs(own(to), own(bytes), BigInt(pitch), BigInt(rowBytes / 2), BigInt(rows));
  return result;
}

/** Makes four-byte pixels opaque, in place. A pixel may straddle two pieces. */
export async function fillAlpha(pieces: readonly Uint8Array[]): Promise<void> {
  const { host_fill_alpha } = await symbols();
  let at = 0;
  for (const piece of pieces) {
    host_fill_alpha(own(piece), BigInt(piece.length), BigInt(3 - at % 4));
    at += piece.length;
  }
}

async function symbols() {
  return (await loadHostHelper()).bind(SYMBOLS);
}

function packedIn(to: Uint8Array, rowBytes: number, rows: number): BytePlane {
  const plane = { bytes: to.subarray(0, rowBytes * rows), pitch: rowBytes, rowBytes, rows };
  checkHolds(plane);
  return plane;
}

function checkHolds({ bytes, pitch, rowBytes, rows }: BytePlane): void {
  if (bytes.length < pitch * (rows - 1) + rowBytes) throw new RangeError("A plane is longer than its buffer");
}

function own(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return bytes as Uint8Array<ArrayBuffer>;
}
