"""Background subtraction and denoising, on a noisy video in which a box moves."""

import itertools
import struct

import cv2
import numpy as np
from harness import CPU, FACTS, HEIGHT, WIDTH, Vpi, Work, main

RATE = 0.01


def video(still: np.ndarray) -> list[np.ndarray]:
    random = np.random.default_rng(1)
    frames = [
        (still + 3 * random.standard_normal(still.shape, np.float32)).clip(0, 255).astype(np.uint8) for _ in range(7)
    ]
    for index, frame in enumerate(frames):
        frame[300:700, 150 * index : 150 * index + 300] = 30 * index
    return frames


def looped(steps: list[Work]) -> Work:
    turns = itertools.cycle(steps)
    return lambda: next(turns)()


def format_value(name: str) -> int:
    return int(FACTS["imageFormats"][f"VPI_IMAGE_FORMAT_{name}"], 16)


def background(vpi: Vpi, name: str, frames: list[np.ndarray]) -> tuple[Work, Work]:
    mask = np.empty((HEIGHT, WIDTH), np.uint8)
    ours = vpi.create("vpiCreateBackgroundSubtractor", CPU, WIDTH, HEIGHT, format_value(name))
    theirs = cv2.createBackgroundSubtractorMOG2()
    rest = vpi.wrap("U8", mask), None, struct.pack("fBBf", 16, 1, 127, RATE)
    return (
        looped([vpi.work("BackgroundSubtractor", ours, vpi.wrap(name, frame), *rest) for frame in frames]),
        looped([lambda frame=frame: theirs.apply(frame, mask, RATE) for frame in frames]),
    )


def denoising(vpi: Vpi, frames: list[np.ndarray]) -> tuple[Work, Work]:
    """OpenCV has no such filter. Its bilateral filter of the luma alone gives a scale."""
    chroma = np.full((HEIGHT // 2, WIDTH // 2, 2), 128, np.uint8)
    payload = vpi.create("vpiCreateTemporalNoiseReduction", CPU, WIDTH, HEIGHT, format_value("NV12_ER"), 0)
    outputs = [vpi.wrap("NV12_ER", frames[0].copy(), chroma.copy()) for _ in range(2)]
    inputs = [vpi.wrap("NV12_ER", frame, chroma) for frame in frames[:6]]
    steps = [
        vpi.work("TemporalNoiseReduction", payload, outputs[i % 2], it, outputs[1 - i % 2], None)
        for i, it in enumerate(inputs)
    ]
    smooth = np.empty_like(frames[0])
    return looped(steps), lambda: cv2.bilateralFilter(frames[0], 5, 10, 2, smooth)


def cases(vpi: Vpi, rgb: np.ndarray) -> dict[str, tuple[Work, Work]]:
    grey = video(cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY))
    return {
        "U8 background": background(vpi, "U8", grey),
        "RGB8 background": background(vpi, "RGB8", video(rgb)),
        "NV12 denoise (bilateral)": denoising(vpi, grey),
    }


if __name__ == "__main__":
    main(cases)
