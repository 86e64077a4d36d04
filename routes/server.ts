import { StartError } from "../src/base/errors.ts";
import type { Log } from "../src/base/log.ts";
import type { Service } from "../src/service.ts";
import type { Access } from "../src/settings/access.ts";
import { systemReason } from "../src/base/wording.ts";
import { App, type AppOptions } from "./app.ts";
import { withLongBodies } from "./http/long_body.ts";

export interface Server {
  /** Such as `http://127.0.0.1:8080` or `unix:/run/vpi-rest.sock`. */
  readonly url: string;
  /** Stops new work, and resolves when all that was running has finished. */
  close(): Promise<void>;
}

/** For the last answers to reach their sockets. */
const FLUSH_MILLISECONDS = 250;
const RETRY_MILLISECONDS = 100;
/** A listener that fails again within this time has not really been back. */
const SETTLED_MILLISECONDS = 1000;

export async function startServer(options: AppOptions): Promise<Server> {
  const { service, access } = options;
  const app = new App(options);
  const handler = withLongBodies((request, info) => app.fetch(request, info));
  const first = await listen(service, access, handler).catch((cause) => {
    throw cause instanceof StartError ? cause : new StartError(cannotListen(access, cause), { cause });
  });
  const { addr } = first;
  const address = "port" in addr && "hostname" in addr ? { hostname: addr.hostname, port: addr.port } : access.address;
  const closing = new AbortController();
  const listening = keepListening(
    first,
    () => listen(service, { ...access, address }, handler),
    closing.signal,
    service.log,
  );
  return {
    url: "path" in address
      ? `unix:${address.path}`
      : `http${access.tls ? "s" : ""}://${address.hostname.replace(/.*:.*/, "[$&]")}:${address.port}`,
    async close() {
      // On its own, shutdown() would cut off the uploads that are under way.
      await app.drain();
      closing.abort();
      // Deno would also wait for request bodies whose answer has long gone, such as a camera's.
      const { promise: flushed, resolve } = Promise.withResolvers<void>();
      using _deadline = service.clock.after(FLUSH_MILLISECONDS, "closing the listener", resolve);
      await Promise.race([listening, flushed]);
    },
  };
}

async function listen(
  service: Service,
  { address, tls }: Access,
  handler: Deno.ServeHandler,
): Promise<Deno.HttpServer> {
  using undo = new DisposableStack();
  const spare = undo.use(service.reserveDescriptors());
  const onListen = () => {};
  if ("path" in address) await removeStaleSocket(address.path);
  const server = "path" in address
    ? Deno.serve({ ...address, onListen }, handler)
    : Deno.serve({ ...address, ...tls, onListen }, handler);
  undo.move();
  const release = () => spare[Symbol.dispose]();
  server.finished.then(release, release);
  return server;
}

/**
 * Deno closes its listener for good when it cannot accept a connection, as at the limit of open files. The connections
 * that it has go on, with the spare descriptors, and a new listener takes over as soon as there is room for one.
 */
async function keepListening(
  first: Deno.HttpServer,
  listenAgain: () => Promise<Deno.HttpServer>,
  closing: AbortSignal,
  log: Log,
): Promise<void> {
  let server: Deno.HttpServer | undefined = first;
  let report: ReturnType<typeof setTimeout> | undefined;
  let failing = false;
  // Its failure is that of `finished`.
  closing.addEventListener("abort", () => server?.shutdown().catch(() => {}));
  while (server || !closing.aborted) {
    try {
      server ??= await listenAgain();
      if (closing.aborted) return await server.shutdown();
      if (failing) {
        report = setTimeout(() => {
          failing = false;
          log("info", "listening_again");
        }, SETTLED_MILLISECONDS);
      }
      return await server.finished;
    } catch (cause) {
      if (!failing) log("error", "not_listening", { cause: systemReason(cause) });
      [server, failing] = [undefined, true];
    } finally {
      clearTimeout(report);
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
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
