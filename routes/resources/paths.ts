import type { Context } from "../../src/store/context.ts";

export const CONTEXTS = "/v1/contexts";
export const CONTEXT = `${CONTEXTS}/{context}`;
export const IMAGE = `${CONTEXT}/images/{image}`;
export const ARRAY = `${CONTEXT}/arrays/{array}`;
export const PIPELINE = `${CONTEXT}/pipelines/{pipeline}`;

/** The path of something that a context owns. An id needs no escaping. */
export function locationOf(context: Context, kind: "image" | "array" | "region" | "pipeline", id: string): string {
  return `${CONTEXTS}/${context.id}/${kind}s/${id}`;
}
