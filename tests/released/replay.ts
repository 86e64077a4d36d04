/**
 * A release's requests with its answers, one exchange a line. To record the answers of a running release:
 *
 *     deno run -P=service tests/released/replay.ts FILE URL
 */
import { Client } from "../support/client.ts";

export interface Exchange {
  /** The method and the path. `{lock}` stands for the lock that was taken last, here and in a header. */
  request: string;
  headers?: Record<string, string>;
  json?: unknown;
  hex?: string;
  answer?: unknown;
}

const HEADERS = /^(content-type|location|allow|vpi-(width|height|format|type|count))$/;
/** Only the types of these are promised: they depend on the time, the machine, the wording or the memory's layout. */
const LOOSE = /^(milliseconds|expiresAt|requestId|revision|path|detail|message|summary|version|maxMemory|bytes)$/;

export async function readExchanges(file: string): Promise<Exchange[]> {
  return (await Deno.readTextFile(file)).trim().split("\n").map((line) => JSON.parse(line));
}

/** Gives each exchange with the answer that the service has now. */
export async function* replay(api: Client, exchanges: readonly Exchange[]): AsyncGenerator<Exchange> {
  let lock = "{lock}";
  for (const exchange of exchanges) {
    const { request, headers, json, hex }: Exchange = JSON.parse(JSON.stringify(exchange).replaceAll("{lock}", lock));
    const [method = "", path = ""] = request.split(" ");
    const reply = await api.send(method, path, hex === undefined ? json : Uint8Array.fromHex(hex), headers);
    if (path.endsWith("/locks")) lock = reply.json.id;
    const answer = JSON.stringify(
      { status: reply.status, headers: headersOf(reply.headers), body: bodyOf(reply) },
      (name, value) => LOOSE.test(name) && typeof value !== "object" ? typeof value : value,
    );
    yield { ...exchange, answer: JSON.parse(answer.replaceAll(lock, "{lock}")) };
  }
}

function headersOf(headers: Headers) {
  return Object.fromEntries([...headers].filter(([name]) => HEADERS.test(name)));
}

function bodyOf({ headers, json, bytes, text }: Awaited<ReturnType<Client["send"]>>): unknown {
  const type = headers.get("content-type") ?? "";
  if (type.startsWith("text/plain")) return { metrics: text().match(/(?<=^# TYPE ).*/gm) };
  // A picture may be compressed in any way.
  return json || (type.startsWith("image/") ? bytes.subarray(0, 3) : bytes).toHex();
}

if (import.meta.main) {
  const [file = "", url = ""] = Deno.args;
  const exchanges = await Array.fromAsync(replay(new Client(url), await readExchanges(file)));
  await Deno.writeTextFile(file, exchanges.map((exchange) => `${JSON.stringify(exchange)}\n`).join(""));
}
