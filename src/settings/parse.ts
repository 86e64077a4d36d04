import { parseArgs } from "node:util";
import { namesOf } from "../../ffi/abi/enums.ts";
import { StartError } from "../base/errors.ts";
import { nearest } from "../base/names.ts";
import { quote } from "../base/wording.ts";
import { DEFAULTS, flagOf, type Given, type SettingName, SETTINGS, type Settings, variableOf } from "./table.ts";

export interface CommandLine {
  readonly command: "serve" | "doctor" | "help" | "version";
  readonly settings: Settings;
}

type Environment = (name: string) => string | undefined;

/** A flag beats its environment variable, which beats the default. */
export function parseCommandLine(args: readonly string[], environment: Environment): CommandLine {
  const names = new Map(namesOf(SETTINGS).map((name) => [flagOf(name), name]));
  const options = Object.fromEntries(
    [...names].map(([flag, name]) => [flag.slice(2), { type: isSwitch(name) ? "boolean" : "string" } as const]),
  );
  // `deno task start -- --port 80` passes the dashes on.
  const { tokens } = parseArgs({ args: args.filter((arg) => arg !== "--"), options, strict: false, tokens: true });
  const flags = tokens.filter((token) => token.kind === "option");
  const words = tokens.filter((token) => token.kind === "positional").map(({ value }) => value);
  const has = (...spellings: string[]) => flags.some(({ rawName }) => spellings.includes(rawName));
  if (has("--help", "-h")) return { command: "help", settings: DEFAULTS };
  if (has("--version", "-V")) return { command: "version", settings: DEFAULTS };

  const given: Record<string, unknown> = {};
  for (const { rawName, value, inlineValue } of flags) {
    const name = names.get(rawName);
    if (!name) throw unknownFlag(rawName, [...names.keys()]);
    const missing = value === undefined || (!inlineValue && value.startsWith("--"));
    if (missing && !isSwitch(name)) throw new StartError(`${rawName} needs ${SETTINGS[name].type.expected}`);
    const parsed = parseValue(name, rawName, value ?? "true");
    given[name] = Array.isArray(parsed) ? [given[name] ?? [], parsed].flat() : parsed;
  }
  for (const name of names.values()) {
    const value = environment(variableOf(name));
    if (value) given[name] ??= parseValue(name, variableOf(name), value);
  }
  return { command: commandOf(words), settings: { ...DEFAULTS, ...given as Given } };
}

function isSwitch(name: SettingName): boolean {
  return SETTINGS[name].type.placeholder === "";
}

function parseValue(name: SettingName, source: string, text: string): unknown {
  const { type } = SETTINGS[name];
  const value = type.parse(text);
  if (value === undefined) throw new StartError(`${source} needs ${type.expected}, not ${quote(text)}`);
  return value;
}

function unknownFlag(flag: string, known: readonly string[]): StartError {
  return new StartError(
    flag === "--token"
      ? "There is no --token, as other users could read it in the process list. Use --token-file or VPI_REST_TOKEN"
      : `Unknown flag ${flag}. The nearest is ${nearest(flag, known)[0]}, and --help lists them all`,
  );
}

function commandOf([command = "serve", extra]: readonly string[]): "serve" | "doctor" {
  if (command !== "serve" && command !== "doctor") {
    throw new StartError(`Unknown command ${quote(command)}. Use serve or doctor`);
  }
  if (extra !== undefined) throw new StartError(`Unexpected argument ${quote(extra)}. --help lists the flags`);
  return command;
}
