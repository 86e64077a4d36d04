import type { Operation } from "../declaration.ts";

export const TEMPORAL: readonly Operation[] = [];
