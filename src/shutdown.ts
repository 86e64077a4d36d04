import type { Service } from "./service.ts";

/** `deno task` passes on a signal that the terminal or systemd has also sent to us, so one may arrive twice. */
const ECHO_SECONDS = 1;
const LAST_SECONDS = 1;

export function nextStopSignal(): Promise<Deno.Signal> {
  return new Promise((resolve) => {
    for (const signal of ["SIGTERM", "SIGINT"] as const) Deno.addSignalListener(signal, () => resolve(signal));
  });
}

/**
 * Waits for `drained` until the deadline or another signal, destroys everything, and says whether all work had ended.
 * The process must exit afterwards.
 */
export async function shutDown(service: Service, drained: Promise<void>, seconds: number): Promise<boolean> {
  const givenUp = Promise.race([delay(seconds), delay(ECHO_SECONDS).then(nextStopSignal)]);
  const complete = await Promise.race([drained.then(() => true), givenUp.then(() => false)]);
  // Past the deadline, this cuts off the transfers, and destroys every context but one whose operation never ends.
  await briefly(service[Symbol.asyncDispose]());
  service.removeRegionFiles();
  return complete;
}

/** Waits for something that should be quick, but might never end. */
export function briefly(work: Promise<void>): Promise<void> {
  return Promise.race([work, delay(LAST_SECONDS)]);
}

function delay(seconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, seconds * 1000));
}
