import type { Operation } from "../declaration.ts";

export const FEATURES: readonly Operation[] = [];
