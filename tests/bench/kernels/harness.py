"""Times the embedded library's algorithms beside OpenCV's, on 1080p frames.

Usage: deno task bench:kernels [SCRIPT...] [--threads N] [--runs N] [--picture FILE]

The two take turns, with the same number of threads and outputs made in advance. The library's time runs from
vpiSubmit to the end of vpiStreamSync. A ratio below 1 means that it is faster.
"""

import argparse
import ctypes as c
import json
import os
import statistics
import time
from collections.abc import Callable
from pathlib import Path

import cv2
import numpy as np

FACTS: dict[str, dict] = {}
for path in sorted((Path(__file__).parents[2] / "facts").glob("v3*.json")):
    for section, entries in json.loads(path.read_text()).items():
        if isinstance(entries, dict):
            FACTS.setdefault(section, {}).update(entries)
ENUMS = {name: value for members in FACTS["enums"].values() for name, value in members.items()}
FFI_TYPES = {"void": None, "i32": c.c_int32, "u32": c.c_uint32, "u64": c.c_uint64, "f32": c.c_float}
CPU = ENUMS["VPI_BACKEND_CPU"]
WIDTH, HEIGHT = 1920, 1080

Work = Callable[[], object]


class Plane(c.Structure):
    _fields_ = (
        ("pixelType", c.c_uint64),
        ("width", c.c_int32),
        ("height", c.c_int32),
        ("pitchBytes", c.c_int32),
        ("data", c.c_void_p),
    )


class ImageData(c.Structure):
    _fields_ = (("bufferType", c.c_int32), ("format", c.c_uint64), ("numPlanes", c.c_int32), ("planes", Plane * 6))


class ParallelForConfig(c.Structure):
    _fields_ = (("maxThreads", c.c_int), ("callback", c.c_void_p), ("userData", c.c_void_p))


class Vpi:
    """The library, with one stream in its global context."""

    def __init__(self, path: str, threads: int) -> None:
        self.library = c.CDLL(os.path.abspath(path))
        for name, signature in FACTS["functions"].items():
            if hasattr(self.library, name):
                types = [FFI_TYPES.get(ffi, c.c_void_p) for _, _, ffi in signature["params"]]
                getattr(self.library, name).argtypes = types
        context = int(FACTS["handles"]["VPI_GLOBAL_CONTEXT"], 16)
        self.call("vpiContextSetParallelFor", context, c.byref(ParallelForConfig(threads)))
        self.stream = self.create("vpiStreamCreate", 0)

    def call(self, name: str, *arguments: object) -> None:
        if getattr(self.library, name)(*arguments):
            message = c.create_string_buffer(256)
            self.library.vpiGetLastStatusMessage(message, len(message))
            raise RuntimeError(f"{name}: {message.value.decode()}")

    def create(self, name: str, *arguments: object) -> c.c_void_p:
        handle = c.c_void_p()
        self.call(name, *arguments, c.byref(handle))
        return handle

    def wrap(self, format_name: str, *planes: np.ndarray) -> c.c_void_p:
        """An image over the arrays, which the handle keeps alive."""
        data = ImageData(
            ENUMS["VPI_IMAGE_BUFFER_HOST_PITCH_LINEAR"],
            int(FACTS["imageFormats"][f"VPI_IMAGE_FORMAT_{format_name}"], 16),
            len(planes),
            tuple(Plane(0, p.shape[1], p.shape[0], p.strides[0], p.ctypes.data) for p in planes),
        )
        image = self.create("vpiImageCreateWrapper", c.byref(data), None, 0)
        image.planes = planes
        return image

    def work(self, algorithm: str, *arguments: object) -> Work:
        def run() -> None:
            self.call(f"vpiSubmit{algorithm}", self.stream, CPU, *arguments)
            self.call("vpiStreamSync", self.stream)

        return run


def textured_frame() -> np.ndarray:
    """Noise at several scales under some hard-edged shapes, so that there are flat parts, edges and corners."""
    random = np.random.default_rng(1)
    frame = np.full((HEIGHT, WIDTH, 3), 128, np.float32)
    for cell, strength in ((120, 40), (24, 16), (6, 7), (2, 3)):
        noise = random.normal(0, strength, (HEIGHT // cell, WIDTH // cell, 3)).astype(np.float32)
        frame += cv2.resize(noise, (WIDTH, HEIGHT), interpolation=cv2.INTER_CUBIC)
    for x, y, width, height in random.integers((0, 0, 8, 8), (WIDTH, HEIGHT, 160, 160), (400, 4)):
        frame[y : y + height, x : x + width] += random.normal(0, 30, 3)
    return frame.clip(0, 255).astype(np.uint8)


def median_milliseconds(contenders: tuple[Work, ...], runs: int) -> list[float]:
    """Each timed run follows an untimed one, so that neither inherits the other's caches or spinning threads."""
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(runs):
        for work, own in zip(contenders, times, strict=True):
            work()
            start = time.perf_counter()
            work()
            own.append((time.perf_counter() - start) * 1000)
    return [statistics.median(own) for own in times]


def main(cases: Callable[[Vpi, np.ndarray], dict[str, tuple[Work, Work]]]) -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("library", help="the built libvpi-embedded .so")
    parser.add_argument("--threads", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--runs", type=int, default=51)
    parser.add_argument("--picture", help="a file to stretch to 1080p, in place of the generated frame")
    options = parser.parse_args()

    cv2.setNumThreads(options.threads)
    rgb = cv2.resize(cv2.imread(options.picture), (WIDTH, HEIGHT)) if options.picture else textured_frame()
    print(f"OpenCV {cv2.__version__}, threads: {options.threads}, medians of {options.runs} runs")
    print(f"{'':28}{'embedded':>12}{'OpenCV':>12}{'ratio':>8}")
    for name, contenders in cases(Vpi(options.library, options.threads), rgb).items():
        ours, theirs = median_milliseconds(contenders, options.runs)
        print(f"{name:28}{ours:9.2f} ms{theirs:9.2f} ms{ours / theirs:8.2f}")
