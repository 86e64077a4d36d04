export type Level = "info" | "warn" | "error";

/** Records one event. Tokens and lock ids are secrets, and never go into `fields`. */
export type Log = (level: Level, event: string, fields?: Record<string, unknown>) => void;

/** One JSON object a line. */
export function jsonLog(write: (line: string) => void = console.log): Log {
  return (level, event, fields) => write(JSON.stringify({ time: new Date().toISOString(), level, event, ...fields }));
}
