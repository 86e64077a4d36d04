import type { Operation } from "../declaration.ts";

export const GEOMETRY: readonly Operation[] = [];
