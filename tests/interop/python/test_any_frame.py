"""Each basic operation on each everyday format, beside OpenCV on what OpenCV makes of the same bytes."""

import cv2
import numpy as np
import pytest
from measure import PHOTO, assert_within, textured
from service import Service

WIDTH, HEIGHT = 130, 78
YCBCR = ["NV12", "NV12_ER", "YUYV", "UYVY"]

pytestmark = pytest.mark.parametrize("format", ["RGB8", "BGR8", "BGRA8", "RGB8p", *YCBCR, "Y8_ER", "U8", "F64"])


def picture() -> np.ndarray:
    """Grain on soft, pale colours: subsampled chroma keeps them, and no value leaves the gamut."""
    colours = cv2.GaussianBlur(cv2.resize(PHOTO, (WIDTH, HEIGHT), interpolation=cv2.INTER_AREA), (0, 0), 8)
    return (20 + 0.35 * colours + 0.5 * textured((WIDTH, HEIGHT))[..., None]).astype("u1")


def encode(format: str, rgb: np.ndarray) -> bytes:
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    if format == "NV12":
        y, u, v = np.split(cv2.cvtColor(rgb, cv2.COLOR_RGB2YUV_I420).ravel(), [grey.size, grey.size * 5 // 4])
        return y.tobytes() + np.dstack([u, v]).tobytes()
    return {
        "RGB8": rgb,
        "BGR8": rgb[..., ::-1],
        "BGRA8": cv2.cvtColor(rgb, cv2.COLOR_RGB2BGRA),
        "RGB8p": rgb.transpose(2, 0, 1),
        "NV12_ER": np.append(grey, cv2.cvtColor(rgb, cv2.COLOR_RGB2YCrCb)[::2, ::2, :0:-1]),
        "YUYV": cv2.cvtColor(rgb, cv2.COLOR_RGB2YUV_YUYV),
        "UYVY": cv2.cvtColor(rgb, cv2.COLOR_RGB2YUV_UYVY),
        "F64": grey.astype("f8"),
    }.get(format, grey).tobytes()


def decode(format: str, raw: bytes, width: int = WIDTH, height: int = HEIGHT) -> np.ndarray:
    """RGB, or one channel."""
    data = np.frombuffer(raw, "f8" if format == "F64" else "u1")
    if format == "RGB8p":
        return np.ascontiguousarray(data.reshape(3, height, width).transpose(1, 2, 0))
    if format == "NV12":
        return cv2.cvtColor(data.reshape(-1, width), cv2.COLOR_YUV2RGB_NV12)
    if format == "NV12_ER":
        chroma = data[width * height :].reshape(height // 2, -1, 2).repeat(2, 0).repeat(2, 1)
        luma = data[: width * height].reshape(height, width)
        return cv2.cvtColor(np.dstack([luma, chroma[..., ::-1]]), cv2.COLOR_YCrCb2RGB)
    pixels = data.reshape(height, width, -1)
    codes = {
        "BGR8": cv2.COLOR_BGR2RGB,
        "BGRA8": cv2.COLOR_BGRA2RGB,
        "YUYV": cv2.COLOR_YUV2RGB_YUYV,
        "UYVY": cv2.COLOR_YUV2RGB_UYVY,
    }
    return cv2.cvtColor(pixels, codes[format]) if format in codes else pixels.squeeze()


def upload(service: Service, format: str) -> np.ndarray:
    raw = encode(format, picture())
    service.create("in", format, (WIDTH, HEIGHT))
    service.send("PUT", "images/in/data", raw)
    return decode(format, raw)


def run(service: Service, operation: str, **fields: object) -> tuple[str, np.ndarray]:
    image = service.send("POST", f"operations/{operation}", json={"input": "in", "output": "out", **fields}).json()
    format, width, height = (image["output"][name] for name in ("format", "width", "height"))
    pixels = decode(format, service.send("GET", "images/out/data").content, width, height)
    service.send("DELETE", "images/out")
    return format, pixels


def grey_of(pixels: np.ndarray) -> np.ndarray:
    return cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY) if pixels.ndim == 3 else pixels.astype("u1")


def test_filters_give_the_format_back(placed: Service, format):
    pixels = upload(placed, format)
    edge = cv2.BORDER_REPLICATE
    cases = {
        "flip": ({"mode": "BOTH"}, pixels[::-1, ::-1]),
        "box": ({"size": 5}, cv2.blur(pixels, (5, 5), borderType=edge)),
        "gaussian": ({"sigma": 1.2, "size": 7}, cv2.GaussianBlur(pixels, (7, 7), 1.2, borderType=edge)),
        "rescale": ({"width": 100, "height": 60}, cv2.resize(pixels, (100, 60))),
    }
    for operation, (fields, expected) in cases.items():
        given, actual = run(placed, operation, **fields)
        assert given == format
        limit = 0 if operation == "flip" else 5 if format in YCBCR else 1
        assert_within(limit, f"{operation} of {'YCbCr' if format in YCBCR else 'RGB or grey'}", actual, expected)


def test_convert_reaches_colour_and_grey(placed: Service, format):
    pixels = upload(placed, format)
    rgb = pixels if pixels.ndim == 3 else np.dstack([pixels] * 3)
    for target in ["RGB8", "BGRA8", "RGB8p", *YCBCR]:
        expected = decode(target, encode(target, rgb.astype("u1")))
        limit = 4 if target in YCBCR else 1
        assert_within(limit, f"convert to {target}", run(placed, "convert", format=target)[1], expected)
    for target in ["U8", "Y8_ER", "F64"]:
        assert_within(1.01, f"convert to {target}", run(placed, "convert", format=target)[1], grey_of(pixels))


def test_detectors_read_the_grey_that_convert_gives(placed: Service, format):
    upload(placed, format)
    grey = run(placed, "convert", format="U8")[1]
    assert np.array_equal(placed.collect("histogram", "<u4"), np.bincount(grey.ravel(), minlength=256))
    placed.send("DELETE", "arrays/out")
    corners = placed.collect("fast-corners", "<f4", threshold=12, nonMaxSuppression=False).reshape(-1, 2)
    expected = cv2.FastFeatureDetector_create(12, False).detect(grey)
    assert len(expected) > 20
    assert sorted(map(tuple, corners.tolist())) == sorted(point.pt for point in expected)
