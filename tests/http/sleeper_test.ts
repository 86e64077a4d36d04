/** The waits of feeds and readers. */
import { assert, assertEquals } from "@std/assert";
import { Sleeper } from "../../src/video/waiting.ts";
import { eventually } from "../support/client.ts";
import { sleep } from "../support/video.ts";

const HOUR = 3_600_000;

function sleeping(sleeper: Sleeper, milliseconds: number) {
  const state = { isOver: false };
  sleeper.until(performance.now() + milliseconds).then(() => state.isOver = true);
  return state;
}

Deno.test("the timer of a sleep that was cut short neither ends a longer one nor delays a shorter one", async () => {
  using sleeper = new Sleeper(new AbortController().signal);
  sleeping(sleeper, 1);
  sleeper.wake();
  const long = sleeping(sleeper, HOUR);
  await sleep(20);
  assertEquals(long.isOver, false);
  sleeper.wake();
  const short = sleeping(sleeper, 1);
  await eventually("both are over", () => long.isOver && short.isOver);
});

Deno.test("a sleep that outlasts an earlier one's timer still ends by itself", async () => {
  using sleeper = new Sleeper(new AbortController().signal);
  sleeping(sleeper, 1);
  sleeper.wake();
  const later = sleeping(sleeper, 20);
  await eventually("it is over", () => later.isOver);
});

Deno.test("an abort ends a sleep, and every later one", async () => {
  const ending = new AbortController();
  using sleeper = new Sleeper(ending.signal);
  const before = sleeping(sleeper, HOUR);
  ending.abort();
  const after = sleeping(sleeper, HOUR);
  await sleep(0);
  assert(before.isOver && after.isOver);
});
