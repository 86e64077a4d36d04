"""Filters, edges, measurements and warps."""

import ctypes as c

import cv2
import numpy as np
from harness import CPU, ENUMS, FACTS, HEIGHT, WIDTH, Vpi, Work, main

LINEAR, ZERO, CLAMP = (ENUMS[f"VPI_{name}"] for name in ("INTERP_LINEAR", "BORDER_ZERO", "BORDER_CLAMP"))
U8 = int(FACTS["imageFormats"]["VPI_IMAGE_FORMAT_U8"], 16)


class WarpMap(c.Structure):
    _fields_ = (
        ("regionCounts", c.c_int8 * 2),
        ("sizesAndIntervals", c.c_int16 * 4 * 4),
        ("numHorizPoints", c.c_int16),
        ("numVertPoints", c.c_int16),
        ("pitchBytes", c.c_int32),
        ("keypoints", c.c_void_p),
    )


def floats(values: np.ndarray) -> c.Array:
    return (c.c_float * values.size)(*values.flat)


def remap_payload(vpi: Vpi, points: np.ndarray) -> c.c_void_p:
    warp_map = WarpMap((1, 1), ((WIDTH,), (HEIGHT,), (1,), (1,)), WIDTH, HEIGHT, points.strides[0], points.ctypes.data)
    return vpi.create("vpiCreateRemap", CPU, c.byref(warp_map))


def filters(vpi: Vpi, grey: np.ndarray) -> dict[str, tuple[Work, Work]]:
    out = np.empty_like(grey)
    images = vpi.wrap("U8", grey), vpi.wrap("U8", out)
    kernel = np.random.default_rng(1).random((5, 5), np.float32) / 12
    box = np.ones((5, 5), np.uint8)
    equalizer = vpi.create("vpiCreateEqualizeHist", CPU, U8)
    canny = vpi.create("vpiCreateCannyEdgeDetector", CPU, WIDTH, HEIGHT)
    return {
        "U8 median 3x3": (vpi.work("MedianFilter", *images, 3, 3, None, CLAMP), lambda: cv2.medianBlur(grey, 3, out)),
        "U8 median 5x5": (vpi.work("MedianFilter", *images, 5, 5, None, CLAMP), lambda: cv2.medianBlur(grey, 5, out)),
        "U8 dilate 5x5": (
            vpi.work("Dilate", *images, None, 5, 5, CLAMP),
            lambda: cv2.dilate(grey, box, out, borderType=cv2.BORDER_REPLICATE),
        ),
        # OpenCV's window is a disc of 13 pixels, and VPI's the whole square of 25.
        "U8 bilateral 5x5": (
            vpi.work("BilateralFilter", *images, 5, 30.0, 2.0, CLAMP),
            lambda: cv2.bilateralFilter(grey, 5, 30, 2, out, cv2.BORDER_REPLICATE),
        ),
        "U8 convolve 5x5": (
            vpi.work("Convolution", *images, floats(kernel), 5, 5, CLAMP),
            lambda: cv2.filter2D(grey, -1, kernel, out, borderType=cv2.BORDER_REPLICATE),
        ),
        "U8 equalize": (vpi.work("EqualizeHist", equalizer, *images), lambda: cv2.equalizeHist(grey, out)),
        "U8 Canny": (
            vpi.work("CannyEdgeDetector", canny, *images, 150.0, 50.0, 255.0, 0.0, None),
            lambda: cv2.Canny(grey, 50, 150, out, L2gradient=True),
        ),
    }


def warps(vpi: Vpi, rgb: np.ndarray) -> dict[str, tuple[Work, Work]]:
    out, size = np.empty_like(rgb), (WIDTH, HEIGHT)
    source, target = vpi.wrap("RGB8", rgb), vpi.wrap("RGB8", out)
    matrix = np.array([[0.95, 0.08, 20], [-0.05, 1.02, 15], [2e-5, 1e-5, 1]])
    camera = np.array([[1400, 0, WIDTH / 2], [0, 1400, HEIGHT / 2], [0, 0, 1]])
    points, _ = cv2.initUndistortRectifyMap(camera, np.array([-0.3, 0.1, 0, 0]), None, camera, size, cv2.CV_32FC2)
    # OpenCV is quicker with a plane for each coordinate than with pairs.
    xs, ys = cv2.split(points)
    return {
        "RGB8 perspective, linear": (
            vpi.work("PerspectiveWarp", source, floats(matrix), target, None, LINEAR, ZERO, 0),
            lambda: cv2.warpPerspective(rgb, matrix, size, out, cv2.INTER_LINEAR),
        ),
        "RGB8 remap, linear": (
            vpi.work("Remap", remap_payload(vpi, points), source, target, LINEAR, ZERO, 0),
            lambda: cv2.remap(rgb, xs, ys, cv2.INTER_LINEAR, out),
        ),
    }


if __name__ == "__main__":
    main(lambda vpi, rgb: filters(vpi, cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)) | warps(vpi, rgb))
