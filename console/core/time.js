// @ts-check
/// <reference lib="dom" />
/** Waits so long, and then until the page is visible: a hidden tab must not keep a context alive. @param {number} ms */
export async function pause(ms) {
  await new Promise((resolve) => setTimeout(resolve, ms));
  while (document.hidden) {
    await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
  }
}

/** Runs one at a time. Any number of calls during a run make one more. @param {() => Promise<void>} task */
export function oneAtATime(task) {
  let running = false, wanted = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await task();
      }
    } finally {
      running = false;
    }
  };
}
