/** A 1080p photograph in and out, beside FastAPI with OpenCV on threads. Every request does its own work. */
import { Client, GLOBAL } from "../../support/client.ts";
import { residentMemory } from "../../support/process.ts";
import { startFastApi } from "../rivals.ts";
import type { Bench, Plan, Result } from "../suite.ts";
import { type Load, wrk } from "../wrk.ts";

const IMAGES = `${GLOBAL}/images`;

export default async function ({ seconds, cleanup, photo, startService }: Bench): Promise<Plan> {
  const file = await Deno.readFile(photo);
  const ours = await startService();
  const rival = new Client(cleanup.use(await startFastApi("pictures")).url);
  await rival.ok("PUT", "/photo", file);
  await ours.ok("PUT", `${IMAGES}/rgb`, file);
  await ours.ok("PUT", `${IMAGES}/nv12?width=1920&height=1080&format=NV12`, await rival.read("/nv12"));

  const rows: [name: string, path: string, rivalPath: string, target: number, goal: number, script?: Load["script"]][] =
    [
      ["JPEG in", "in", "/images/in", 0.95, 1.3, ["put.lua", photo]],
      // From quality 90 on the service keeps all the colour, where OpenCV by default keeps a quarter.
      ["RGB8 to JPEG, both 4:4:4", "rgb/data?as=jpeg", "/jpeg?quality=90&full=true", 0.95, 1.5],
      ["RGB8 to JPEG, both 4:2:0", "rgb/data?as=jpeg&quality=85", "/jpeg?quality=85", 0.95, 1.5],
      ["NV12 to JPEG", "nv12/data?as=jpeg", "/nv12/jpeg", 1.2, 2],
      ["RGB8 to PNG", "rgb/data?as=png", "/png", 0.9, 1.5],
      // Only downloads of a whole image share a snapshot.
      ["Raw GET, a copy each", "rgb/data?rect=0,0,1920,1079", "/raw?rows=1079", 0.9, 1.2],
    ];
  const cases = rows.flatMap(([row, path, rivalPath, target, goal, script]) =>
    [1, 3].map((connections) => ({
      name: `${row}, ${connections} ${connections === 1 ? "client" : "clients"}`,
      load: (url: string) => () => wrk({ url, connections, script }, seconds),
      ...{ path, rivalPath, target, goal },
    }))
  );

  return {
    loads: Object.fromEntries(cases.flatMap(({ name, load, path, rivalPath }) => [
      [name, load(`${ours.url}${IMAGES}/${path}`)],
      [`${name}, FastAPI`, load(rival.url + rivalPath)],
    ])),
    results: async ({ ratio }) => [
      ...cases.map((
        { name, target, goal },
      ): Result => [name, ratio(name, `${name}, FastAPI`), "at least", target, goal]),
      [
        "PNG's size / OpenCV's",
        (await ours.read(`${IMAGES}/rgb/data?as=png`)).length / (await rival.read("/png")).length,
        "at most",
        1.1,
      ],
      ["Resident MB, peak under load", (await residentMemory(ours.pid)).peak, "at most", 300, 200],
    ],
  };
}
