import type { Operation } from "../declaration.ts";

export const TAGS: readonly Operation[] = [];
