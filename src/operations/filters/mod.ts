import type { Operation } from "../declaration.ts";
import { bilateral } from "./bilateral.ts";
import { canny } from "./canny.ts";
import { convolve } from "./convolve.ts";
import { equalize } from "./equalize.ts";
import { minMax } from "./min_max.ts";
import { dilate, erode, median } from "./rank.ts";
import { stats } from "./stats.ts";

export const FILTERS: readonly Operation[] = [
  median,
  erode,
  dilate,
  bilateral,
  convolve,
  equalize,
  canny,
  stats,
  minMax,
];
