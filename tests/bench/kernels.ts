/** Runs kernels.py on the embedded library, as the service would build it here. */
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { pythonEnvironment } from "../support/python.ts";

const bin = await pythonEnvironment(`${import.meta.dirname}/requirements.txt`);
const args = [`${import.meta.dirname}/kernels/basic.py`, await EMBEDDED.path(), ...Deno.args];
Deno.exit((await new Deno.Command(`${bin}/python`, { args }).spawn().status).code);
