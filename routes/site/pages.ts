/** The console and the API reference. Files are read when they are asked for, and not kept. */
import { ServiceError } from "../src/errors.ts";
import type { Exchange } from "./exchange.ts";
import type { Reply } from "./reply.ts";
import type { Endpoint } from "./route.ts";

/** All that is served from `console/`, by folder. */
const CONSOLE_FILES = {
  "": ["docs.js", "favicon.svg", "main.js"],
  "array/": ["panel.js", "plot.js", "table.js"],
  "core/": [
    "api.js",
    "curl.js",
    "objects.js",
    "place.js",
    "samples.js",
    "store.js",
    "sync.js",
    "text.js",
    "time.js",
    "token.js",
  ],
  "image/": [
    "channels.js",
    "follow.js",
    "frame.js",
    "gestures.js",
    "keypoints.js",
    "look_controls.js",
    "marks.js",
    "paint.js",
    "panel.js",
    "thumbnail.js",
    "viewer.js",
    "viewport.js",
  ],
  "operation/": ["catalog.js", "fields.js", "form.js", "panel.js"],
  "panels/": ["contexts.js", "objects.js", "system.js", "upload.js"],
  "styles/": ["controls.css", "data.css", "layout.css", "lists.css", "theme.css"],
  "ui/": ["action_dialog.js", "command.js", "dom.js", "history.js", "object_actions.js", "pager.js"],
};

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
  return new URL(`console/${name}`, import.meta.url);
}

/** The client's path is only compared with the list, and never opened. */
function consoleFile({ request }: Exchange): Promise<Reply> {
  const { pathname } = new URL(request.url);
  const name = Object.entries(CONSOLE_FILES)
    .flatMap(([folder, names]) => names.map((name) => folder + name))
    .find((name) => pathname === `/console/${name}`);
  if (!name) throw new ServiceError("not_found", "The console has no such file. Its page is at /");
  return fileReply(own(name));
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
