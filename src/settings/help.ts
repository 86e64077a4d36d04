import { namesOf } from "../../ffi/abi/enums.ts";
import { MiB } from "../base/limits.ts";
import { DEFAULTS, flagOf, LIMIT_SETTINGS, type SettingName, SETTINGS, type Settings } from "./table.ts";
import { size } from "./values.ts";

function line(name: SettingName): string {
  const { type, help } = SETTINGS[name];
  const value = (DEFAULTS as Settings)[name];
  const shown = type === size ? `${Number(value) / MiB}MiB` : value;
  return `  ${`${flagOf(name)} ${type.placeholder}`.padEnd(28)}${help}${
    value === undefined ? "" : ` (default: ${shown})`
  }`;
}

export function helpText(): string {
  return [
    "vpi-rest puts NVIDIA VPI behind HTTP.",
    "",
    "Usage: vpi-rest [serve] [flags]   Run the service",
    "       vpi-rest doctor [flags]    Test the library on this device",
    "",
    "Flags:",
    ...namesOf(SETTINGS).filter((name) => !(name in LIMIT_SETTINGS)).map(line),
    "  --help, --version",
    "",
    "Limits:",
    ...namesOf(LIMIT_SETTINGS).map(line),
    "",
    "Each flag is also an environment variable: --max-body is VPI_REST_MAX_BODY.",
  ].join("\n");
}
