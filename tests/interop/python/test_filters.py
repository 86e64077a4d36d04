"""Filters and measurements, against OpenCV where it has the same definition, else SciPy or NumPy."""

import cv2
import numpy as np
import pytest
from measure import DTYPES, EVEN_SIZES, SIZES, assert_within, textured
from scipy import ndimage
from service import Service

MODES = {"ZERO": "grid-constant", "CLAMP": "nearest", "REFLECT": "reflect", "MIRROR": "mirror"}
BORDERS = [*MODES, "LIMITED"]
MASK = np.array([[1, 0, 0, 1, 1], [0, 1, 1, 0, 0], [1, 1, 0, 0, 0]])

pytestmark = pytest.mark.parametrize("size", SIZES[1:], ids=str)


def put(service: Service, format: str, size: tuple[int, int]) -> np.ndarray:
    image = textured(size, 1, DTYPES[format]) if format in DTYPES else textured(size, 4 if "A" in format else 3)
    service.put(format, image)
    return image


def check(service: Service, operation: str, to: str, limit: float, expected: np.ndarray, **fields: object) -> None:
    dtype = np.dtype(DTYPES.get(to, "u1"))
    if dtype.kind != "f":
        expected = expected.clip(np.iinfo(dtype).min, np.iinfo(dtype).max)
    [actual] = service.transform(operation, to, [np.empty(expected.shape, dtype)], **fields)
    assert_within(limit, f"{operation} of {dtype}", actual, expected)


def neighbours(image: np.ndarray, mask: np.ndarray, border: str) -> np.ndarray:
    """The pixels under an odd mask, along a new first axis. Those that LIMITED leaves out are NaN."""
    mode = {"mode": MODES[border]} if border in MODES else {"mode": "grid-constant", "cval": np.nan}
    centre = np.array(mask.shape) // 2
    shifts = [(*(cell - centre), 0)[: image.ndim] for cell in np.argwhere(mask)]
    return np.stack([ndimage.shift(image.astype(float), shift, order=0, **mode) for shift in shifts])


@pytest.mark.parametrize("side", [3, 5, 11])
@pytest.mark.parametrize("format", ["U8", "RGB8"])
def test_rank_filters_equal_opencv(placed: Service, size, format, side):
    image = put(placed, format, size)
    box = np.ones((side, side), np.uint8)
    answers = {"median": cv2.medianBlur(image, side), "erode": cv2.erode(image, box), "dilate": cv2.dilate(image, box)}
    for operation, expected in answers.items():
        check(placed, operation, format, 0, expected, size=side)
        placed.send("DELETE", "images/out")


@pytest.mark.parametrize("border", BORDERS)
@pytest.mark.parametrize(
    ("operation", "format"), [("median", "U16"), ("median", "S32"), ("erode", "S8"), ("dilate", "S16")]
)
def test_rank_filters_follow_a_flipped_mask(placed: Service, size, operation, format, border):
    values = np.sort(neighbours(put(placed, format, size), MASK, border), axis=0)
    count = np.isfinite(values).sum(axis=0, keepdims=True)
    rank = {"erode": 0 * count, "median": count // 2, "dilate": count - 1}[operation]
    check(placed, operation, format, 0, np.take_along_axis(values, rank, 0)[0], kernel=MASK.tolist(), border=border)


@pytest.mark.parametrize("border", ["ZERO", "CLAMP"])
@pytest.mark.parametrize("format", ["U8", "S16", "F32", "BGRA8"])
def test_bilateral_weighs_the_whole_square(placed: Service, size, format, border):
    image = put(placed, format, size)
    sigma = 30 * (256 if format == "S16" else 1)
    values = neighbours(image, np.ones((5, 5)), border)
    squared = ((np.argwhere(np.ones((5, 5))) - 2) ** 2).sum(axis=1).reshape(-1, *[1] * image.ndim)
    weights = np.exp(-((values - image) ** 2) / (2 * sigma**2) - squared / (2 * 1.5**2))
    expected = (weights * values).sum(axis=0) / weights.sum(axis=0)
    limit = 0.001 if format == "F32" else 0.6
    check(placed, "bilateral", format, limit, expected, size=5, sigmaRange=sigma, sigmaSpace=1.5, border=border)


def test_bilateral_equals_opencv_where_the_corners_have_no_weight(placed: Service, size):
    expected = cv2.bilateralFilter(put(placed, "U8", size), 11, 30, 1, borderType=cv2.BORDER_REPLICATE)
    check(placed, "bilateral", "U8", 1, expected, size=11, sigmaRange=30, sigmaSpace=1)


@pytest.mark.parametrize("border", ["ZERO", "CLAMP"])
@pytest.mark.parametrize("shape", [(5, 5), (2, 7), (11, 4)], ids=str)
@pytest.mark.parametrize(("format", "separable"), [("U8", False), ("S16", True), ("F32", False), ("RGB8", True)])
def test_convolve_equals_scipy(placed: Service, size, format, separable, shape, border):
    image = put(placed, format, size)
    random = np.random.default_rng(2)
    down, across = (random.uniform(-0.5, 2, side) / side for side in shape)
    kernel = np.outer(down, across) if separable else random.uniform(-1, 3, shape) / np.prod(shape)
    fields = {"kernelX": across.tolist(), "kernelY": down.tolist()} if separable else {"kernel": kernel.tolist()}
    expected = ndimage.convolve(image.astype(float), kernel, mode=MODES[border], axes=(0, 1))
    check(placed, "convolve", format, 0.001 if format == "F32" else 0.52, expected, border=border, **fields)


def test_convolve_gives_opencvs_sobel(placed: Service, size):
    expected = cv2.Sobel(put(placed, "U8", size), cv2.CV_16S, 1, 0, borderType=cv2.BORDER_REPLICATE)
    check(placed, "convolve", "S16", 0, expected, kernelX=[1, 0, -1], kernelY=[1, 2, 1], format="S16")


@pytest.mark.parametrize("format", ["U8", "U16", "S8", "S16"])
def test_equalize_maps_a_value_to_its_share(placed: Service, size, format):
    image = put(placed, format, size)
    levels, lowest = 256**image.itemsize, np.iinfo(image.dtype).min
    expected = np.searchsorted(np.sort(image, axis=None), image, "right") * levels // image.size + lowest
    check(placed, "equalize", format, 0, expected)


def test_equalize_is_opencvs_but_for_the_darkest_pixels(placed: Service, size):
    size = EVEN_SIZES[SIZES.index(size)]
    luma, chroma = textured(size) // 2 + 9, textured((size[0] // 2, size[1] // 2), 2)
    placed.put("NV12_ER", luma, chroma)
    planes = placed.transform("equalize", "NV12_ER", [luma, chroma])
    darkest = np.mean(luma == luma.min())
    assert_within(1.5, "equalize and OpenCV", planes[0], 255 * darkest + cv2.equalizeHist(luma) * (1 - darkest))
    assert np.array_equal(planes[1], chroma)


@pytest.mark.parametrize(
    ("norm", "side", "weak"), [("L2", 3, 100.5), ("L1", 3, 60.5), ("L1", 5, 1500.5), ("L2", 5, 900.5)]
)
def test_canny_equals_opencv(placed: Service, size, norm, side, weak):
    """The weak threshold is one that no gradient equals, as VPI includes it and OpenCV does not."""
    expected = cv2.Canny(put(placed, "U8", size), weak, 3 * weak, apertureSize=side, L2gradient=norm == "L2")
    assert 0.02 < np.mean(expected > 0) < 0.5
    check(placed, "canny", "U8", 0, expected, weak=weak, strong=3 * weak, norm=norm, gradientSize=side)


@pytest.mark.parametrize("format", ["U8", "S16", "F64", "BGR8", "RGBA8"])
def test_stats_equal_numpy(placed: Service, size, format):
    image, mask = put(placed, format, size), textured(size) > 128
    placed.create("mask", "U8", size)
    placed.send("PUT", "images/mask/data", mask.tobytes())
    fields = "(4,)<f4, (4,4)<f4, <i4, (4,)<f4"
    [(mean, covariance, count, total)] = placed.collect("stats", fields, mask="mask")
    values = image[mask].reshape(mask.sum(), -1).astype(float)
    channels = values.shape[1]
    assert count == len(values)
    np.testing.assert_allclose(total[:channels], values.sum(axis=0), 1e-6)
    np.testing.assert_allclose(mean[:channels], values.mean(axis=0), 1e-6)
    np.testing.assert_allclose(covariance[:channels, :channels], np.atleast_2d(np.cov(values.T, bias=True)), 1e-6)


@pytest.mark.parametrize("find", ["MIN", "MAX"])
@pytest.mark.parametrize("format", DTYPES)
def test_min_max_lists_every_extreme(placed: Service, size, format, find):
    image = put(placed, format, size)
    expected = np.argwhere(image == (image.min() if find == "MIN" else image.max()))[:, ::-1]
    assert np.array_equal(placed.collect("min-max", "<f4", find=find).reshape(-1, 2), expected)
