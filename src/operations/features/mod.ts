import type { Operation } from "../declaration.ts";
import { estimateTransform } from "./estimate_transform.ts";
import { harrisCorners } from "./harris_corners.ts";
import { match } from "./match.ts";
import { opticalFlow } from "./optical_flow.ts";
import { orb } from "./orb.ts";

export const FEATURES: readonly Operation[] = [harrisCorners, opticalFlow, orb, match, estimateTransform];
