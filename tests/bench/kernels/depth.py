"""Stereo disparity."""

import cv2
import numpy as np
from harness import CPU, FACTS, HEIGHT, WIDTH, Vpi, Work, main

U8 = int(FACTS["imageFormats"]["VPI_IMAGE_FORMAT_U8"], 16)


def case(vpi: Vpi, grey: np.ndarray, height: int, max_disparity: int, mode: int) -> tuple[Work, Work]:
    """The pair shows a floor, which is nearer at the bottom."""
    width = WIDTH * height // HEIGHT
    left = cv2.resize(grey, (width, height), interpolation=cv2.INTER_AREA)
    right = cv2.warpAffine(left, np.array([[1, -0.8 * max_disparity / height, -4], [0, 1, 0]]), (width, height))
    disparity = np.empty(left.shape, np.int16)
    creation = np.array([max_disparity, 1, 1], np.int32).tobytes()
    payload = vpi.create("vpiCreateStereoDisparityEstimator", CPU, width, height, U8, creation)
    images = vpi.wrap("U8", left), vpi.wrap("U8", right), vpi.wrap("S16", disparity)
    matcher = cv2.StereoSGBM_create(0, max_disparity, 5, P1=200, P2=800, mode=mode)
    return (
        vpi.work("StereoDisparityEstimator", payload, *images, None, None),
        lambda: matcher.compute(left, right, disparity),
    )


def cases(vpi: Vpi, rgb: np.ndarray) -> dict[str, tuple[Work, Work]]:
    """The library follows eight paths. OpenCV's default follows five on one thread, and its fastest mode three."""
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    return {
        "Stereo 540p, 64": case(vpi, grey, 540, 64, cv2.STEREO_SGBM_MODE_SGBM),
        "Stereo 540p, 64, SGBM_3WAY": case(vpi, grey, 540, 64, cv2.STEREO_SGBM_MODE_SGBM_3WAY),
        "Stereo 720p, 128": case(vpi, grey, 720, 128, cv2.STEREO_SGBM_MODE_SGBM),
    }


if __name__ == "__main__":
    main(cases)
