/** What the service counts outside of requests. Each is the metric `vpi_rest_NAME_total`. */
export const COUNTERS = {
  frames_received: "Frames that feeds have written",
  bad_frames: "Frames of feeds that could not be decoded",
  feeds_refused: "Feeds that ended with an error",
  frames_sent: "Frames and events sent to readers",
  pictures_encoded: "Pictures encoded for readers, who share them",
  pipeline_runs: "Runs of stored pipelines that succeeded",
  pipeline_failures: "Runs of stored pipelines that failed",
  pipeline_skips: "Frames that a live pipeline left out because it was behind",
} as const;

export type Counters = Record<keyof typeof COUNTERS, number>;

export function newCounters(): Counters {
  return Object.fromEntries(Object.keys(COUNTERS).map((name) => [name, 0])) as Counters;
}
