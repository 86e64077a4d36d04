/**
 * The service beside FastAPI and nginx, on loopback. Arguments name files of `suites/`; without any, all run.
 * Flags: --rounds N, --seconds N, --only PATTERN (of the loads' names), --photo FILE (a 1920x1080 JPEG).
 */
import { parseArgs } from "node:util";
import { temporaryFolder } from "../support/folder.ts";
import { check, spawnService } from "../support/process.ts";
import { writePhotograph } from "./rivals.ts";
import type { Plan, Result, Suite } from "./suite.ts";
import { median } from "./wrk.ts";

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "7" },
    seconds: { type: "string", default: "3" },
    only: { type: "string", default: "" },
    photo: { type: "string" },
  },
});
const [ROUNDS, SECONDS] = [Number(values.rounds), Number(values.seconds)];
const NAME_COLUMNS = 52;

const known = [...Deno.readDirSync(`${import.meta.dirname}/suites`)].map(({ name }) => name.replace(/\.ts$/, ""))
  .sort();
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from ${known.join(", ")}`);
  Deno.exit(2);
}

using shared = temporaryFolder();
const photo = values.photo ?? await writePhotograph(`${shared.path}/photo.jpg`);

for (const name of positionals.length > 0 ? positionals : known) {
  await using cleanup = new AsyncDisposableStack();
  const suite: Suite = (await import(`./suites/${name}.ts`)).default;
  const plan = await suite({
    seconds: SECONDS,
    cleanup,
    folder: cleanup.use(temporaryFolder()).path,
    photo,
    startService: async (flags) => cleanup.use(await spawnService(flags)),
  });
  const before = await processorTicks();
  const figures = await measure(name, plan);
  printFigures(name, figures);
  const after = await processorTicks(), stolen = (after.stolen - before.stolen) / (after.all - before.all);
  console.log(`A hypervisor withheld ${(100 * stolen).toFixed(1)}% of the processors' time.\n`);
  const roundsOf = (load: string) => {
    if (!(load in plan.loads)) throw new Error(`The suite ${name} has no load "${load}"`);
    return figures.get(load) ?? [NaN];
  };
  // A shared machine's speed drifts from round to round, so each figure is compared with that of the same round.
  const ratio = (a: string, b: string) => median(roundsOf(a).map((figure, round) => figure / roundsOf(b)[round]!));
  printResults(await plan.results({ median: (load) => median(roundsOf(load)), ratio }));
}

async function measure(suite: string, { loads }: Plan): Promise<Map<string, number[]>> {
  const names = Object.keys(loads).filter((name) => new RegExp(values.only, "i").test(name));
  const figures = new Map(names.map((name) => [name, [] as number[]]));
  for (let round = 0; round <= ROUNDS; round++) {
    console.error(`${suite}: ${round === 0 ? "warming up" : `round ${round} of ${ROUNDS}`}`);
    for (const name of round % 2 ? names.toReversed() : names) {
      const figure = await loads[name]!();
      if (round > 0) figures.get(name)!.push(figure);
    }
  }
  return figures;
}

async function processorTicks(): Promise<{ all: number; stolen: number }> {
  const ticks = (await check(["head", "-1", "/proc/stat"])).match(/\d+/g)!.slice(0, 8).map(Number);
  return { all: ticks.reduce((sum, count) => sum + count), stolen: ticks[7]! };
}

function printFigures(suite: string, figures: Map<string, number[]>): void {
  console.log(`\n${suite.padEnd(NAME_COLUMNS)}    median  (lowest to highest of ${ROUNDS} runs of ${SECONDS} s)`);
  for (const [name, all] of figures) {
    const [middle, lowest, highest] = [median(all), Math.min(...all), Math.max(...all)]
      .map((it) => it.toFixed(it < 100 ? 1 : 0));
    console.log(`${name.padEnd(NAME_COLUMNS)} ${middle!.padStart(9)}  (${lowest} to ${highest})`);
  }
  console.log();
}

function printResults(results: Result[]): void {
  for (const [what, value, sense, target, goal] of results.filter(([, value]) => !Number.isNaN(value))) {
    const verdict = (bound: number) =>
      `${bound} ${(sense === "at least" ? value >= bound : value <= bound) ? "met" : "MISSED"}`;
    const verdicts = `${sense} ${verdict(target)}${goal ? `, goal ${verdict(goal)}` : ""}`;
    console.log(`${what.padEnd(NAME_COLUMNS)} ${value.toFixed(2).padStart(9)}  ${verdicts}`);
  }
}
