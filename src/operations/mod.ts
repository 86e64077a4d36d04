import { box } from "./basic/box.ts";
import { convert } from "./basic/convert.ts";
import { fastCorners } from "./basic/fast_corners.ts";
import { flip } from "./basic/flip.ts";
import { gaussian } from "./basic/gaussian.ts";
import { histogram } from "./basic/histogram.ts";
import type { Operation } from "./engine/operation.ts";
import { rescale } from "./basic/rescale.ts";

/** Each of these gets a route, a pipeline step, an entry in the OpenAPI document and a check by the doctor. */
export const OPERATIONS: readonly Operation[] = [convert, rescale, flip, gaussian, box, histogram, fastCorners];
