import { loadLibrary, type LoadOptions } from "../../ffi/load/loader.ts";
import { startServer } from "../../routes/server.ts";
import type { Limits } from "../../src/base/limits.ts";
import { Service } from "../../src/service.ts";
import type { Access } from "../../src/settings/access.ts";
import { Client } from "./client.ts";
import { temporaryFolder } from "./folder.ts";

export interface TestOptions extends LoadOptions {
  library?: string;
  limits?: Partial<Limits>;
  access?: Partial<Access>;
  accessLog?: boolean;
  shmGroup?: string;
}

/** A service of its own in this process, on a free port of loopback. Use it with `await using`. */
export async function serve({ library = "embedded", limits, access, accessLog, shmGroup, ...load }: TestOptions = {}) {
  const logs: Record<string, unknown>[] = [];
  const folder = temporaryFolder();
  const shmDir = folder.path;
  const service = new Service({
    library: await loadLibrary(library, load),
    log: (level, event, fields) => void logs.push({ level, event, ...fields }),
    ...{ limits, shmDir, shmGroup },
  });
  const address = { hostname: "127.0.0.1", port: 0 };
  const server = await startServer({ service, access: { address, ...access }, accessLog });
  const client = new Client(server.url, access?.token ? { authorization: `Bearer ${access.token}` } : {});
  return Object.assign(client, {
    service,
    logs,
    shmDir,
    async [Symbol.asyncDispose]() {
      await service[Symbol.asyncDispose]();
      await server.close();
      folder[Symbol.dispose]();
      const failure = logs.find(({ status, event }) => status === 500 || event === "background_failed");
      if (failure) throw new Error(`The service failed: ${JSON.stringify(failure)}`);
    },
  });
}

export type TestServer = Awaited<ReturnType<typeof serve>>;
