from io import BytesIO

import cv2
import numpy as np
import pytest
from measure import DTYPES, EVEN_SIZES, PHOTO, SIZES, assert_within, textured
from PIL import Image
from service import Service

ORDERS = ["RGB", "BGR", "RGBA", "BGRA"]
FAMILIES = ["NV12", "NV24", "YUYV", "UYVY"]


def convert(service: Service, to: str, limit: float, name: str, *wanted: np.ndarray, **fields: object) -> None:
    for actual, expected in zip(service.transform("convert", to, [*wanted], format=to, **fields), wanted, strict=True):
        assert_within(limit, f"convert, {name}", actual, expected)


def ycbcr_of(rgb: np.ndarray) -> np.ndarray:
    return cv2.cvtColor(rgb, cv2.COLOR_RGB2YCrCb)[..., [0, 2, 1]]


def camera_frame(format: str, rgb: np.ndarray) -> tuple[list[np.ndarray], np.ndarray]:
    """The planes of a picture in a YCbCr format, and the colours that they stand for."""
    family, full_range = format[:4], "_ER" in format
    samples = ycbcr_of(rgb)
    if not full_range:
        samples = np.rint((samples - [0, 128, 128]) * [219, 224, 224] / 255 + [16, 128, 128]).astype("u1")
    down, across = {"NV12": (2, 2), "NV24": (1, 1)}.get(family, (1, 2))
    luma, chroma = samples[..., 0], samples[::down, ::across, 1:]
    order = {"YUYV": 1, "UYVY": -1}.get(family)
    planes = [np.dstack([luma, chroma.reshape(luma.shape)][::order])] if order else [luma, chroma]

    if not full_range and order:
        return planes, cv2.cvtColor(planes[0], getattr(cv2, f"COLOR_YUV2RGB_{family}"))
    if not full_range and family == "NV12":
        return planes, cv2.cvtColorTwoPlane(luma, np.ascontiguousarray(chroma), cv2.COLOR_YUV2RGB_NV12)
    spread = np.dstack([luma, chroma.repeat(down, 0).repeat(across, 1)[..., ::-1]])
    if full_range:
        return planes, cv2.cvtColor(spread, cv2.COLOR_YCrCb2RGB)
    unit = ((spread - [16, 128, 128]) / [219, 224, 224] + [0, 0.5, 0.5]).astype("f4")
    return planes, np.rint(255 * cv2.cvtColor(unit, cv2.COLOR_YCrCb2RGB).clip(0, 1)).astype("u1")


@pytest.mark.parametrize("size", SIZES, ids=str)
@pytest.mark.parametrize(("source", "target"), [(a, b) for a in ["GRAY", *ORDERS] for b in ["GRAY", *ORDERS] if a != b])
def test_grey_and_channel_orders(placed: Service, size, source, target):
    formats = {"GRAY": "U8"} | {order: f"{order}8" for order in ORDERS}
    pixels = textured(size, 1 if source == "GRAY" else len(source))
    placed.put(formats[source], pixels)
    expected = cv2.cvtColor(pixels, getattr(cv2, f"COLOR_{source}2{target}"))
    convert(placed, formats[target], *((1, "to grey") if target == "GRAY" else (0, "channel order")), expected)


@pytest.mark.parametrize(("scale", "offset"), [(1, 0), (0.37, -20), (-3, 100)])
@pytest.mark.parametrize("target", ["U8", "S8", "U16", "S16", "F32"])
@pytest.mark.parametrize("source", ["U8", "S8", "U16", "S16", "F32"])
def test_depths(placed: Service, source, target, scale, offset):
    pixels = textured(SIZES[1], 1, DTYPES[source])
    placed.put(source, pixels)
    exact = pixels.astype(float) * scale + offset
    if target != "F32":
        exact = np.rint(exact).clip(np.iinfo(DTYPES[target]).min, np.iinfo(DTYPES[target]).max)
    convert(placed, target, 1, "depth", exact.astype(DTYPES[target]), scale=scale, offset=offset)


YCBCR_CASES = [("NV12_ER", size) for size in EVEN_SIZES] + [("NV24_ER", size) for size in SIZES]


@pytest.mark.parametrize(("format", "size"), YCBCR_CASES, ids=str)
def test_rgb_to_ycbcr(placed: Service, format, size):
    rgb = textured(size, 3)
    placed.put("RGB8", rgb)
    convert(placed, format, 2, "RGB to YCbCr", *camera_frame(format, rgb)[0])


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize(("format", "size"), YCBCR_CASES, ids=str)
def test_ycbcr_to_rgb(placed: Service, format, size, order):
    planes, rgb = camera_frame(format, textured(size, 3))
    placed.put(format, *planes)
    expected = rgb if order == "RGB" else cv2.cvtColor(rgb, getattr(cv2, f"COLOR_RGB2{order}"))
    convert(placed, f"{order}8", 2, "YCbCr to RGB", expected)


YCBCR_FORMATS = [
    family + span + layout for family in FAMILIES for span in ("", "_ER") for layout in ("", "_BL", "_BL16")
]


def test_no_ycbcr_format_is_left_out(http):
    formats = http.get("/v1/formats").json()["items"]
    coloured = [f["name"] for f in formats if f["colorModel"] == "YCbCr" and not f["name"].startswith(("Y8", "Y16"))]
    assert sorted(coloured) == sorted(YCBCR_FORMATS)


@pytest.mark.parametrize("format", YCBCR_FORMATS)
def test_pictures_show_ycbcr_in_colour(service: Service, format):
    planes, expected = camera_frame(format, cv2.resize(PHOTO, EVEN_SIZES[1], interpolation=cv2.INTER_AREA))
    service.put(format, *planes)
    png, jpeg = (
        np.asarray(Image.open(BytesIO(service.send("GET", f"images/in/data?as={encoding}").content)))
        for encoding in ("png", "jpeg")
    )
    assert_within(2, "YCbCr as PNG", png, expected)
    # JPEG is lossy, so only the mean counts, beside OpenCV's with the same chroma. Grey would be much further off.
    sampling = getattr(cv2, f"IMWRITE_JPEG_SAMPLING_FACTOR_{ {'NV12': 420, 'NV24': 444}.get(format[:4], 422) }")
    options = [cv2.IMWRITE_JPEG_QUALITY, 90, cv2.IMWRITE_JPEG_SAMPLING_FACTOR, sampling]
    theirs = cv2.imdecode(cv2.imencode(".jpg", expected[..., ::-1], options)[1], cv2.IMREAD_COLOR_RGB)
    our_loss, their_loss = (np.abs(it.astype(int) - expected).mean() for it in (jpeg, theirs))
    assert np.abs(expected - expected.mean(2, keepdims=True)).mean() > 2 * their_loss
    assert_within(0.25, "YCbCr as JPEG, mean loss beyond OpenCV's", np.maximum(our_loss, their_loss), their_loss)
