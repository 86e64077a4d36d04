/** Opens and closes the reader of a request's body. */

/** Undefined for a body that arrived together with its head: Deno then has it in memory already. */
export function directReader(body: ReadableStream<Uint8Array>): ReadableStreamBYOBReader | undefined {
  try {
    return body.getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}

/**
 * A reader that is left open keeps Deno's own buffers until the next full collection. It also keeps Deno from
 * draining a refused body, so that a client which is still sending would be reset before it has read the answer.
 */
export function closeReader(reader: { cancel(): Promise<void> }): void {
  reader.cancel().catch(() => {});
}
