import type { Operation } from "../declaration.ts";
import { box } from "./box.ts";
import { convert } from "./convert.ts";
import { fastCorners } from "./fast_corners.ts";
import { flip } from "./flip.ts";
import { gaussian } from "./gaussian.ts";
import { histogram } from "./histogram.ts";
import { rescale } from "./rescale.ts";

export const BASIC: readonly Operation[] = [convert, rescale, flip, gaussian, box, histogram, fastCorners];
