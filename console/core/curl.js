// @ts-check
/** @import { Call } from "./api.js" */

/** One word for a POSIX shell. @param {string} text */
function quote(text) {
  return /^[\w./:@%+,-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** @param {Call} call @param {{ base: string, needsToken: boolean }} service */
export function curlOf({ path, method = "GET", json, file, saveAs }, { base, needsToken }) {
  const words = ["curl"];
  if (method !== (file ? "PUT" : json === undefined ? "GET" : "POST")) words.push("-X", method);
  if (needsToken) words.push("-H", '"Authorization: Bearer $VPI_REST_TOKEN"');
  words.push(quote(new URL(path, base).href));
  if (json !== undefined) words.push("-d", quote(JSON.stringify(json)));
  // To curl, brackets and braces in a file's name are patterns, and a lone dash is the standard input.
  if (file) words.push(/[[\]{}]/.test(file.name) ? "-g -T" : "-T", quote(file.name.replace(/^-/, "./-")));
  if (saveAs) words.push("-f", "-o", quote(saveAs));
  return words.join(" ");
}
