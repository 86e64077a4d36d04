from io import BytesIO

import cv2
import numpy as np
import pytest
from measure import DTYPES, textured
from numpy.testing import assert_array_equal
from PIL import Image
from service import Service

SIZE = (131, 77)
PIXELS = {format: textured(SIZE, 1, dtype) for format, dtype in DTYPES.items()}
PIXELS |= {"RGB8": textured(SIZE, 3), "RGBA8": textured(SIZE, 4)}
PIXELS |= {"2S16": textured(SIZE, 2, "<i2"), "2F32": textured(SIZE, 2, "<f4")}

PICTURES = [(encoding, format) for encoding in ("png", "tiff") for format in ("U8", "U16", "RGB8", "RGBA8")]
PICTURES += [("tiff", "S32"), ("tiff", "F32")]
BEYOND_PILLOW = [("tiff", "S8"), ("tiff", "S16"), ("tiff", "U32")]

# Written out, so that a wrong dtype cannot pass by agreeing with itself.
POINT = [("x", "<f4"), ("y", "<f4")]
HOMOGRAPHY = [("mat3", "<f4", (3, 3))]
BOX = [("xform", HOMOGRAPHY), ("width", "<f4"), ("height", "<f4")]
ELEMENTS = {name: DTYPES[name] for name in ("U8", "S8", "U16", "S16", "U32", "F32")} | {
    "KEYPOINT_F32": POINT,
    "KEYPOINT_U32": [("x", "<u4"), ("y", "<u4")],
    "KEYPOINT_UQ1616": [("x", "<u4"), ("y", "<u4")],
    "PYRAMIDAL_KEYPOINT_F32": [*POINT, ("octave", "<f4"), ("layer", "<f4")],
    "HOMOGRAPHY_TRANSFORM_2D": HOMOGRAPHY,
    "BRIEF_DESCRIPTOR": [("data", "u1", 32)],
    "MATCHES": [("refIndex", "<i4", 3), ("distance", "<f4", 3)],
    "POSE": [("transform", "<f4", (3, 4)), ("error", "<f4")],
    "STATISTICS": [("mean", "<f4", 4), ("covariance", "<f4", (4, 4)), ("pixelCount", "<i4"), ("sum", "<f4", 4)],
    "KLT_TRACKED_BOUNDING_BOX": [
        ("bbox", BOX),
        *[("trackingStatus", "i1"), ("templateStatus", "i1"), ("reserved1", "u1"), ("reserved2", "u1")],
    ],
    "DCF_TRACKED_BOUNDING_BOX": [
        ("bbox", [(name, "<f4") for name in ("left", "top", "width", "height")]),
        *[("state", "<i4"), ("seqIndex", "<i4"), ("filterLR", "<f4"), ("filterChannelWeightsLR", "<f4")],
        ("userData", "<u8"),
    ],
    "APRILTAG_DETECTION": [
        *[("id", "<u2"), ("correctedBits", "<i2"), ("decisionMargin", "<f4")],
        *[("homography", HOMOGRAPHY), ("center", POINT), ("corners", POINT, 4)],
    ],
}


def swap_red_and_blue(pixels: np.ndarray) -> np.ndarray:
    return pixels if pixels.ndim == 2 else pixels[..., [2, 1, 0, 3][: pixels.shape[2]]]


def npy(array: np.ndarray) -> bytes:
    file = BytesIO()
    np.save(file, array)
    return file.getvalue()


def download(service: Service, format: str, encoding: str) -> bytes:
    service.put(format, PIXELS[format])
    return service.send("GET", f"images/in/data?as={encoding}").content


def assert_uploads(service: Service, file: bytes, format: str) -> None:
    image = service.send("PUT", "images/new", file).json()
    assert (image["format"], image["width"], image["height"]) == (format, *SIZE)
    assert service.send("GET", "images/new/data").content == PIXELS[format].tobytes()


@pytest.mark.parametrize(("encoding", "format"), PICTURES)
def test_pillow_reads_our_pictures(placed: Service, encoding, format):
    assert_array_equal(np.asarray(Image.open(BytesIO(download(placed, format, encoding)))), PIXELS[format], strict=True)


@pytest.mark.parametrize(("encoding", "format"), [*PICTURES, *BEYOND_PILLOW, ("tiff", "F64")])
def test_opencv_reads_our_pictures(service: Service, encoding, format):
    pixels = cv2.imdecode(np.frombuffer(download(service, format, encoding), "u1"), cv2.IMREAD_UNCHANGED)
    expected = PIXELS[format]
    if (encoding, format) == ("tiff", "RGBA8"):
        # OpenCV multiplies the colours of any TIFF by its alpha, also of one that Pillow wrote.
        expected = np.dstack([np.rint(expected[..., :3] * (expected[..., 3:] / 255)), expected[..., 3]]).astype("u1")
    assert_array_equal(swap_red_and_blue(pixels), expected, strict=True)


@pytest.mark.parametrize("encoding", ["png", "tiff"])
@pytest.mark.parametrize("format", ["BGR8", "RGB8p", "BGR8p"])
def test_pictures_are_rgb_whatever_is_stored(service: Service, encoding, format):
    stored = PIXELS["RGB8"] if format.startswith("RGB") else swap_red_and_blue(PIXELS["RGB8"])
    service.put(format, *(cv2.split(stored) if format.endswith("p") else [stored]))
    file = service.send("GET", f"images/in/data?as={encoding}").content
    assert_array_equal(np.asarray(Image.open(BytesIO(file))), PIXELS["RGB8"], strict=True)


@pytest.mark.parametrize(("encoding", "format"), PICTURES)
def test_we_read_pillows_pictures(service: Service, encoding, format):
    file = BytesIO()
    Image.fromarray(PIXELS[format]).save(file, encoding)
    assert_uploads(service, file.getvalue(), format)


@pytest.mark.parametrize(("encoding", "format"), [*PICTURES, *BEYOND_PILLOW])
def test_we_read_opencvs_pictures(service: Service, encoding, format):
    _, file = cv2.imencode(f".{encoding}", swap_red_and_blue(PIXELS[format]))
    assert_uploads(service, file.tobytes(), format)


@pytest.mark.parametrize(("quality", "sampling"), [(90, "444"), (75, "420")])
def test_jpeg_has_opencvs_pixels_both_ways(service: Service, quality, sampling):
    # Large enough to be worked on in bands
    pixels = textured((1283, 717), 3)
    factor = getattr(cv2, f"IMWRITE_JPEG_SAMPLING_FACTOR_{sampling}")
    _, file = cv2.imencode(
        ".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, quality, cv2.IMWRITE_JPEG_SAMPLING_FACTOR, factor]
    )
    expected = cv2.imdecode(file, cv2.IMREAD_COLOR)
    service.send("PUT", "images/new?format=BGR8", file.tobytes())
    assert service.send("GET", "images/new/data").content == expected.tobytes()

    service.put("BGR8", pixels)
    ours = service.send("GET", f"images/in/data?as=jpeg&quality={quality}").content
    assert_array_equal(cv2.imdecode(np.frombuffer(ours, "u1"), cv2.IMREAD_COLOR), expected)


@pytest.mark.parametrize("format", PIXELS)
def test_numpy_reads_our_images(placed: Service, format):
    assert_array_equal(np.load(BytesIO(download(placed, format, "npy"))), PIXELS[format], strict=True)


@pytest.mark.parametrize("byte_order", "<>")
@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("format", PIXELS)
def test_we_read_numpys_images(service: Service, format, order, byte_order):
    pixels = PIXELS[format]
    assert_uploads(service, npy(pixels.astype(pixels.dtype.newbyteorder(byte_order), order=order)), format)


def test_no_array_type_is_left_out(http):
    assert sorted(item["name"] for item in http.get("/v1/array-types").json()["items"]) == sorted(ELEMENTS)


@pytest.mark.parametrize("byte_order", "<>")
@pytest.mark.parametrize("type", ELEMENTS)
def test_arrays_pass_both_ways(service: Service, type, byte_order):
    dtype = np.dtype(ELEMENTS[type])
    # Bytes under 127 never make a NaN, which would not equal itself.
    elements = np.random.default_rng(1).integers(0, 127, 5 * dtype.itemsize, "u1").view(dtype)
    service.send("POST", "arrays", json={"id": "a", "type": type, "capacity": 8})
    service.send("PUT", "arrays/a/data?as=npy", npy(elements.astype(dtype.newbyteorder(byte_order))))
    assert service.send("GET", "arrays/a/data").content == elements.tobytes()
    assert_array_equal(np.load(BytesIO(service.send("GET", "arrays/a/data?as=npy").content)), elements, strict=True)
