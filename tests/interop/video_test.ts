/** Real producers and players, mostly with the lines of docs/video.md. A test picture stands in for the camera. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { TAG_CARD } from "../../src/operations/tags/tag_card.ts";
import { assertSameBytes, type Client, eventually, GLOBAL } from "../support/client.ts";
import { temporaryFolder } from "../support/folder.ts";
import { read } from "../support/manual.ts";
import { check, lacks, run } from "../support/process.ts";
import { serve } from "../support/server.ts";
import { join, untilAtRest, untilFrames, untilUsage, Viewer } from "../support/video.ts";
import { HERE } from "./workspace.ts";

const MANUAL = await read("docs/video.md");
const CAMERA = `${GLOBAL}/images/camera`;
const SOURCE = "-f lavfi -i testsrc2=size=640x360:rate=25 -frames:v 20";
const hasRtspServer =
  (await run(["sh", "-c", `/usr/bin/python3 -c "import gi; gi.require_version('GstRtspServer', '1.0')"`])).code === 0;

/** The commands of the first shell block after a heading. */
function linesAfter(heading: string): string[] {
  const block = MANUAL.slice(MANUAL.indexOf(`# ${heading}\n`)).match(/(?<=^```sh\n).*?(?=\n```$)/ms)![0];
  return block.split(/\n(?! )/).filter((line) => !line.startsWith("C="));
}

async function studio() {
  const api = await serve(), folder = temporaryFolder();
  const options = { cwd: folder.path, env: { C: new URL(api.url).host + GLOBAL, SDL_VIDEODRIVER: "dummy" } };
  return {
    api,
    file: (name: string) => `${folder.path}/${name}`,
    sh: (line: string) => check(["bash", "-o", "pipefail", "-c", line], options),
    /** A program that runs until it is disposed of, and all that it has printed. */
    start(line: string) {
      const args = ["-c", `exec ${line.replace(/ #.*/, "")} 2>&1`];
      const child = new Deno.Command("bash", { args, ...options, stdout: "piped", stdin: "null" }).spawn();
      const program = { text: "", [Symbol.asyncDispose]: () => child[Symbol.asyncDispose]().then(() => reading) };
      const reading: Promise<void> = child.stdout.pipeThrough(new TextDecoderStream())
        .pipeTo(new WritableStream({ write: (text) => void (program.text += text) }));
      return program;
    },
    async [Symbol.asyncDispose]() {
      await api[Symbol.asyncDispose]();
      folder[Symbol.dispose]();
    },
  };
}

async function assertFed(api: Client, frames: number, shape: [number, number, string]) {
  await untilFrames(api, CAMERA, frames);
  await untilAtRest(api);
  const { width, height, format, feed } = await api.get(CAMERA);
  assertEquals([[width, height, format], feed.frames, feed.lastError], [shape, frames, null]);
}

Deno.test("the manual's first lines: a camera in, tags and pictures out", async () => {
  await using it = await studio();
  const { width, height, at } = TAG_CARD;
  const card = Uint8Array.from({ length: width * height }, (_, index) => at(index % width, Math.floor(index / width)));
  await Deno.writeFile(it.file("tag.pgm"), join(`P5 ${width} ${height} 255\n`, card));
  const scene = "-f lavfi -i testsrc2=size=1280x720:rate=15 -i tag.pgm -filter_complex overlay=400:200";
  await it.sh(`ffmpeg ${scene} -frames:v 1 photo.jpg`);

  const [put, feed, play, events, photo] = linesAfter("Video");
  await it.sh(put!);
  await using player = it.start(play!);
  await using follower = it.start(events!);
  await untilUsage(it.api, "readers", 2);
  await it.sh(feed!.replace("-i /dev/video0", `-re ${scene} -frames:v 45`).replace(/&$/, ""));
  await eventually("ffplay shows pictures", () => /Video: mjpeg.* 960x540.* M-V: /s.test(player.text));
  await eventually("each frame is run or skipped", async () => {
    const { runs, skipped } = await it.api.get(`${GLOBAL}/pipelines/tags`);
    return runs + skipped === 45;
  });
  const results = [...follower.text.matchAll(/data: (\{.*\})\n\n/g)].map(([, json]) => JSON.parse(json!).data);
  assert(results.length > 1);
  for (const tags of [...results, JSON.parse(await it.sh(photo!))]) {
    assertEquals(tags.map(({ id }: { id: number }) => id), [TAG_CARD.id]);
    assert(Math.abs(tags[0].center.x - (400 + TAG_CARD.x) * 0.75) < 1, JSON.stringify(tags));
  }
  for (const line of [...linesAfter("One picture"), ...linesAfter("In a web page")]) await it.sh(`${line} --fail`);
});

const FORMS = [
  ["Y4M 4:2:0", "-pix_fmt yuv420p -f yuv4mpegpipe", "", "NV12", "nv12"],
  ["Y4M 4:2:2", "-pix_fmt yuv422p -f yuv4mpegpipe", "", "YUYV", "yuyv422"],
  ["Y4M 4:4:4", "-pix_fmt yuv444p -f yuv4mpegpipe", "", "NV24", "nv24"],
  ["Y4M in full range", "-pix_fmt yuvj420p -f yuv4mpegpipe", "", "NV12_ER"],
  ["Y4M grey", "-pix_fmt gray -f yuv4mpegpipe", "", "U8", "gray"],
  ["Y4M 16-bit grey", "-pix_fmt gray16le -strict -1 -f yuv4mpegpipe", "", "U16", "gray16le"],
  ["raw", "-pix_fmt yuv420p -f rawvideo", "?width=640&height=360&format=yuv420p", "NV12", "nv12"],
  ["JPEGs", "-f mjpeg", "", "RGB8"],
  ["multipart", "-f mpjpeg", "?format=U8", "U8"],
] as const;

for (const [name, flags, query, format, same] of FORMS) {
  Deno.test(`ffmpeg sends ${name}, through curl and by itself`, async () => {
    await using it = await studio();
    const url = `"http://$C/images/camera/frames${query}"`;
    // The last frame, as ffmpeg rearranges it.
    if (same) {
      await it.sh(
        `ffmpeg ${SOURCE} ${flags.replace(/-f \w+/, "-f yuv4mpegpipe")} - | ffmpeg -i - -pix_fmt ${same} all.yuv`,
      );
    }
    for (const output of [`- | curl --fail -T - ${url}`, url]) {
      await it.sh(`ffmpeg ${SOURCE} ${flags} ${output}`);
      await assertFed(it.api, 20, [640, 360, format]);
      const data = await it.api.read(`${CAMERA}/data`);
      if (same) assertSameBytes(data, (await Deno.readFile(it.file("all.yuv"))).subarray(-data.length));
      await it.api.ok("DELETE", CAMERA);
    }
  });
}

Deno.test("ffmpeg records MJPEG and raw frames from the service", async () => {
  await using it = await studio();
  await it.sh(`ffmpeg ${SOURCE} -pix_fmt yuv420p -f yuv4mpegpipe - | curl --fail -T - $C/images/camera/frames`);
  await it.sh(`ffmpeg -i "http://$C/images/camera/frames?count=1&quality=95" out.png`);
  const raw = "-f rawvideo -pixel_format nv12 -video_size 640x360";
  await it.sh(`ffmpeg ${raw} -i "http://$C/images/camera/frames?count=1&as=raw" raw.png`);
  const report = await it.sh("ffmpeg -i out.png -i raw.png -lavfi psnr -f null - 2>&1");
  assert(Number(report.match(/PSNR.* average:([\d.]+)/)![1]) > 30, report);
});

Deno.test("the manual's lines for a USB camera and a file", async () => {
  await using it = await studio();
  await it.sh(`ffmpeg ${SOURCE} usb.mjpeg; ffmpeg ${SOURCE} -pix_fmt yuv420p clip.mp4`);
  await it.sh(linesAfter("USB camera")[0]!.replace(/-input_format.*video0/, "-i usb.mjpeg"));
  await assertFed(it.api, 20, [640, 360, "RGB8"]);

  const [play, record] = linesAfter("File");
  await it.sh(play!);
  await assertFed(it.api, 20, [640, 360, "NV12"]);
  await it.sh(linesAfter("Without curl")[0]!);
  await assertFed(it.api, 20, [640, 360, "RGB8"]);
  await it.sh(linesAfter("Video")[0]!);
  await it.sh(record!);
  const expected = Array.from({ length: 20 }, (_, frame) => `{"frame":${frame},"data":[]}\n`).join("");
  assertEquals(await Deno.readTextFile(it.file("tags.ndjson")), expected);
});

Deno.test("a refusal that ffmpeg hides is in the image's metadata", async () => {
  await using it = await studio();
  await it.api.image("U8", 8, 8, { id: "camera" });
  await it.sh(
    `ffmpeg ${SOURCE} -pix_fmt yuv420p10le -strict -1 -f yuv4mpegpipe http://$C/images/camera/frames || true`,
  );
  await eventually("it is there", async () => (await it.api.get(CAMERA)).feed?.lastError);
  assertStringIncludes((await it.api.get(CAMERA)).feed.lastError, "-pix_fmt yuv420p");
});

Deno.test("the manual's line for a CSI camera", { ignore: lacks("gst-launch-1.0") }, async () => {
  await using it = await studio();
  const line = linesAfter("CSI camera")[0]!.replace("nvarguscamerasrc", "videotestsrc num-buffers=10 pattern=white")
    .replace("(memory:NVMM)", "").replace("nvvidconv", "videoconvert");
  assertMatch(await it.sh(line), /"trailingBytes":0/);
  await assertFed(it.api, 10, [1920, 1080, "NV12"]);
  await using viewer = await Viewer.open(it.api, `${CAMERA}/frames?as=raw&count=1`);
  const frame = await viewer.bytes(1920 * 1620);
  assertEquals([frame[0], frame.at(-1)], [235, 128]);
});

Deno.test("GStreamer's own Y4M and multipart are read", { ignore: lacks("gst-launch-1.0") }, async () => {
  await using it = await studio();
  for (const [muxer, format] of [["y4menc", "NV12"], ["jpegenc ! multipartmux", "RGB8"]]) {
    const source = "videotestsrc num-buffers=10 ! video/x-raw,format=I420";
    await it.sh(`gst-launch-1.0 -q ${source} ! ${muxer} ! fdsink | curl --fail -T - $C/images/camera/frames`);
    await assertFed(it.api, 10, [320, 240, format!]);
  }
});

Deno.test("the manual's line for RTSP", { ignore: !hasRtspServer }, async () => {
  await using it = await studio();
  await using camera = it.start(`/usr/bin/python3 ${HERE}/rtsp_camera.py`);
  await eventually("the camera listens", () => /^\d+\n/.test(camera.text));
  const address = `127.0.0.1:${parseInt(camera.text)}/stream -frames:v 10`;
  await it.sh(linesAfter("RTSP")[0]!.replace("camera.local/stream", address));
  await assertFed(it.api, 10, [320, 240, "NV12"]);
});
