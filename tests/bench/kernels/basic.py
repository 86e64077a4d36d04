"""Conversion, rescaling, blurring and FAST."""

import cv2
import numpy as np
from harness import ENUMS, HEIGHT, WIDTH, Vpi, Work, main


def cases(vpi: Vpi, rgb: np.ndarray) -> dict[str, tuple[Work, Work]]:
    """For each case, the library's work and OpenCV's. They read and write the same arrays."""
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    chroma = np.ascontiguousarray(cv2.cvtColor(rgb, cv2.COLOR_RGB2YCrCb)[::2, ::2, :0:-1])
    converted, blurred, small = np.empty_like(rgb), np.empty_like(grey), np.empty((720, 1280, 3), np.uint8)
    half = np.empty((HEIGHT // 2, WIDTH // 2), np.uint8)
    grey_image = vpi.wrap("U8", grey)
    corners = vpi.create("vpiArrayCreate", WIDTH * HEIGHT, ENUMS["VPI_ARRAY_TYPE_KEYPOINT_F32"], 0)
    detector = cv2.FastFeatureDetector_create(threshold=10, nonmaxSuppression=True)
    linear, clamp, limited = ENUMS["VPI_INTERP_LINEAR"], ENUMS["VPI_BORDER_CLAMP"], ENUMS["VPI_BORDER_LIMITED"]
    return {
        # OpenCV's NV12 is limited-range: other constants, the same task.
        "NV12_ER to RGB8": (
            vpi.work("ConvertImageFormat", vpi.wrap("NV12_ER", grey, chroma), vpi.wrap("RGB8", converted), None),
            lambda: cv2.cvtColorTwoPlane(grey, chroma, cv2.COLOR_YUV2RGB_NV12, converted),
        ),
        "RGB8 to 720p, linear": (
            vpi.work("Rescale", vpi.wrap("RGB8", rgb), vpi.wrap("RGB8", small), linear, clamp, 0),
            lambda: cv2.resize(rgb, (1280, 720), small, interpolation=cv2.INTER_LINEAR),
        ),
        "U8 to 540p, linear": (
            vpi.work("Rescale", grey_image, vpi.wrap("U8", half), linear, clamp, 0),
            lambda: cv2.resize(grey, (WIDTH // 2, HEIGHT // 2), half, interpolation=cv2.INTER_LINEAR),
        ),
        "U8 Gaussian 5x5": (
            vpi.work("GaussianFilter", grey_image, vpi.wrap("U8", blurred), 5, 5, 1.0, 1.0, clamp),
            lambda: cv2.GaussianBlur(grey, (5, 5), 1.0, blurred, borderType=cv2.BORDER_REPLICATE),
        ),
        # OpenCV's FAST uses one thread whatever it is allowed, and its time includes making a Python object a corner.
        "U8 FAST 9/16": (
            vpi.work("FASTCornerDetector", grey_image, corners, None, limited),
            lambda: detector.detect(grey),
        ),
    }


if __name__ == "__main__":
    main(cases)
