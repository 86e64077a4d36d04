/** Runs the service, and other programs, as processes of their own. */
import manifest from "../../deno.json" with { type: "json" };
import { ROOT } from "../../scripts/release/script.ts";
import { EMBEDDED, HOST_HELPER } from "../../ffi/cc/libraries.ts";
import { Client } from "./client.ts";

// A service that had to compile them would say so, in the midst of what a test reads.
await Promise.all([EMBEDDED.path(), HOST_HELPER.path()]);

export { ROOT };

/** What `deno task start` runs, without the task runner between a signal and the service. */
export const MAIN = [Deno.execPath(), ...manifest.tasks.start.split(" ").slice(1, -1), `${ROOT}/main.ts`];

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
}

export async function run([command, ...args]: readonly string[], options: RunOptions = {}) {
  const env = { NO_COLOR: "1", ...options.env };
  const { code, stdout, stderr } = await new Deno.Command(command!, { args, ...options, env }).output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** Gives the output of a command that must succeed. */
export async function check(command: readonly string[], options?: RunOptions): Promise<string> {
  const { code, stdout, stderr } = await run(command, options);
  if (code !== 0) throw new Error(`${command.join(" ")} exited with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** Starts a service on a free port of loopback, and waits until it listens. Use it with `await using`. */
export async function spawnService(flags: readonly string[] = [], options: RunOptions & { command?: string[] } = {}) {
  const { command: [program, ...first] = MAIN, ...rest } = options;
  const args = [...first, "--library", "embedded", "--port", "0", ...flags];
  const child = new Deno.Command(program!, { args, stdout: "piped", ...rest }).spawn();
  const logs: Record<string, unknown>[] = [];
  const listening = Promise.withResolvers<string>();
  const ended = (async () => {
    let pending = "";
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      const lines = (pending + text).split("\n");
      pending = lines.pop()!;
      for (const entry of lines.map((line) => JSON.parse(line))) {
        logs.push(entry);
        if (entry.event === "listening") listening.resolve(entry.url);
      }
    }
    const status = await child.status;
    listening.reject(new Error(`The service exited with ${status.code} before it listened`));
    return status;
  })();

  function stop(signal: Deno.Signal = "SIGTERM") {
    try {
      child.kill(signal);
    } catch {
      // It has already ended.
    }
    return ended;
  }

  const client = new Client(await listening.promise);
  return Object.assign(client, { pid: child.pid, logs, stop, [Symbol.asyncDispose]: async () => void await stop() });
}

/** Where a program is on the PATH. */
export function which(program: string): string | undefined {
  return Deno.env.get("PATH")?.split(":").map((folder) => `${folder}/${program}`).find((path) => {
    try {
      return Deno.statSync(path).isFile;
    } catch {
      return false;
    }
  });
}

/** For `ignore`: the test command needs only Deno and a C compiler, so tests of other programs step aside. */
export function lacks(...programs: string[]): boolean {
  return !programs.every(which);
}

/** For a server that cannot choose a port itself. */
export function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** A process's resident memory now, and the most that it has had, in MB. */
export async function residentMemory(pid: number): Promise<{ now: number; peak: number }> {
  // Deno reads /proc only with all permissions.
  const status = await check(["cat", `/proc/${pid}/status`]);
  const megabytes = (field: string) => Number(status.match(new RegExp(`^${field}:\\s+(\\d+)`, "m"))![1]) * 1024 / 1e6;
  return { now: megabytes("VmRSS"), peak: megabytes("VmHWM") };
}
