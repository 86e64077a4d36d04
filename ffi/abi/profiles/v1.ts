import { arrayLayout, imageLayout } from "../layouts.ts";
import type { Profile } from "./profile.ts";

/** VPI 1 (JetPack 4): untagged data structs, no views, and wrappers that must be told of outside writes. */
export function v1(minor: number): Profile {
  return {
    renamed: {
      vpiContextCreateWrapperCUDA: ["vpiContextCreateCudaContextWrapper"],
      vpiArrayCreateWrapper: ["vpiArrayCreateHostMemWrapper"],
      vpiArraySetWrapper: ["vpiArraySetWrappedHostMem"],
      // The documentation of 1.2 lists only the new name.
      vpiArrayGetType: ["vpiArrayGetFormat", "vpiArrayGetType"],
      vpiImageSetWrapper: ["vpiImageSetWrappedHostMem"],
    },
    withheld: [],
    imageLayouts: [imageLayout({ tagged: false, planeBytes: 32, address: 24 })],
    arrayLayout: arrayLayout({ tagged: false }),
    backends: ["CPU", "CUDA", "PVA", "VIC"],
    flags: minor >= 2 ? { exclusiveStreamAccess: 1n << 30n } : {},
    allFormats: false,
    lastArrayType: 8,
  };
}
