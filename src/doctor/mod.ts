/** The self-test for a device. Its output is what goes into a bug report. */
import { messageOf, VpiError } from "../../ffi/errors.ts";
import { loadLibrary } from "../../ffi/load/loader.ts";
import { toServiceError } from "../base/to_service_error.ts";
import { Service, VERSION } from "../service.ts";
import type { Settings } from "../settings/table.ts";
import { acceleratorChecks } from "./accelerator_checks.ts";
import { type Check, Skip } from "./check.ts";
import { OBJECT_CHECKS } from "./object_checks.ts";
import { operationChecks } from "./operation_checks.ts";

interface Result extends Pick<Check, "group" | "name"> {
  readonly status: "passed" | "failed" | "skipped";
  readonly detail?: string | undefined;
}

const MARKS = { passed: "ok", failed: "FAIL", skipped: "skip" };

/** Says whether nothing failed. Each line is printed when it is known, so that a crash shows where it happened. */
export async function runDoctor(settings: Settings, print: (line: string) => void): Promise<boolean> {
  const system = { version: VERSION, deno: Deno.version.deno, target: Deno.build.target };
  const say = settings.json ? () => {} : print;
  const report = (fields: object) => settings.json && print(JSON.stringify({ ...system, ...fields }, null, 2));
  say(`vpi-rest   ${VERSION}, Deno ${system.deno}, ${system.target}`);
  const loaded = await loadLibrary(settings.library).catch((error: unknown) => {
    report({ ok: false, error: messageOf(error) });
    throw error;
  });
  await using service = new Service({ library: loaded, shmDir: settings.shmDir, shmGroup: settings.shmGroup });
  const { library, backends, features } = service.describe();
  say(`library    ${library.kind}, VPI ${library.version}, ${library.path}`);
  say(`backends   ${backends.join(", ")}`);
  say(`features   ${features.join(", ")}\n`);

  const checks: Result[] = [];
  for (const check of [...OBJECT_CHECKS, ...acceleratorChecks(backends), ...operationChecks(backends)]) {
    const result = await run(service, check);
    checks.push(result);
    say(lineOf(result));
  }
  const count = (wanted: Result["status"]) => checks.filter(({ status }) => status === wanted).length;
  const [passed, failed, skipped] = [count("passed"), count("failed"), count("skipped")];
  say(`\n${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
  report({ library, backends, features, ok: failed === 0, passed, failed, skipped, checks });
  return failed === 0;
}

async function run({ contexts }: Service, { group, name, run }: Check): Promise<Result> {
  try {
    await using cleanup = new AsyncDisposableStack();
    const context = cleanup.adopt(contexts.create(undefined, {}), (made) => contexts.delete(made));
    return { group, name, status: "passed", detail: await run(context) ?? undefined };
  } catch (error) {
    const lacking = error instanceof VpiError && toServiceError(error).code === "not_implemented";
    const detail = messageOf(error).replace(/\. GET \/v1\/system.*/, "");
    return { group, name, status: lacking || error instanceof Skip ? "skipped" : "failed", detail };
  }
}

function lineOf({ status, group, name, detail }: Result): string {
  return `${MARKS[status].padEnd(5)} ${group.padEnd(10)} ${name}${detail ? `: ${detail}` : ""}`;
}
