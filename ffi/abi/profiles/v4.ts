import { imageLayout } from "../layouts.ts";
import type { Profile } from "./profile.ts";
import { v3 } from "./v3.ts";

/** VPI 4 (JetPack 7): a plane has a base address and an offset, in an order that is not confirmed. */
export function v4(): Profile {
  return {
    ...v3(2),
    imageLayouts: [
      imageLayout({ tagged: true, planeBytes: 40, offsetBytes: 24, address: 32 }),
      imageLayout({ tagged: true, planeBytes: 40, address: 24, offsetBytes: 32 }),
    ],
    // NVENC is gone, so the bit of OFA is not established.
    backends: ["CPU", "CUDA", "PVA", "VIC"],
    flags: {},
  };
}
