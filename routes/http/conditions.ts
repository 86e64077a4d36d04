/** ETags, and the conditions of RFC 9110, section 13. */
import { invalid, ServiceError } from "../../src/base/errors.ts";
import { quote } from "../../src/base/wording.ts";
import type { Context } from "../../src/store/context.ts";
import type { StoredObject } from "../../src/store/stored_object.ts";
import type { Exchange } from "./exchange.ts";
import type { HeaderMap } from "./reply.ts";
import type { Endpoint } from "./route.ts";

/** A revision is unique only within one life of one context. */
const lives = new WeakMap<Context, string>();

/**
 * `VPI-Revision` and `ETag`. A tag is "LIFE-REVISION", followed by ".FORM" for anything but all of the raw form.
 * Another process may change a wrapper at any time, so its tag is never given twice.
 */
export function revisionHeaders(object: StoredObject, form = ""): HeaderMap {
  const state = object.span ? `${randomName()}-${object.revision}` : stateOf(object);
  return { "vpi-revision": `${object.revision}`, etag: `"${state}${form && `.${form}`}"` };
}

/** Call it in the same step as the write or delete. The tag of any form of the content will do. */
export function checkWrite(exchange: Exchange, object: StoredObject | undefined): void {
  checkMatch(exchange, object);
  const unwanted = tagsIn(exchange, "If-None-Match");
  if (!object || !unwanted?.some((tag) => tag === "*" || isCurrent(tag.replace(/^W\//, ""), object))) return;
  throw failed(`${object.title} exists, at revision ${object.revision}, which If-None-Match forbids`);
}

/** Whether the client already has what it would get under `etag`. */
export function isUnmodified(exchange: Exchange, object: StoredObject, etag: string | undefined): boolean {
  checkMatch(exchange, object);
  return tagsIn(exchange, "If-None-Match")?.some((tag) => tag === "*" || tag.replace(/^W\//, "") === etag) ?? false;
}

/** A change that ignored one of these headers would destroy what its sender meant to keep. */
export function refuseUnheeded(exchange: Exchange, { method, conditional }: Endpoint): void {
  if (method === "GET") return;
  if (exchange.header("content-range") !== undefined) {
    throw new ServiceError(
      "malformed_body",
      "An upload cannot be resumed or sent in ranges. Leave out Content-Range: rect=, plane= and offset= write a part",
    );
  }
  if (conditional) return;
  const wanted = tagsIn(exchange, "If-Match");
  if (wanted && !wanted.includes("*")) throw failed("Only images and arrays have an ETag, so If-Match cannot be met");
  if ((wanted && method === "PUT") || tagsIn(exchange, "If-None-Match")?.includes("*")) {
    throw invalid(
      wanted ? "If-Match" : "If-None-Match",
      "Only writes and deletes of images and arrays take a condition",
    );
  }
}

function checkMatch(exchange: Exchange, object: StoredObject | undefined): void {
  const wanted = tagsIn(exchange, "If-Match");
  if (!wanted || (object && wanted.some((tag) => tag === "*" || isCurrent(tag, object)))) return;
  if (!object) throw failed("There is no such object, so If-Match cannot be met");
  if (object.span) {
    throw failed(`${object.title} wraps a region that others may write at any time, so no ETag matches. Use a lock`);
  }
  const given = `If-Match has ${quote(wanted.join(", ").replaceAll('"', ""))}`;
  throw failed(`${object.title} is at revision ${object.revision}, with the ETag "${stateOf(object)}", but ${given}`);
}

/** A shell strips the quotes unless they are quoted themselves, so a tag is also taken without them. */
function tagsIn(exchange: Exchange, header: string): string[] | undefined {
  return exchange.header(header)?.split(",").map((tag) => tag.trim().replace(/^[\w.-]+$/, '"$&"'));
}

function isCurrent(tag: string, object: StoredObject): boolean {
  return !object.span && tag.replace(/\..*"$/, '"') === `"${stateOf(object)}"`;
}

function stateOf({ context, revision }: StoredObject): string {
  if (!lives.has(context)) lives.set(context, randomName());
  return `${lives.get(context)}-${revision}`;
}

function randomName(): string {
  return crypto.getRandomValues(new Uint8Array(8)).toHex();
}

function failed(message: string): ServiceError {
  return new ServiceError("precondition_failed", message);
}
