import { arrayLayout, imageLayout } from "../layouts.ts";
import { VPI_1_ONLY } from "../symbols.ts";
import type { Profile } from "./profile.ts";

/** VPI 3 (JetPack 6), and the embedded library. */
export function v3(minor: number): Profile {
  return {
    renamed: {},
    withheld: VPI_1_ONLY,
    imageLayouts: [imageLayout({ tagged: true, planeBytes: 32, address: 24 })],
    arrayLayout: arrayLayout({ tagged: true }),
    backends: ["CPU", "CUDA", "PVA", "VIC", "NVENC", "OFA"],
    flags: { exclusiveStreamAccess: 1n << 16n, restrictMemUsage: 1n << 17n, requireBackends: 1n << 18n },
    allFormats: minor >= 2,
    lastArrayType: [15, 16][minor] ?? 18,
  };
}
