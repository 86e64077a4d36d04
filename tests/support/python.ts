import { buildKey } from "../../ffi/cc/cache.ts";
import { check, ROOT } from "./process.ts";

/** The `bin` folder of a virtual environment under build/ with these requirements, made now if need be. */
export async function pythonEnvironment(requirements: string): Promise<string> {
  const folder = `${ROOT}/build/venv-${await buildKey([requirements])}`;
  if (!await Deno.stat(`${folder}/ready`).catch(() => undefined)) {
    await check(["python3", "-m", "venv", "--clear", folder]);
    await check([`${folder}/bin/pip`, "install", "--quiet", "--disable-pip-version-check", "-r", requirements]);
    await Deno.writeTextFile(`${folder}/ready`, "");
  }
  return `${folder}/bin`;
}
