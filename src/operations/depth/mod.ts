import type { Operation } from "../declaration.ts";

export const DEPTH: readonly Operation[] = [];
