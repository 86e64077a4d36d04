// @ts-check
/// <reference lib="dom" />
/** Starts Swagger UI, whose bundle has defined this global. @type {(options: object) => void} */
const start = Reflect.get(globalThis, "SwaggerUIBundle");

const specification = await (await fetch("openapi.json")).json();
// The document names the root as its server, which would miss a proxy's prefix.
specification.servers[0].url = new URL(".", location.href).href.replace(/\/$/, "");

const dark = matchMedia("(prefers-color-scheme: dark)");
dark.onchange = () => document.documentElement.classList.toggle("dark-mode", dark.matches);
document.documentElement.classList.toggle("dark-mode", dark.matches);

start({ spec: specification, dom_id: "#docs", deepLinking: true, validatorUrl: null, defaultModelsExpandDepth: 0 });

export {};
