import type { Operation } from "../declaration.ts";
import { stereo } from "./stereo.ts";

export const DEPTH: readonly Operation[] = [stereo];
