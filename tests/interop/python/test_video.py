"""OpenCV as a viewer, and an ordinary HTTP client as a recorder."""

import json
import threading
from collections.abc import Iterator

import cv2
import numpy as np
from service import Service

WIDTH, HEIGHT = 320, 240


def test_video_capture_shows_a_feed(service: Service) -> None:
    colour = np.full((HEIGHT, WIDTH, 3), (200, 100, 30), np.uint8)
    path = f"images/camera/frames?width={WIDTH}&height={HEIGHT}&format=bgr24"
    service.send("POST", path, colour.tobytes())
    seen = threading.Event()

    def frames() -> Iterator[bytes]:
        for number in range(3000):
            cv2.rectangle(colour, (0, 0), (31, 31), (number % 256,) * 3, cv2.FILLED)
            yield colour.tobytes()
            if seen.wait(0.02):
                return

    camera = threading.Thread(target=lambda: service.http.post(f"{service.context}/{path}", content=frames()))
    camera.start()
    try:
        capture = cv2.VideoCapture(str(service.http.base_url.join(f"{service.context}/images/camera/frames?width=160")))
        pictures = [capture.read()[1] for _ in range(10)]
        capture.release()
    finally:
        seen.set()
        camera.join()
    assert {picture.shape for picture in pictures} == {(120, 160, 3)}
    assert np.abs(pictures[-1][60, 80].astype(int) - (200, 100, 30)).max() <= 3
    assert len({int(picture[4, 4, 1]) for picture in pictures}) > 3


def test_a_recording_has_the_corners_that_opencv_finds(service: Service) -> None:
    steps = [{"op": "fast-corners", "input": "in", "output": "out", "threshold": 40, "nonMaxSuppression": False}]
    service.send("PUT", "pipelines/corners", json={"steps": steps})
    random = np.random.default_rng(1)
    jpegs = [cv2.imencode(".jpg", random.integers(0, 256, (HEIGHT, WIDTH), np.uint8))[1] for _ in range(20)]
    lines = service.send("POST", "pipelines/corners/frames", b"".join(map(bytes, jpegs))).text.splitlines()
    detector = cv2.FastFeatureDetector_create(40, nonmaxSuppression=False)
    for line, jpeg in zip(lines, jpegs, strict=True):
        expected = {point.pt for point in detector.detect(cv2.imdecode(jpeg, cv2.IMREAD_GRAYSCALE))}
        assert {(point["x"], point["y"]) for point in json.loads(line)["data"]} == expected
