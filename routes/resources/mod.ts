import { arrays } from "./arrays.ts";
import { catalog } from "./catalog.ts";
import { contexts } from "./contexts.ts";
import { images } from "./images.ts";
import { locks } from "./locks.ts";
import { operations } from "./operations.ts";
import { pipelines } from "./pipelines.ts";
import { sharedMemory } from "./shared_memory.ts";
import { system } from "./system.ts";
import { video } from "./video.ts";
import type { RouteGroup } from "../http/route.ts";

/** Every route of the API. Each group is a tag in the OpenAPI document. */
export const API: readonly RouteGroup[] = [
  system,
  contexts,
  images,
  arrays,
  operations,
  pipelines,
  video,
  locks,
  sharedMemory,
  catalog,
];
