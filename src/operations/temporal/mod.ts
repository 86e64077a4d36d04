import type { Operation } from "../declaration.ts";
import { denoise } from "./denoise.ts";
import { subtractBackground } from "./subtract_background.ts";

export const TEMPORAL: readonly Operation[] = [subtractBackground, denoise];
