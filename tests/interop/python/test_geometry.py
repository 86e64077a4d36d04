"""Warps against OpenCV. Its cubic is another than VPI's, so that one is built from its nearest pixels."""

import cv2
import numpy as np
import pytest
from measure import DTYPES, SIZES, assert_within, textured
from service import Service

BORDERS = {
    "ZERO": cv2.BORDER_CONSTANT,
    "CLAMP": cv2.BORDER_REPLICATE,
    "REFLECT": cv2.BORDER_REFLECT,
    "MIRROR": cv2.BORDER_REFLECT_101,
}
FLAGS = {"NEAREST": cv2.INTER_NEAREST, "LINEAR": cv2.INTER_LINEAR}
MATRIX = np.array([[0.93, 0.21, -3.3], [-0.17, 1.12, 4.1], [4e-4, -7e-4, 1]])
COEFFICIENTS = [-0.31, 0.12, 0.011, -0.017, -0.04, 0.21, -0.06, 0.09]

pytestmark = pytest.mark.parametrize("size", SIZES[1:], ids=str)


def put(service: Service, format: str, size: tuple[int, int]) -> np.ndarray:
    image = textured(size, 1, DTYPES[format]) if format in DTYPES else textured(size, 4 if "A" in format else 3)
    service.put(format, image)
    return image


def check(service: Service, operation: str, format: str, expected: np.ndarray, **fields: object) -> None:
    """Positions are floats, and their rounding shows in samples of more than 8 bits."""
    [actual] = service.transform(operation, format, [expected], **fields)
    limit = {1: 1, 2: 2, 4: 0.01}[expected.itemsize]
    assert_within(limit, f"{operation} of {expected.dtype}", actual, expected)


def put_map(service: Service, size: tuple[int, int]) -> np.ndarray:
    """Of another size than the image, and reaching beyond all its edges."""
    points = np.random.default_rng(3).uniform(-0.3, 1.3, (33, 71, 2)).astype("<f4") * np.float32(size)
    service.create("map", "2F32", (71, 33))
    service.send("PUT", "images/map/data", points.tobytes())
    return points


@pytest.mark.parametrize("inverse", [False, True])
@pytest.mark.parametrize("format", ["U8", "U16", "F32", "RGB8", "BGRA8"])
def test_perspective_equals_opencv(placed: Service, size, format, inverse):
    flags = cv2.INTER_LINEAR | (cv2.WARP_INVERSE_MAP if inverse else 0)
    expected = cv2.warpPerspective(put(placed, format, size), MATRIX, (141, 67), flags=flags)
    check(placed, "warp-perspective", format, expected, matrix=MATRIX.tolist(), inverse=inverse, width=141, height=67)


@pytest.mark.parametrize("border", BORDERS)
@pytest.mark.parametrize("interpolation", FLAGS)
@pytest.mark.parametrize("format", ["U8", "U16", "S16", "F32", "RGB8"])
def test_remap_equals_opencv(placed: Service, size, format, interpolation, border):
    image, points = put(placed, format, size), put_map(placed, size)
    # For signed words OpenCV rounds positions to a 32nd of a pixel.
    source = image.astype("f4") if format == "S16" else image
    expected = cv2.remap(source, points, None, FLAGS[interpolation], borderMode=BORDERS[border]).astype(image.dtype)
    check(placed, "remap", format, expected, map="map", interpolation=interpolation, border=border)


@pytest.mark.parametrize("border", BORDERS)
def test_catmull_rom_is_the_cubic_with_a_of_minus_a_half(placed: Service, size, border):
    image, points = put(placed, "U8", size), put_map(placed, size)
    expected = np.zeros(points.shape[:2])
    for offset in np.ndindex(4, 4):
        tap = np.floor(points) + np.float32(offset) - 1
        d = np.abs(tap - points)
        weights = np.where(d < 1, 1.5 * d**3 - 2.5 * d**2 + 1, -0.5 * d**3 + 2.5 * d**2 - 4 * d + 2)
        expected += weights.prod(axis=2) * cv2.remap(image, tap, None, cv2.INTER_NEAREST, borderMode=BORDERS[border])
    rounded = expected.round().clip(0, 255).astype("u1")
    check(placed, "remap", "U8", rounded, map="map", interpolation="CATMULL_ROM", border=border)


@pytest.mark.parametrize("border", BORDERS)
@pytest.mark.parametrize(("model", "count"), [("POLYNOMIAL", 4), ("POLYNOMIAL", 5), ("POLYNOMIAL", 8), ("FISHEYE", 4)])
def test_undistort_equals_opencv(placed: Service, size, model, count, border):
    width, height = size
    camera = np.array([[0.9 * width, 0, 0.52 * width], [0, 0.85 * width, 0.47 * height], [0, 0, 1]])
    wider = camera @ np.diag([0.7, 0.7, 1])
    coefficients, rotation = np.array(COEFFICIENTS[:count]), cv2.Rodrigues(np.array([0.03, -0.05, 0.1]))[0]
    maps = (cv2.fisheye if model == "FISHEYE" else cv2).initUndistortRectifyMap(
        camera, coefficients, rotation, wider, size, cv2.CV_32FC1
    )
    expected = cv2.remap(put(placed, "RGB8", size), *maps, cv2.INTER_LINEAR, borderMode=BORDERS[border])
    arrays = {"cameraMatrix": camera, "coefficients": coefficients, "newCameraMatrix": wider, "rotation": rotation}
    fields = {name: array.tolist() for name, array in arrays.items()}
    check(placed, "undistort", "RGB8", expected, model=model, border=border, **fields)
