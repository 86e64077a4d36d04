import type { Operation } from "../declaration.ts";
import { apriltags } from "./apriltags.ts";
import { tagPoses } from "./tag_poses.ts";

export const TAGS: readonly Operation[] = [apriltags, tagPoses];
