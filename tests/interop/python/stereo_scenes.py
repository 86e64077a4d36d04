"""Rectified pairs whose disparities are known, and OpenCV's StereoSGBM."""

from dataclasses import dataclass

import cv2
import numpy as np

WIDTH, HEIGHT, MAX_DISPARITY = 640, 400, 64


@dataclass(frozen=True)
class Conditions:
    blur: float = 0.6
    noise: float = 2
    grain: float = 12  # of the surfaces, over the photo on them
    gain: float = 1  # of the right camera
    misalignment: float = 0  # of its rows, in pixels


CONDITIONS = {
    "plain": Conditions(),
    "noisy": Conditions(noise=10),
    "blurred": Conditions(blur=2),
    "noisy and blurred": Conditions(blur=1.5, noise=6),
    "smooth": Conditions(grain=0),
    "unequal": Conditions(gain=0.6),
    "misaligned": Conditions(misalignment=0.7),
}


def scene(seed: int, photo: np.ndarray, conditions: Conditions) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Slanted boards before a slanted wall: the two pictures, and the disparity or NaN where it is hidden."""
    random = np.random.default_rng(seed)
    y, x = np.mgrid[:HEIGHT, :WIDTH].astype("f4")
    left, right, truth = np.zeros((3, HEIGHT, WIDTH), "f4")
    left_layer, right_layer = np.zeros((2, HEIGHT, WIDTH), int)
    for layer, middle in enumerate(np.linspace(10, 54, 7)):
        size = (WIDTH + MAX_DISPARITY, HEIGHT)
        surface = np.roll(cv2.resize(photo, size).astype("f4"), random.integers(0, HEIGHT, 2), (0, 1))
        surface += cv2.GaussianBlur(random.normal(0, 3 * conditions.grain, surface.shape), None, 0.9)
        cx, cy, rx, ry = random.uniform((100, 40, 25, 25), (WIDTH, HEIGHT, 110, 90)) if layer else (320, 200, 999, 999)
        across, down = random.uniform(-1, 1, 2) * (0.03 if layer else 0.012)
        offset = middle - across * cx + down * (y - cy)
        seen_at = ((x + offset) / (1 - across)).astype("f4")
        for picture, layers, u in ((left, left_layer, x), (right, right_layer, seen_at)):
            covered = ((u - cx) / rx) ** 4 + ((y - cy) / ry) ** 4 < 1
            rows = y + np.float32(conditions.misalignment * (picture is right))
            picture[covered] = cv2.remap(surface, u, rows, cv2.INTER_CUBIC, borderMode=cv2.BORDER_REFLECT)[covered]
            layers[covered] = layer
        truth[left_layer == layer] = (offset + across * x)[left_layer == layer]
    match = (x - truth).round().astype(int)
    truth[(match < 0) | (np.take_along_axis(right_layer, match.clip(0), axis=1) != left_layer)] = np.nan

    def photograph(picture: np.ndarray) -> np.ndarray:
        picture = cv2.GaussianBlur(picture, None, conditions.blur) + random.normal(0, conditions.noise, picture.shape)
        return picture.round().clip(0, 255).astype("u1")

    return photograph(left), photograph(right * conditions.gain), truth


def opencv_matcher(max_disparity: int, mode: int = cv2.STEREO_SGBM_MODE_SGBM) -> cv2.StereoSGBM:
    """With the penalties that OpenCV's manual advises for blocks of 5x5."""
    return cv2.StereoSGBM_create(0, max_disparity, 5, P1=8 * 25, P2=32 * 25, mode=mode)
