/** The console and the API reference. Files are read when they are asked for, and not kept. */
import { readdir } from "node:fs/promises";
import { ServiceError } from "../../src/base/errors.ts";
import type { Exchange } from "../http/exchange.ts";
import type { Reply } from "../http/reply.ts";
import type { Endpoint } from "../http/route.ts";

const CONSOLE = new URL("../../console/", import.meta.url);

const SWAGGER_FILES = ["swagger-ui-bundle.js", "swagger-ui.css"];

const MEDIA_TYPES: Record<string, string> = {
  html: "text/html",
  js: "text/javascript",
  css: "text/css",
  svg: "image/svg+xml",
};

const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/** Trusted types make the browser refuse any text as HTML. */
const CONSOLE_POLICY = `${POLICY}; img-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'`;
/** Swagger UI has its icons in its style sheet, and shows a downloaded picture from a blob. */
const DOCS_POLICY = `${POLICY}; img-src 'self' data: blob:`;

async function fileReply(file: URL | string, policy = CONSOLE_POLICY): Promise<Reply> {
  const headers = {
    "content-type": `${MEDIA_TYPES[String(file).split(".").pop()!]}; charset=utf-8`,
    "content-security-policy": policy,
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
  };
  return { status: 200, headers, body: await Deno.readTextFile(file) };
}

function own(name: string): URL {
  return new URL(name, CONSOLE);
}

/** The client's path is only compared with the folder's listing, and never opened. */
async function consoleFile({ request }: Exchange): Promise<Reply> {
  const { pathname } = new URL(request.url);
  const name = (await readdir(CONSOLE, { recursive: true }))
    .find((name) => /\.(js|css|svg)$/.test(name) && pathname === `/console/${name}`);
  if (!name) throw new ServiceError("not_found", "The console has no such file. Its page is at /");
  return await fileReply(own(name));
}

function docsPage({ request }: Exchange): Reply | Promise<Reply> {
  // From /docs/, the page's relative links would miss.
  if (new URL(request.url).pathname.endsWith("/")) return { status: 308, headers: { location: "../docs" } };
  return fileReply(own("docs.html"), DOCS_POLICY);
}

async function swaggerFile(name: string): Promise<Reply> {
  const { default: folder } = await import("swagger-ui-dist/absolute-path.js");
  return await fileReply(`${folder()}/${name}`);
}

function page(path: string, handle: Endpoint["handle"]): Endpoint {
  return { method: "GET", path, open: true, handle };
}

export const PAGES: readonly Endpoint[] = [
  page("/", () => fileReply(own("index.html"))),
  page("/favicon.ico", () => fileReply(own("favicon.svg"))),
  page("/console/*", consoleFile),
  page("/docs", docsPage),
  ...SWAGGER_FILES.map((name) => page(`/docs/${name}`, () => swaggerFile(name))),
];
