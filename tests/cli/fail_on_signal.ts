/** Preloaded into a service, it stands for a bug in work that no request waits for. */
Deno.addSignalListener("SIGUSR2", () => {
  void Promise.reject(new Error("on purpose"));
  setTimeout(() => {
    throw new Error("on purpose");
  });
});
