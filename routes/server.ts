import { StartError } from "../src/base/errors.ts";
import type { Access } from "../src/settings/access.ts";
import { systemReason } from "../src/base/wording.ts";
import { App, type AppOptions } from "./app.ts";

export interface Server {
  /** Such as `http://127.0.0.1:8080` or `unix:/run/vpi-rest.sock`. */
  readonly url: string;
  /** Stops new work, and resolves when all that was running has finished. */
  close(): Promise<void>;
}

export async function startServer(options: AppOptions): Promise<Server> {
  const { address, tls } = options.access;
  const app = new App(options);
  const handler: Deno.ServeHandler = (request, info) => app.fetch(request, info);
  const onListen = () => {};
  let server: Deno.HttpServer;
  try {
    if ("path" in address) await removeStaleSocket(address.path);
    server = "path" in address
      ? Deno.serve({ ...address, onListen }, handler)
      : Deno.serve({ ...address, ...tls, onListen }, handler);
  } catch (cause) {
    throw cause instanceof StartError ? cause : new StartError(cannotListen(options.access, cause), { cause });
  }
  return {
    url: "port" in server.addr && "hostname" in server.addr
      ? `http${tls ? "s" : ""}://${server.addr.hostname.replace(/.*:.*/, "[$&]")}:${server.addr.port}`
      : `unix:${"path" in address && address.path}`,
    async close() {
      // On its own, shutdown() would cut off the uploads that are under way.
      const drained = app.drain();
      options.service.beginStopping();
      await drained;
      await server.shutdown();
    },
  };
}

/** A service that was killed leaves its socket's file behind. One that somebody still listens on stays. */
async function removeStaleSocket(path: string): Promise<void> {
  const file = await Deno.lstat(path).catch(() => undefined);
  if (!file) return;
  if (!file.isSocket) throw new StartError(`--unix ${path} exists and is not a socket. Choose another path`);
  try {
    (await Deno.connect({ transport: "unix", path })).close();
  } catch (error) {
    if (error instanceof Deno.errors.ConnectionRefused) await Deno.remove(path);
  }
}

function cannotListen({ address, tls }: Access, cause: unknown): string {
  const [place, flag] = "path" in address
    ? [address.path, "--unix"]
    : [`${address.hostname}:${address.port}`, "--port"];
  if (cause instanceof Deno.errors.AddrInUse) return `${place} is already in use. Choose another with ${flag}`;
  return `Cannot listen on ${place}${tls ? " with --tls-cert and --tls-key" : ""}: ${systemReason(cause)}`;
}
