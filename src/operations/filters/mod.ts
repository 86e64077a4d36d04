import type { Operation } from "../declaration.ts";

export const FILTERS: readonly Operation[] = [];
