/** Checks input against a schema, and words what is wrong with it. */
import { z } from "@hono/zod-openapi";
import { describeJson } from "../../src/codecs/mod.ts";
import { invalid, type Issue, ServiceError } from "../../src/base/errors.ts";
import { Id } from "../../src/base/fields.ts";
import { either, quote } from "../../src/base/wording.ts";
import type { Exchange } from "./exchange.ts";

const MOST_ISSUES = 20;
const ISSUES_IN_DETAIL = 3;

/** @param noun What a member of the value is called. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, noun = "field"): T {
  const quick = schema.safeParse(value);
  if (quick.success) return quick.data;
  const found = schema.safeParse(value, { error: (issue) => explain(issue, noun) }).error ?? quick.error;
  const issues = found.issues.flatMap((issue) => flatten(issue, noun));
  const named = issues.slice(0, ISSUES_IN_DETAIL).map(({ path, message }) => path ? `${path}: ${message}` : message);
  if (issues.length > ISSUES_IN_DETAIL) named.push(`${issues.length - ISSUES_IN_DETAIL} more follow in "errors"`);
  throw new ServiceError("invalid_request", named.join("; "), { issues: issues.slice(0, MOST_ISSUES) });
}

export function validateQuery(schema: z.ZodObject, url: string): unknown {
  const start = url.indexOf("?");
  const values = new Map<string, string>();
  if (start >= 0) {
    for (const [name, value] of new URLSearchParams(url.slice(start))) {
      if (values.has(name)) throw invalid(name.slice(0, 64), `The query has ${quote(name)} twice. Give it once`);
      values.set(name, value);
    }
  }
  // No query parameter is required, so most requests need no check.
  return values.size === 0 ? {} : validate(schema, Object.fromEntries(values), "query parameter");
}

function flatten(issue: z.core.$ZodIssue, noun: string): Issue[] {
  if (issue.code !== "unrecognized_keys") return [{ path: issue.path.join("."), message: issue.message }];
  return issue.keys.map((key) => ({
    path: [...issue.path, key.slice(0, 64)].join("."),
    message: `Unknown ${noun} ${quote(key)}. ${issue.message}`,
  }));
}

const TYPES: Record<string, string> = { int: "a whole number", array: "a list", object: "an object" };

function explain(issue: z.core.$ZodRawIssue, noun: string): string | undefined {
  const { input } = issue;
  if (input === undefined) return `This ${noun} is required`;
  switch (issue.code) {
    case "invalid_type":
      return `Expected ${TYPES[issue.expected] ?? `a ${issue.expected}`}, but got ${describeJson(input)}`;
    case "too_small":
      return bound(issue.inclusive === false ? "above" : "at least", issue.minimum, input);
    case "too_big":
      return bound("at most", issue.maximum, input);
    case "invalid_value":
      return `Expected a name such as ${JSON.stringify(issue.values[0])}, but got ${describeJson(input)}`;
    case "unrecognized_keys": {
      const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
      if (known.length === 0) return "This request takes none";
      return `Use ${either(known)}`;
    }
  }
}

function bound(relation: string, limit: number | bigint, input: unknown): string {
  return Array.isArray(input)
    ? `Must have ${relation} ${limit} ${limit === 1 ? "item" : "items"}, not ${input.length}`
    : `Must be ${relation} ${limit}, not ${describeJson(input)}`;
}

/** The id under which a PUT creates something. */
export function newIdInPath(exchange: Exchange, name: "context" | "image" | "pipeline"): string {
  const result = Id.safeParse(exchange.parameter(name));
  if (!result.success) throw invalid(name, result.error.issues[0]!.message);
  return result.data;
}
