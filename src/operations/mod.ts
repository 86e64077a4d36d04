import { BASIC } from "./basic/mod.ts";
import type { Operation } from "./declaration.ts";
import { DEPTH } from "./depth/mod.ts";
import { FEATURES } from "./features/mod.ts";
import { FILTERS } from "./filters/mod.ts";
import { GEOMETRY } from "./geometry/mod.ts";
import { TAGS } from "./tags/mod.ts";
import { TEMPORAL } from "./temporal/mod.ts";

/** By title, in the order of the manual. */
export const FAMILIES: Readonly<Record<string, readonly Operation[]>> = {
  "Basics": BASIC,
  "Filters and measurements": FILTERS,
  "Geometry": GEOMETRY,
  "Features": FEATURES,
  "Tags": TAGS,
  "Depth": DEPTH,
  "Over time": TEMPORAL,
};

/** Each of these gets a route, a pipeline step, an entry in the OpenAPI document and a check by the doctor. */
export const OPERATIONS: readonly Operation[] = Object.values(FAMILIES).flat();
