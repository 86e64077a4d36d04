// @ts-check
/// <reference lib="dom" />
/** Requests to the service. Paths are relative, so that the console also works under a proxy's prefix. */
/** @import { Reference } from "../types.d.ts" */
import { askForToken, currentToken } from "./token.js";

/**
 * One request, in a form that can be sent or written as a curl command.
 * @typedef {object} Call
 * @property {string} path
 * @property {"GET" | "POST" | "PUT" | "DELETE"} [method]
 * @property {unknown} [json]
 * @property {File} [file]
 * @property {string} [saveAs] A file name for an answer that is not text.
 */

/** A refusal. Its status is 0 if no answer came. */
export class Problem extends Error {
  /** @param {number} status @param {string} detail @param {string} code @param {string[]} fields Those at fault. */
  constructor(status, detail, code = "", fields = []) {
    super(detail);
    this.status = status;
    this.code = code;
    this.fields = fields;
  }
}

/** @param {unknown} error @param {number} status */
export function hasStatus(error, status) {
  return error instanceof Problem && error.status === status;
}

/** @param {string} context */
export function contextPath(context) {
  return `v1/contexts/${encodeURIComponent(context)}`;
}

/** @param {string} context @param {Reference} object */
export function objectPath(context, { kind, id }) {
  return `${contextPath(context)}/${kind}s/${encodeURIComponent(id)}`;
}

/** @param {string} context @param {string} id */
export function pipelinePath(context, id) {
  return `${contextPath(context)}/pipelines/${encodeURIComponent(id)}`;
}

/** Asks for the token for as long as the service wants another. @param {Call} call @param {AbortSignal} [signal] */
export async function send({ path, method, json, file }, signal) {
  const body = file ?? (json === undefined ? undefined : JSON.stringify(json));
  while (true) {
    const token = currentToken();
    const headers = new Headers(token ? { authorization: `Bearer ${token}` } : {});
    // The service knows a file by its bytes, whereas the browser would guess from its name.
    if (body) headers.set("content-type", file ? "application/octet-stream" : "application/json");
    const response = await fetch(path, { method, headers, body, signal, cache: "no-store" }).catch(() => {
      throw new Problem(0, "The service does not answer");
    });
    if (response.ok || response.status === 304) return response;
    const problem = await problemOf(response);
    if (response.status !== 401) throw problem;
    await askForToken(token);
  }
}

/** @template T @param {string} path @param {AbortSignal} [signal] @returns {Promise<T>} */
export async function getJson(path, signal) {
  return await (await send({ path }, signal)).json();
}

/** @template T @param {string} path @returns {Promise<T[]>} */
export async function getItems(path) {
  return (await (await send({ path })).json()).items;
}

/** A proxy's refusal may be no problem document. @param {Response} response */
async function problemOf(response) {
  /** @type {{ detail?: string, code?: string, errors?: { path: string }[] }} */
  const { detail, code, errors = [] } = await response.json().catch(() => ({}));
  const fields = errors.map(({ path }) => path.replace(/\..*/, ""));
  return new Problem(response.status, detail ?? `The answer was ${response.status}`, code, fields);
}
