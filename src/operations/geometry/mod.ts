import type { Operation } from "../declaration.ts";
import { remap } from "./remap.ts";
import { undistort } from "./undistort.ts";
import { warpPerspective } from "./warp_perspective.ts";

export const GEOMETRY: readonly Operation[] = [warpPerspective, remap, undistort];
