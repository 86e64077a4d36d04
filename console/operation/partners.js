// @ts-check
/** Operands that belong with those that are chosen, as earlier steps show. */
import { makerOf, recentSteps, sourceImageOf } from "../core/steps.js";

/** Ids by field. @param {{ input: string, points: string }} chosen @returns {Record<string, unknown>} */
export function partnersOf({ input, points }) {
  // Points are tracked from the image in which they were found.
  if (points) return { previous: sourceImageOf(points) };
  const steps = recentSteps(), descriptors = makerOf({ kind: "array", id: input })?.descriptors;
  const match = steps.findLast((step) => step.reference && step.input === descriptors);
  if (match) return { target: makerOf({ kind: "array", id: String(match.reference) })?.output, matches: match.output };
  const flow = steps.findLast((step) => step.points && [step.points, step.output].includes(input));
  return flow ? { target: flow.points === input ? flow.output : flow.points, status: flow.status } : {};
}
