import { LoadError } from "./ffi/errors.ts";
import { loadLibrary } from "./ffi/load/loader.ts";
import { startServer } from "./routes/server.ts";
import { runDoctor } from "./src/doctor/mod.ts";
import { surviveUncaught } from "./src/base/background.ts";
import { StartError } from "./src/base/errors.ts";
import { JsonLog } from "./src/base/log.ts";
import { Service, VERSION } from "./src/service.ts";
import { resolveAccess } from "./src/settings/access.ts";
import { helpText } from "./src/settings/help.ts";
import { parseCommandLine } from "./src/settings/parse.ts";
import { limitsOf, type Settings } from "./src/settings/table.ts";
import { briefly, nextStopSignal, shutDown } from "./src/shutdown.ts";

async function serve(settings: Settings): Promise<void> {
  const { shmDir, shmGroup, accessLog, shutdownTimeout } = settings;
  const access = resolveAccess(settings, Deno.env.get("VPI_REST_TOKEN"));
  const onCompile = (name: string) => console.error(`vpi-rest: compiling ${name}. Later starts will find it cached`);
  const library = await loadLibrary(settings.library, { onCompile });
  const output = new JsonLog();
  const { log } = output;
  const service = new Service({ library, limits: limitsOf(settings), shmDir, shmGroup, log });
  // Before any client can take the last descriptors, as this needs some.
  const stopSignal = nextStopSignal();
  const server = await startServer({ service, access, accessLog });
  surviveUncaught(log);
  const { url } = server;
  const { kind, version } = library.info;
  const whose = kind === "nvidia" ? "NVIDIA's" : "the embedded";
  const message = `vpi-rest ${VERSION} serves ${url} with ${whose} library (VPI ${version})`;
  log("info", "listening", { message, url, library: library.info });

  log("info", "stopping", { signal: await stopSignal });
  const complete = await shutDown(service, server.close(), shutdownTimeout);
  log(complete ? "info" : "warn", "stopped", { complete });
  await briefly(output.flushed());
}

/** Gives the exit status. */
async function main(args: readonly string[]): Promise<number> {
  const { command, settings } = parseCommandLine(args, (name) => Deno.env.get(name));
  if (command === "doctor") return await runDoctor(settings, console.log) ? 0 : 1;
  if (command === "serve") await serve(settings);
  else console.log(command === "help" ? helpText() : `vpi-rest ${VERSION}`);
  return 0;
}

if (import.meta.main) {
  try {
    Deno.exit(await main(Deno.args));
  } catch (error) {
    const expected = error instanceof StartError || error instanceof LoadError;
    console.error(expected ? `vpi-rest: ${error.message}` : error);
    Deno.exit(1);
  }
}
