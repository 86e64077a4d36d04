/**
 * Runs Schemathesis against a service of its own: no answer may be a 500 or depart from openapi.yaml. Each operation
 * counts as two tests: that one, and that some request to it succeeded, without which the first says little.
 */
import { captures, OPERATIONS } from "../support/specification.ts";
import { temporaryFolder } from "../support/folder.ts";
import { ROOT, spawnService } from "../support/process.ts";
import { pythonEnvironment } from "../support/python.ts";

type Result = [title: string, passed: boolean];

const HERE = `${ROOT}/tests/contract`;

async function fuzz(folder: string): Promise<Result[]> {
  const bin = await pythonEnvironment(`${HERE}/requirements.txt`);
  const [report, statuses] = [`${folder}/junit.xml`, `${folder}/statuses.txt`];
  // A feed waits for a locked image as long as a transfer may stall.
  await using service = await spawnService(["--max-memory", "32MiB", "--shm-dir", folder, "--transfer-timeout", "0.3"]);
  const command = ["run", `${ROOT}/openapi.yaml`, "--url", service.url, "--report-junit-path", report, ...Deno.args];
  const { success } = await new Deno.Command(`${bin}/schemathesis`, {
    args: ["--config-file", `${HERE}/schemathesis.toml`, ...command],
    cwd: folder,
    env: { PYTHONPATH: HERE, PYTHONHASHSEED: "0", CONTRACT_URL: service.url, CONTRACT_STATUSES: statuses },
  }).spawn().status;

  const { code } = await service.stop();
  const crashes = service.logs.filter(({ status }) => status === 500);
  for (const cause of new Set(crashes.map(({ cause }) => cause))) console.log(cause);
  return [
    ...conformance(await Deno.readTextFile(report)),
    ...successes(await Deno.readTextFile(statuses)),
    ["Schemathesis ends without an error", success],
    ["The service logs no 500, and stops cleanly", crashes.length === 0 && code === 0],
  ];
}

function conformance(junit: string): Result[] {
  return junit.split("<testcase ").slice(1).filter((test) => !test.includes("<skipped"))
    .map((test) => [`${test.match(/\bname="([^"]*)"/)?.[1]} conforms`, !/<(failure|error)\b/.test(test)]);
}

/** Also prints how often each operation gave each status. */
function successes(record: string): Result[] {
  return OPERATIONS.map(({ operationId }) => {
    const statuses = captures(record, new RegExp(`^${operationId} (\\d+)$`, "gm")).sort();
    const tally = [...Map.groupBy(statuses, String)].map(([status, { length }]) => `${status}×${length}`);
    console.log(operationId.padEnd(18), ...tally);
    return [`${operationId} succeeds at least once`, statuses.some((status) => status.startsWith("2"))];
  });
}

const folder = temporaryFolder();
const results = await fuzz(folder.path).finally(folder[Symbol.dispose]);
const failed = results.filter(([, passed]) => !passed);
for (const [title] of failed) console.log(`FAILED: ${title}`);
console.log(`${results.length - failed.length} passed, ${failed.length} failed`);
Deno.exit(failed.length > 0 ? 1 : 0);
