import type { RouteGroup } from "../http/route.ts";
import { feedRoutes } from "./feeds.ts";
import { ARRAYS, IMAGES } from "./objects.ts";
import { getArrayEvents, getImageFrames } from "./readers.ts";
import { ticketRoute } from "./tickets.ts";

export const video: RouteGroup = {
  name: "Video",
  description: "A camera's frames into an image, and each change of an image or an array out.",
  routes: [...feedRoutes, getImageFrames, getArrayEvents, ticketRoute(IMAGES), ticketRoute(ARRAYS)],
};
