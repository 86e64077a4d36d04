"""Pictures of AprilTags whose corners and poses are known, and OpenCV's detector in AprilTag's terms."""

from dataclasses import dataclass

import cv2
import numpy as np

WIDTH, HEIGHT = 960, 720
CAMERA = np.array([[900.0, 0, 470], [0, 910, 365], [0, 0, 1]])
TAG_SIZE = 0.16
IDEAL = np.array([[-1, 1, 0], [1, 1, 0], [1, -1, 0], [-1, -1, 0]], float)
SUPERSAMPLING = 4


@dataclass(frozen=True)
class Conditions:
    sides: tuple[float, float] = (40, 110)  # in pixels, before the tilt
    tilt: float = 35  # at most, in degrees
    blur: float = 0.7
    noise: float = 2
    contrast: float = 1
    streak: int = 0  # of motion, in pixels
    shade: float = 0  # how much of the light a shadow takes
    shade_blur: float = 40
    margin: float = 1  # in cells


CONDITIONS = {
    "plain": Conditions(),
    "small": Conditions(sides=(16, 30), blur=0.5),
    "large": Conditions(sides=(250, 400), blur=1.5),
    "steep": Conditions(sides=(60, 120), tilt=72),
    "noisy": Conditions(noise=14),
    "blurred": Conditions(sides=(50, 120), blur=2.5),
    "moving": Conditions(sides=(60, 120), streak=7),
    "dim": Conditions(contrast=0.12, noise=1.5),
    "uneven": Conditions(shade=0.8),
    "shadows": Conditions(shade=0.55, shade_blur=3),
    "cropped": Conditions(sides=(60, 120), margin=0.4),
}


@dataclass(frozen=True)
class Tag:
    id: int
    corners: np.ndarray
    rotation: np.ndarray
    translation: np.ndarray


def dictionary(family: str) -> cv2.aruco.Dictionary:
    return cv2.aruco.getPredefinedDictionary(getattr(cv2.aruco, f"DICT_APRILTAG_{family}"))


def cells_of(family: str, tag_id: int) -> np.ndarray:
    """The upright tag with its border, as 0 and 255. OpenCV's dictionaries have it upside down."""
    codes = dictionary(family)
    return np.rot90(codes.generateImageMarker(tag_id, codes.markerSize + 2), 2)


def opencv_detector(family: str) -> cv2.aruco.ArucoDetector:
    parameters = cv2.aruco.DetectorParameters()
    parameters.cornerRefinementMethod = cv2.aruco.CORNER_REFINE_SUBPIX
    return cv2.aruco.ArucoDetector(dictionary(family), parameters)


def opencv_tags(picture: np.ndarray, family: str) -> list[tuple[int, np.ndarray]]:
    corners, ids, _ = opencv_detector(family).detectMarkers(picture)
    return [] if ids is None else [(int(i), c[0][[1, 0, 3, 2]]) for i, c in zip(ids.flat, corners, strict=True)]


def paste(picture: np.ndarray, cells: np.ndarray, corners: np.ndarray, margin: float = 1) -> None:
    """Draws a tag into a picture of floats. Each pixel is the mean of several samples."""
    sheet = np.pad(np.kron(cells * 0.8 + 25, np.ones((10, 10))), round(10 * margin), constant_values=229)
    sheet_corners = IDEAL[:, :2] * 5 * len(cells) + (len(sheet) - 1) / 2
    reach = np.ptp(corners, axis=0) * 0.35 + 2
    left, top = np.maximum(corners.min(axis=0) - reach, 0).astype(int)
    right, bottom = (corners.max(axis=0) + reach).astype(int)
    patch = picture[top:bottom, left:right]
    fine = cv2.resize(patch, None, fx=SUPERSAMPLING, fy=SUPERSAMPLING, interpolation=cv2.INTER_NEAREST)
    fine_corners = (corners - (left, top) + 0.5) * SUPERSAMPLING - 0.5
    warp = cv2.getPerspectiveTransform(sheet_corners.astype("f4"), fine_corners.astype("f4"))
    cv2.warpPerspective(sheet.astype("f4"), warp, fine.shape[::-1], fine, cv2.INTER_NEAREST, cv2.BORDER_TRANSPARENT)
    patch[:] = cv2.resize(fine, patch.shape[::-1], interpolation=cv2.INTER_AREA)


def random_tag(random: np.random.Generator, tag_id: int, centre: np.ndarray, conditions: Conditions) -> Tag:
    sight = np.linalg.solve(CAMERA, [*centre, 1])
    translation = sight * CAMERA[0, 0] * TAG_SIZE / random.uniform(*conditions.sides)
    heading, spin = random.uniform(0, 2 * np.pi, 2)
    tilt = np.radians(conditions.tilt) * random.uniform(0.4, 1) * np.array([np.cos(heading), np.sin(heading), 0])
    facing = np.cross([0, 0, 1], sight / np.linalg.norm(sight))
    rotation = cv2.Rodrigues(facing)[0] @ cv2.Rodrigues(tilt)[0] @ cv2.Rodrigues(np.array([0, 0, spin]))[0]
    projected = (IDEAL * TAG_SIZE / 2 @ rotation.T + translation) @ CAMERA.T
    return Tag(tag_id, projected[:, :2] / projected[:, 2:], rotation, translation)


def clutter(random: np.random.Generator, photo: np.ndarray) -> np.ndarray:
    """A photo under dark frames with pieces of itself in them, and under boards of random cells with no border."""
    picture = cv2.resize(photo, (WIDTH, HEIGHT), interpolation=cv2.INTER_CUBIC).astype("f4")
    for x, y, side in random.integers((0, 0, 12), (WIDTH - 90, HEIGHT - 90, 90), (60, 3)):
        box = picture[y : y + side, x : x + side]
        if side % 3:
            cv2.rectangle(box, (0, 0), (side - 1, side - 1), 20, int(side) // 5)
        else:
            box[:] = cv2.resize(random.choice([30, 220], (8, 8)).astype("f4"), box.shape, interpolation=cv2.INTER_AREA)
    return picture


def photograph(random: np.random.Generator, picture: np.ndarray, conditions: Conditions) -> np.ndarray:
    shadow = cv2.resize(random.normal(size=(6, 8)), (WIDTH, HEIGHT), interpolation=cv2.INTER_CUBIC) > 0
    light = 1 - conditions.shade * cv2.GaussianBlur(shadow.astype("f4"), None, conditions.shade_blur)
    picture = cv2.GaussianBlur(picture * light * conditions.contrast, None, conditions.blur)
    picture = cv2.blur(picture, (max(conditions.streak, 1), 1))
    return (picture + random.normal(0, conditions.noise, picture.shape)).round().clip(0, 255).astype("u1")


def scene(seed: int, photo: np.ndarray, family: str, conditions: Conditions) -> tuple[np.ndarray, list[Tag]]:
    """Up to 24 tags of different ids, in a grid over clutter."""
    random = np.random.default_rng(seed)
    picture = clutter(random, photo)
    columns, rows = np.clip(np.array([WIDTH, HEIGHT]) // (1.9 * conditions.sides[1]), 1, (6, 4)).astype(int)
    tags = []
    for index, tag_id in enumerate(random.permutation(len(dictionary(family).bytesList))[: columns * rows]):
        centre = (np.array([index % columns, index // columns]) + 0.5) * (WIDTH / columns, HEIGHT / rows)
        tags.append(random_tag(random, int(tag_id), centre + random.uniform(-3, 3, 2), conditions))
        paste(picture, cells_of(family, int(tag_id)), tags[-1].corners, conditions.margin)
    return photograph(random, picture, conditions), tags
