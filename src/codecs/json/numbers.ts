/** Single values in JSON, which has no NaN, no infinities and no 64-bit integers. */
import { type Sample, SAMPLES, type Value } from "../samples.ts";

export const NON_FINITE = ["NaN", "Infinity", "-Infinity"] as const;
export const HEX_64 = /^0x[0-9a-fA-F]{1,16}$/;

const MIN_NORMAL_F32 = 2 ** -126;

export function valueToJson(sample: Sample, value: Value): number | string {
  if (typeof value === "bigint") return `0x${value.toString(16)}`;
  if (!Number.isFinite(value)) return String(value);
  return sample === SAMPLES.f32 ? shortestFloat32(value) : value;
}

/** The number with the fewest digits that rounds to the same float32: 0.1, not 0.10000000149011612. */
function shortestFloat32(value: number): number {
  if (Number.isInteger(value) && Math.abs(value) <= 2 ** 24) return value;
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e6) {
    // In this range the product is exact, and the same result comes several times sooner.
    for (let scale = 1;; scale *= 10) {
      const candidate = Math.round(size * scale) / scale;
      if (Math.fround(candidate) === size) return value < 0 ? -candidate : candidate;
    }
  }
  // A normal float32 keeps any six digits, so a shorter form shows as six digits that end in zeros.
  for (let digits = size < MIN_NORMAL_F32 ? 1 : 6; digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

/** The value that `json` spells for this kind of sample, whatever its size; undefined if it spells none. */
export function valueFromJson(sample: Sample, json: unknown): Value | undefined {
  if (sample === SAMPLES.u64) return typeof json === "string" && HEX_64.test(json) ? BigInt(json) : undefined;
  if (typeof json === "number") return json;
  return sample.kind === "float" && NON_FINITE.some((name) => name === json) ? Number(json) : undefined;
}

/** What `valueFromJson` takes, in words. */
export function spellingOf(sample: Sample): string {
  if (sample === SAMPLES.u64) return 'a hex string such as "0x1f"';
  return sample.kind === "float" ? 'a number, "NaN", "Infinity" or "-Infinity"' : "a whole number";
}
