import { GLOBAL } from "./client.ts";
import { serve, type TestOptions } from "./server.ts";

export type Rows = readonly (readonly (number | readonly number[])[])[];

/** A service that has these pixels as the image "in", and runs operations from there to "out". */
export async function serveImage(rows: Rows, format = "U8", options?: TestOptions) {
  const api = await serve(options);
  const put = async (id: string, rows: Rows, format = "U8") => {
    await api.send("DELETE", `${GLOBAL}/images/${id}`);
    await api.ok("PUT", `${await api.image(format, rows[0]!.length, rows.length, { id })}/data?as=json`, rows);
  };
  const bodyOf = (fields: object) => ({ input: "in", output: "out", ...fields });
  await put("in", rows, format);
  return Object.assign(api, {
    put,
    run: (name: string, fields: object) => api.send("POST", `${GLOBAL}/operations/${name}`, bodyOf(fields)),
    /** The data of a new output, which is then deleted. */
    async result(name: string, fields: object) {
      const { output } = await api.post(`${GLOBAL}/operations/${name}`, bodyOf(fields));
      const path = `${GLOBAL}/${"format" in output ? "images" : "arrays"}/${output.id}`;
      const data = await api.get(`${path}/data?as=json`);
      await api.ok("DELETE", path);
      return data;
    },
  });
}
