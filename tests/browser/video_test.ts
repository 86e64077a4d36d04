/// <reference lib="dom" />
/** A page of another site that watches with tickets. */
import { assertEquals } from "@std/assert";
import { GLOBAL } from "../support/client.ts";
import { serve } from "../support/server.ts";
import { Camera, flat, untilAtRest, y4m } from "../support/video.ts";
import { becomes, launch } from "./support.ts";

Deno.test("<img> and EventSource show each frame as soon as it has come, also the last", async () => {
  await using api = await serve({ access: { token: "secret" } });
  const steps = [{ op: "histogram", input: "camera", output: "counts", bins: 2 }];
  await api.ok("PUT", `${GLOBAL}/pipelines/p`, { live: true, steps });
  const urlOf = async (object: string, stream: string) =>
    `${api.url}${object}/${stream}?ticket=${(await api.post(`${object}/tickets`)).ticket}`;
  // With a count no picture is repeated, which would hide one that is shown late.
  const html = `<img src="${await urlOf(
    `${GLOBAL}/images/camera`,
    "frames",
  )}&count=9" crossorigin><output></output><script>
    new EventSource("${await urlOf(`${GLOBAL}/arrays/counts`, "events")}").onmessage = ({ data }) =>
      document.querySelector("output").append(JSON.parse(data).data + ";");
  </script>`;
  await using site = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(html, { headers: { "content-type": "text/html" } }),
  );
  await using browser = await launch();
  const page = await browser.newPage();
  await page.goto(`http://localhost:${site.addr.port}`, { waitUntil: "domcontentloaded" });
  const shown = () =>
    page.evaluate(() => {
      const image = document.querySelector("img")!, canvas = new OffscreenCanvas(1, 1).getContext("2d")!;
      if (image.naturalWidth > 0) canvas.drawImage(image, 0, 0);
      return [image.naturalWidth, canvas.getImageData(0, 0, 1, 1).data[0], document.querySelector("output")!.value];
    });

  using camera = await Camera.open(api, `${GLOBAL}/images/camera/frames`);
  await camera.send(y4m("W16 H16 Cmono", flat(256, 64)));
  await becomes(shown, [16, 64, "256,0;"]);
  await camera.send("FRAME\n", flat(256, 192));
  await becomes(shown, [16, 192, "256,0;0,256;"]);
  await camera.send(y4m("W32 H16 Cmono", flat(512, 128)));
  await becomes(shown, [32, 128, "256,0;0,256;0,512;"]);
  assertEquals((await camera.finish()).json.frames, 3);
  await page.close();
  await untilAtRest(api);
});
