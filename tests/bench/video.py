"""What someone would write instead of a stored pipeline: a JPEG's corners with OpenCV behind FastAPI."""

import json

import cv2
import numpy as np
from fastapi import FastAPI, Request, Response
from fastapi.concurrency import run_in_threadpool

app = FastAPI()


def find_corners(jpeg: bytes, threshold: int) -> str:
    grey = cv2.imdecode(np.frombuffer(jpeg, np.uint8), cv2.IMREAD_GRAYSCALE)
    points = cv2.KeyPoint_convert(cv2.FastFeatureDetector_create(threshold).detect(grey))
    return json.dumps([{"x": x, "y": y} for x, y in points.tolist()], separators=(",", ":"))


@app.put("/corners")
async def corners(request: Request, threshold: int):
    # OpenCV lets go of the interpreter's lock, so several clients use several cores.
    text = await run_in_threadpool(find_corners, await request.body(), threshold)
    return Response(text, media_type="application/json")
