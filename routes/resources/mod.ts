import { arrays } from "./resources/arrays.ts";
import { catalog } from "./resources/catalog.ts";
import { contexts } from "./resources/contexts.ts";
import { images } from "./resources/images.ts";
import { locks } from "./resources/locks.ts";
import { operations } from "./resources/operations.ts";
import { sharedMemory } from "./resources/shared_memory.ts";
import { system } from "./resources/system.ts";
import type { RouteGroup } from "./route.ts";

/** Every route of the API. Each group is a tag in the OpenAPI document. */
export const API: readonly RouteGroup[] = [system, contexts, images, arrays, operations, locks, sharedMemory, catalog];
