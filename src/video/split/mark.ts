import type { RawFrameRequest } from "../../store/images/raw_frames.ts";

/** What a container says lies ahead in its input. Whoever gets the mark of a frame takes its bytes. */
export type Mark =
  | { readonly kind: "raw"; readonly layout: RawFrameRequest }
  | { readonly kind: "jpeg"; readonly length: number }
  /** Something that should have been a frame, and has been skipped. */
  | { readonly kind: "bad"; readonly reason: string }
  /** The body has ended properly, after bytes that are the container's own. */
  | { readonly kind: "end" };
