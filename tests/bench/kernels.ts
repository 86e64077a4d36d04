/** Runs each script of kernels/ on the embedded library, as the service would build it here. Names pick some. */
import { listFiles } from "../../ffi/cc/cache.ts";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { pythonEnvironment } from "../support/python.ts";

const bin = await pythonEnvironment(`${import.meta.dirname}/requirements.txt`);
const all = (await listFiles(`${import.meta.dirname}/kernels`, ".py")).filter((path) => !path.endsWith("/harness.py"));
const isNamed = (path: string, name: string) => path.endsWith(`/${name}.py`);
const named = all.filter((path) => Deno.args.some((name) => isNamed(path, name)));
const flags = Deno.args.filter((name) => !all.some((path) => isNamed(path, name)));
for (const script of named.length > 0 ? named : all) {
  const args = [script, await EMBEDDED.path(), ...flags];
  if (!(await new Deno.Command(`${bin}/python`, { args }).spawn().status).success) Deno.exitCode = 1;
}
