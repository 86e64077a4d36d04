/** What the install and package scripts have in common. */
import { resolve } from "node:path";
import { messageOf } from "../../ffi/errors.ts";

export const ROOT = resolve(import.meta.dirname!, "../..");

/** Where the user typed the command. `deno task` has since moved to the root of the checkout. */
export function userFolder(): string {
  return Deno.env.get("INIT_CWD") ?? Deno.cwd();
}

/** Runs a program quietly, and gives its output. If it fails, the error quotes what it said. */
export async function execute(program: string, args: string[], cwd?: string): Promise<string> {
  const { success, code, stdout, stderr } = await new Deno.Command(program, { args, cwd, stdin: "null" }).output();
  if (!success) throw new Error(`${program} failed with exit code ${code}\n${new TextDecoder().decode(stderr).trim()}`);
  return new TextDecoder().decode(stdout);
}

/** Runs `main` with a scratch folder, and exits with the status that it gives. A failure is a message, not a stack. */
export async function runScript(main: (scratch: string) => Promise<number>): Promise<never> {
  const scratch = await Deno.makeTempDir({ prefix: "vpi-rest-release-" });
  addEventListener("unload", () => Deno.removeSync(scratch, { recursive: true }));
  Deno.addSignalListener("SIGINT", () => Deno.exit(130));
  try {
    Deno.exit(await main(scratch));
  } catch (error) {
    console.error(`vpi-rest: ${messageOf(error)}`);
    Deno.exit(1);
  }
}
