"""Harris, optical flow, ORB, matching and the transform."""

import ctypes as c
import struct

import cv2
import numpy as np
from harness import CPU, ENUMS, FACTS, HEIGHT, WIDTH, Vpi, Work, main

COUNT, LEVELS = 1000, 4
U8 = int(FACTS["imageFormats"]["VPI_IMAGE_FORMAT_U8"], 16)


class ArrayData(c.Structure):
    _fields_ = (
        ("bufferType", c.c_int64),
        ("type", c.c_int32),
        ("sizePointer", c.POINTER(c.c_int32)),
        ("capacity", c.c_int32),
        ("strideBytes", c.c_int32),
        ("data", c.c_void_p),
    )


def wrap(vpi: Vpi, type_name: str, elements: np.ndarray) -> c.c_void_p:
    """A full array over the rows of `elements`."""
    size = c.pointer(c.c_int32(len(elements)))
    kind = ENUMS[f"VPI_ARRAY_TYPE_{type_name}"]
    data = ArrayData(
        ENUMS["VPI_ARRAY_BUFFER_HOST_AOS"], kind, size, len(elements), elements.strides[0], elements.ctypes.data
    )
    array = vpi.create("vpiArrayCreateWrapper", c.byref(data), 0)
    array.memory = size, elements
    return array


def new_array(vpi: Vpi, type_name: str) -> c.c_void_p:
    return vpi.create("vpiArrayCreate", COUNT, ENUMS[f"VPI_ARRAY_TYPE_{type_name}"], 0)


def pyramid_of(vpi: Vpi, grey: np.ndarray) -> tuple[c.c_void_p, Work]:
    pyramid = vpi.create("vpiPyramidCreate", WIDTH, HEIGHT, U8, LEVELS, 0.5, 0)
    return pyramid, vpi.work("GaussianPyramidGenerator", vpi.wrap("U8", grey), pyramid, ENUMS["VPI_BORDER_CLAMP"])


def in_turn(*steps: Work) -> Work:
    return lambda: [step() for step in steps]


def turned(grey: np.ndarray, degrees: float) -> np.ndarray:
    return cv2.warpAffine(grey, cv2.getRotationMatrix2D((WIDTH / 2, HEIGHT / 2), degrees, 1), (WIDTH, HEIGHT))


def tracking(vpi: Vpi, grey: np.ndarray) -> dict[str, tuple[Work, Work]]:
    def find_corners() -> np.ndarray:
        return cv2.goodFeaturesToTrack(grey, COUNT, 1e-3, 8, useHarrisDetector=True, k=0.0625)

    harris = vpi.create("vpiCreateHarrisCornerDetector", CPU, WIDTH, HEIGHT)
    results = new_array(vpi, "KEYPOINT_F32"), new_array(vpi, "U32")
    corners, moved, lost = find_corners().reshape(-1, 2), turned(grey, 1), np.zeros(COUNT, np.uint8)
    (before, fill_before), (after, fill_after) = pyramid_of(vpi, grey), pyramid_of(vpi, moved)
    flow = vpi.create("vpiCreateOpticalFlowPyrLK", CPU, WIDTH, HEIGHT, U8, LEVELS, 0.5)
    arrays = wrap(vpi, "KEYPOINT_F32", corners), results[0], wrap(vpi, "U8", lost)
    criteria = (cv2.TERM_CRITERIA_COUNT | cv2.TERM_CRITERIA_EPS, 6, 0.01)
    return {
        "Harris, 1000 corners": (
            vpi.work(
                "HarrisCornerDetector",
                harris,
                vpi.wrap("U8", grey),
                *results,
                struct.pack("iifff", 3, 3, 20, 0.0625, 8),
            ),
            find_corners,
        ),
        # Both build both pyramids.
        "Optical flow of them": (
            in_turn(
                lambda: lost.fill(0),
                fill_before,
                fill_after,
                vpi.work("OpticalFlowPyrLK", flow, before, after, *arrays, None),
            ),
            lambda: cv2.calcOpticalFlowPyrLK(
                grey, moved, corners, None, winSize=(15, 15), maxLevel=LEVELS - 1, criteria=criteria
            ),
        ),
    }


def alignment(vpi: Vpi, grey: np.ndarray) -> dict[str, tuple[Work, Work]]:
    theirs = cv2.ORB_create(COUNT, scaleFactor=2, nlevels=LEVELS, fastThreshold=10)
    pyramid, fill = pyramid_of(vpi, grey)
    ours = vpi.create("vpiCreateORBFeatureDetector", CPU, WIDTH * HEIGHT // 8)
    params = struct.pack("iifbiiiI", 3, 9, 10, 1, COUNT // LEVELS, LEVELS, 0, 0)
    results = new_array(vpi, "PYRAMIDAL_KEYPOINT_F32"), new_array(vpi, "BRIEF_DESCRIPTOR")

    # The later steps get the same input on both sides: OpenCV's.
    (points, queries), (others, references) = (theirs.detectAndCompute(it, None) for it in (grey, turned(grey, 30)))
    descriptors = [wrap(vpi, "BRIEF_DESCRIPTOR", it) for it in (queries, references)]
    matcher = cv2.BFMatcher(cv2.NORM_HAMMING, crossCheck=True)
    pairs = np.float32([(points[m.queryIdx].pt, others[m.trainIdx].pt) for m in matcher.match(queries, references)])
    sides = [np.ascontiguousarray(pairs[:, side]) for side in (0, 1)]
    estimator = vpi.create("vpiCreateTransformEstimator", CPU, COUNT)
    arrays = (
        *(wrap(vpi, "KEYPOINT_F32", it) for it in sides),
        None,
        new_array(vpi, "HOMOGRAPHY_TRANSFORM_2D"),
        new_array(vpi, "U32"),
    )
    return {
        "ORB, 1000 features": (
            in_turn(fill, vpi.work("ORBFeatureDetector", ours, pyramid, *results, params, ENUMS["VPI_BORDER_LIMITED"])),
            lambda: theirs.detectAndCompute(grey, None),
        ),
        "Match with cross-check": (
            vpi.work("BruteForceMatcher", *descriptors, ENUMS["VPI_NORM_HAMMING"], 1, new_array(vpi, "MATCHES"), 1),
            lambda: matcher.match(queries, references),
        ),
        "Homography by RANSAC": (
            vpi.work("TransformEstimator", estimator, *arrays, None),
            lambda: cv2.findHomography(*sides, cv2.RANSAC, 3, confidence=0.95),
        ),
    }


def cases(vpi: Vpi, rgb: np.ndarray) -> dict[str, tuple[Work, Work]]:
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    return tracking(vpi, grey) | alignment(vpi, grey)


if __name__ == "__main__":
    main(cases)
