/** The servers that the benchmark compares with. Each listens on loopback, and ends when it is disposed of. */
import { eventually } from "../support/client.ts";
import { check, freePort } from "../support/process.ts";
import { pythonEnvironment } from "../support/python.ts";

const HERE = import.meta.dirname!;

async function start(command: string, args: string[], port: number) {
  const child = new Deno.Command(command, { args, env: { PYTHONDONTWRITEBYTECODE: "1" } }).spawn();
  const url = `http://127.0.0.1:${port}`;
  await eventually(`${command} listens`, () => fetch(url).then((response) => response.bytes(), () => false));
  return {
    url,
    async [Symbol.asyncDispose]() {
      child.kill();
      await child.status;
    },
  };
}

/** Runs a script of this folder, and gives its output. */
export async function runPython(script: string, ...args: string[]): Promise<string> {
  return await check([`${await pythonEnvironment(`${HERE}/requirements.txt`)}/python`, `${HERE}/${script}`, ...args]);
}

/** The picture that all sides work on. Gives its path. */
export async function writePhotograph(path: string): Promise<string> {
  await runPython("photograph.py", path);
  return path;
}

/** @param module A Python file in this folder that has an `app`. */
export async function startFastApi(module = "baseline") {
  const bin = await pythonEnvironment(`${HERE}/requirements.txt`);
  const port = freePort();
  const flags = `${module}:app --port ${port} --loop uvloop --http httptools --no-access-log --log-level critical`;
  return await start(`${bin}/uvicorn`, [...flags.split(" "), "--app-dir", HERE], port);
}

export async function startRelay(frameBytes: number, eventBytes: number) {
  const port = freePort();
  const args = ["run", "-q", "--allow-net", `${HERE}/relay.ts`, ...[port, frameBytes, eventBytes].map(String)];
  return await start(Deno.execPath(), args, port);
}

/** Serves `folder` with one worker, under /sendfile/ and /buffered/. Which is quicker on loopback depends on the kernel. */
export async function startNginx(folder: string) {
  const port = freePort();
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((it) =>
    `${it}_temp_path ${folder}/${it};`
  );
  await Deno.writeTextFile(
    `${folder}/nginx.conf`,
    `daemon off; master_process off; pid ${folder}/nginx.pid; events {}
    http {
      access_log off; ${temporary.join(" ")}
      server {
        listen 127.0.0.1:${port};
        location /sendfile/ { alias ${folder}/; sendfile on; tcp_nopush on; sendfile_max_chunk 0; }
        location /buffered/ { alias ${folder}/; output_buffers 2 1m; }
        location / { return 204; }
      }
    }`,
  );
  return await start("nginx", ["-e", "stderr", "-c", `${folder}/nginx.conf`], port);
}
