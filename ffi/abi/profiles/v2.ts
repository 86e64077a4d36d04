import type { Profile } from "./profile.ts";
import { v3 } from "./v3.ts";

/** VPI 2 (JetPack 5): the structs of VPI 3, fewer array types, and flag bits that are not established. */
export function v2(minor: number): Profile {
  return {
    ...v3(0),
    flags: {},
    lastArrayType: minor === 0 ? 8 : 11,
  };
}
