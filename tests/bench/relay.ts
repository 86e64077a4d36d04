/**
 * The least that a Deno server can do between a frame and its event: it counts bytes, and sends a text that is ready.
 * Arguments: a port, the bytes of a frame, and those of an event.
 */
const [port, frameBytes, eventBytes] = Deno.args.map(Number) as [number, number, number];
const event = new TextEncoder().encode("\n\n".padStart(eventBytes));
let reader: ReadableStreamDefaultController<Uint8Array>;

Deno.serve({ hostname: "127.0.0.1", port, onListen() {} }, async (request) => {
  if (request.url.endsWith("/events")) return new Response(new ReadableStream({ start: (it) => void (reader = it) }));
  let bytes = 0;
  try {
    for await (const piece of request.body ?? []) {
      for (bytes += piece.length; bytes >= frameBytes; bytes -= frameBytes) reader.enqueue(event);
    }
  } catch {
    // The camera hangs up.
  }
  return Response.json({ milliseconds: 0 });
});
