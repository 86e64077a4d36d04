import { StartError } from "../base/errors.ts";
import { systemReason } from "../base/wording.ts";
import type { Settings } from "./table.ts";

/** Where the service listens, and who may use it. */
export interface Access {
  readonly address: { readonly path: string } | { readonly hostname: string; readonly port: number };
  readonly tls?: { readonly cert: string; readonly key: string } | undefined;
  readonly token?: string | undefined;
  readonly allowOrigins?: readonly string[] | undefined;
  readonly allowHosts?: readonly string[] | undefined;
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(hostname);
}

/** Reads the files that the settings name, and refuses settings that would leave the service open by accident. */
export function resolveAccess(settings: Settings, tokenVariable: string | undefined): Access {
  const { host, port, unix, tlsCert, tlsKey, tokenFile } = settings;
  const token = tokenFile ? read("--token-file", tokenFile).trim() : tokenVariable?.trim() || undefined;
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    const source = tokenFile ?? "VPI_REST_TOKEN";
    throw new StartError(`The token in ${source} must be one line of ASCII without spaces, and not empty`);
  }
  if (!unix && !isLoopback(host) && !token && !settings.allowAnonymous) {
    throw new StartError(
      `--host ${host} lets other machines in, so it needs a token (VPI_REST_TOKEN or --token-file) or --allow-anonymous`,
    );
  }
  if (!tlsCert !== !tlsKey) throw new StartError("--tls-cert and --tls-key go together");
  if (unix && tlsCert) throw new StartError("--unix does not take TLS. Leave out --tls-cert and --tls-key");
  return {
    address: unix ? { path: unix } : { hostname: host, port },
    tls: tlsCert && tlsKey ? { cert: read("--tls-cert", tlsCert), key: read("--tls-key", tlsKey) } : undefined,
    token,
    allowOrigins: settings.allowOrigin,
    allowHosts: settings.allowHost,
  };
}

function read(flag: string, path: string): string {
  try {
    return Deno.readTextFileSync(path);
  } catch (cause) {
    throw new StartError(`Cannot read ${flag} ${path}: ${systemReason(cause)}`, { cause });
  }
}
