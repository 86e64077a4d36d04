"""What someone would write instead of vpi-rest for pictures: FastAPI, with OpenCV on its threads."""

import cv2
import numpy as np
from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.concurrency import run_in_threadpool

app = FastAPI()
# In OpenCV's own order of channels, so that it has nothing to convert.
images: dict[str, np.ndarray] = {}


async def decode(request: Request) -> np.ndarray:
    image = await run_in_threadpool(cv2.imdecode, np.frombuffer(await request.body(), np.uint8), cv2.IMREAD_COLOR)
    if image is None:
        raise HTTPException(400)
    return image


def encode(kind: str, image: np.ndarray, *options: int) -> Response:
    _, file = cv2.imencode(f".{kind}", image, options)
    return Response(file.tobytes(), media_type=f"image/{kind}")


@app.put("/photo", status_code=204)
async def prepare(request: Request):
    photo = images["photo"] = await decode(request)
    planes = cv2.cvtColor(photo, cv2.COLOR_BGR2YUV_I420)
    luma, chroma = np.split(planes, [len(photo)])
    images["nv12"] = np.vstack([luma, chroma.reshape(2, -1).T.reshape(chroma.shape)])


@app.put("/images/{name}")
async def upload(name: str, request: Request):
    image = images[name] = await decode(request)
    return {"id": name, "width": image.shape[1], "height": image.shape[0]}


@app.get("/jpeg")
def jpeg(quality: int, full: bool = False):
    sampling = cv2.IMWRITE_JPEG_SAMPLING_FACTOR_444 if full else cv2.IMWRITE_JPEG_SAMPLING_FACTOR_420
    return encode(
        "jpeg", images["photo"], cv2.IMWRITE_JPEG_QUALITY, quality, cv2.IMWRITE_JPEG_SAMPLING_FACTOR, sampling
    )


@app.get("/nv12/jpeg")
def nv12_jpeg():
    return encode("jpeg", cv2.cvtColor(images["nv12"], cv2.COLOR_YUV2BGR_NV12), cv2.IMWRITE_JPEG_QUALITY, 90)


@app.get("/png")
def png():
    return encode("png", images["photo"])


@app.get("/nv12")
async def nv12():
    return Response(images["nv12"].tobytes(), media_type="application/octet-stream")


@app.get("/raw")
async def raw(rows: int):
    return Response(images["photo"][:rows].tobytes(), media_type="application/octet-stream")
