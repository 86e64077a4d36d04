"""AprilTags and their poses."""

import ctypes

import cv2
import numpy as np
from harness import CPU, ENUMS, HEIGHT, WIDTH, Vpi, Work, main

CODES = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_APRILTAG_36h11)
CAMERA = np.array([[1400, 0, WIDTH / 2], [0, 1400, HEIGHT / 2], [0, 0, 1]], np.float32)
SQUARE = np.array([[-1, 1, 0], [1, 1, 0], [1, -1, 0], [-1, -1, 0]], np.float32)
TAGS = 12


def with_tags(grey: np.ndarray) -> np.ndarray:
    """Tags of 32 to 208 pixels, each turned another way."""
    picture = grey.copy()
    for index in range(TAGS):
        sheet = np.pad(CODES.generateImageMarker(index, 160), 20, constant_values=255)
        warp = cv2.getRotationMatrix2D((100, 100), 31 * index, 0.2 + index / 10)
        warp[:, 2] += (140 + index % 4 * 480, 80 + index // 4 * 360)
        cv2.warpAffine(sheet, warp, (WIDTH, HEIGHT), picture, borderMode=cv2.BORDER_TRANSPARENT)
    return cv2.GaussianBlur(picture, None, 0.7)


def cases(vpi: Vpi, rgb: np.ndarray) -> dict[str, tuple[Work, Work]]:
    """OpenCV's detector has its defaults, which leave the corners unrefined."""
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    busy, plain = with_tags(grey), with_tags(cv2.GaussianBlur(grey, None, 12))
    params = ctypes.create_string_buffer(24)
    vpi.call("vpiInitAprilTagDecodeParams", params)
    payload = vpi.create("vpiCreateAprilTagDetector", CPU, WIDTH, HEIGHT, params)
    tags = vpi.create("vpiArrayCreate", TAGS, ENUMS["VPI_ARRAY_TYPE_APRILTAG_DETECTION"], 0)
    poses = vpi.create("vpiArrayCreate", TAGS, ENUMS["VPI_ARRAY_TYPE_POSE"], 0)
    detector = cv2.aruco.ArucoDetector(CODES)
    corners = detector.detectMarkers(plain)[0]

    def detection(picture: np.ndarray) -> tuple[Work, Work]:
        ours = vpi.work("AprilTagDetector", payload, TAGS, vpi.wrap("U8", picture), tags)
        return ours, lambda: detector.detectMarkers(picture)

    return {
        "AprilTags, busy ground": detection(busy),
        "AprilTags, plain ground": detection(plain),
        f"Poses of {TAGS} tags": (
            vpi.work("AprilTagPoseEstimation", tags, CAMERA[:2].tobytes(), 2.0, poses),
            lambda: [cv2.solvePnP(SQUARE, seen, CAMERA, None, flags=cv2.SOLVEPNP_IPPE_SQUARE) for seen in corners],
        ),
    }


if __name__ == "__main__":
    main(cases)
