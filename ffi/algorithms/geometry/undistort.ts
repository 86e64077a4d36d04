/** Remapping with a map that VPI makes from a lens model. */
import { newStruct } from "../../abi/layouts.ts";
import { status } from "../../abi/symbols.ts";
import { algorithm, oneOf } from "../algorithm.ts";
import type { ImageToImage } from "../common.ts";
import type { Struct } from "../job.ts";
import type { Releases } from "../versions.ts";
import { floatsOf, type Matrix } from "./matrix.ts";
import { type MapLayout, NARROW_MAP, REMAP_SYMBOLS, remapWith, type Sampling, WIDE_MAP } from "./warp_map.ts";

export const FISHEYE_MAPPINGS = { EQUIDISTANT: 0, EQUISOLID: 1, ORTHOGRAPHIC: 2, STEREOGRAPHIC: 3 } as const;
const POLYNOMIAL = { k1: 0, k2: 4, k3: 8, k4: 12, k5: 16, k6: 20, p1: 24, p2: 28 };
const FISHEYE = { mapping: 0, k1: 4, k2: 8, k3: 12, k4: 16 };

export type Term = keyof typeof POLYNOMIAL;

export interface Lens {
  /** Only of a fisheye lens. */
  readonly mapping: keyof typeof FISHEYE_MAPPINGS | undefined;
  /** Those that are left out are 0. A fisheye lens has only k1 to k4. */
  readonly terms: Readonly<Partial<Record<Term, number>>>;
  /** The six numbers of a `VPICameraIntrinsic` each. */
  readonly camera: readonly number[];
  readonly newCamera: readonly number[];
  /** From the camera to the new one. */
  readonly rotation: Matrix;
}

function modelOf({ mapping, terms }: Lens): Struct {
  const struct = newStruct();
  const offsets: Record<string, number> = mapping ? FISHEYE : POLYNOMIAL;
  if (mapping) struct.setInt32(FISHEYE.mapping, FISHEYE_MAPPINGS[mapping], true);
  for (const [term, value] of Object.entries(terms)) struct.setFloat32(offsets[term]!, value, true);
  return struct;
}

// deno-fmt-ignore
const GENERATOR = {
  ...status(
    /* const VPICameraIntrinsic Kin */ "buffer", /* const VPICameraExtrinsic X */ "buffer",
    /* const VPICameraIntrinsic Kout */ "buffer", /* const …LensDistortionModel * */ "buffer", /* VPIWarpMap * */ "buffer",
  ),
  nonblocking: true,
} as const;

function form(layout: MapLayout, versions: readonly Releases[]) {
  return algorithm({
    symbols: {
      ...REMAP_SYMBOLS,
      fisheye: { ...GENERATOR, name: "vpiWarpMapGenerateFromFisheyeLensDistortionModel" },
      polynomial: { ...GENERATOR, name: "vpiWarpMapGenerateFromPolynomialLensDistortionModel" },
    },
    structs: { ...layout, VPIFisheyeLensDistortionModel: FISHEYE, VPIPolynomialLensDistortionModel: POLYNOMIAL },
    enums: { "FISHEYE_*": FISHEYE_MAPPINGS },
    versions,
    call: (job, images: ImageToImage, { lens, ...sampling }: Sampling & { readonly lens: Lens }) =>
      remapWith(job, images, sampling, {
        layout,
        async fill({ struct }) {
          const generate = lens.mapping ? job.vpi.fisheye : job.vpi.polynomial;
          const pose = floatsOf(lens.rotation.map((row) => [...row, 0]));
          const [from, to] = [floatsOf([lens.camera]), floatsOf([lens.newCamera])];
          job.binding.check(await generate(from, pose, to, modelOf(lens), struct));
        },
      }),
  });
}

export const undistort = oneOf(form(WIDE_MAP, ["3.2"]), form(NARROW_MAP, ["1.0"]));
