"""Corners, tracks and alignments against the known truth, beside OpenCV's."""

import cv2
import numpy as np
import pytest
from measure import DTYPES, PHOTO, assert_within, textured
from scenes import PICTURES, grey, mapped, motion, noisy, numbers, put_array, put_image, run, warped
from service import Service


def distances(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.linalg.norm(a - b, axis=-1)


def record(name: str, limit: float, ours: float, theirs: float) -> None:
    assert_within(np.inf, f"{name}, OpenCV", np.float64(theirs), np.float64(0))
    assert_within(limit, name, np.float64(ours), np.float64(0))


@pytest.mark.parametrize(("gradient", "block"), [(3, 3), (5, 7), (7, 5)])
@pytest.mark.parametrize("format", ["U8", "S8"])
def test_harris_scores_are_opencvs_response(placed: Service, format, gradient, block):
    picture = textured((131, 77), 1, DTYPES[format])
    placed.put(format, picture)
    fields = {"gradientSize": gradient, "blockSize": block, "minDistance": 0, "threshold": 1, "scores": "scores"}
    x, y = placed.collect("harris-corners", "<f4", **fields).reshape(-1, 2).astype(int).T
    ours = np.zeros(picture.shape)
    ours[y, x] = numbers(placed, "arrays/scores", "<u4")
    # OpenCV divides the gradients by 2 ** (gradient - 1) * block, and a slope of 1 gives 2 ** (2 * gradient - 3).
    theirs = cv2.cornerHarris(picture.astype("f4"), block, gradient, 0.0625) / 2 ** (4 * (gradient - 2)) / 16
    inner = (slice(gradient // 2 + block // 2, -(gradient // 2 + block // 2)),) * 2
    assert len(x) > 100
    assert_within(1.1, "Harris's score", ours[inner], theirs[inner].clip(0))


@pytest.mark.parametrize("name", PICTURES)
def test_harris_picks_opencvs_corners(service: Service, name):
    picture = grey(PICTURES[name])
    put_image(service, "in", picture)
    run(service, "harris-corners", input="in", output="corners", capacity=60, threshold=0)
    ours = numbers(service, "arrays/corners", "<f4", 2)
    mask = np.pad(np.ones(np.subtract(picture.shape, 4), np.uint8), 2)
    theirs = cv2.goodFeaturesToTrack(picture, 60, 1e-9, 8, mask=mask, useHarrisDetector=True, k=0.0625)
    assert (distances(ours, theirs).min(axis=1) == 0).mean() >= 0.95


@pytest.mark.parametrize(
    "change",
    [{"shift": (0.3, -0.6)}, {"shift": (17.4, 9.2)}, {"degrees": 2, "scale": 1.02, "shift": (-3, 2)}],
    ids=str,
)
@pytest.mark.parametrize(("noise", "blur"), [(0, 0.1), (3, 1)])
@pytest.mark.parametrize("name", PICTURES)
def test_flow_follows_corners(service: Service, name, noise, blur, change):
    picture = cv2.GaussianBlur(grey(PICTURES[name]), (0, 0), blur)
    matrix = motion(picture, **change)
    before, after = noisy(picture, noise, 1), noisy(warped(picture, matrix), noise, 2)
    put_image(service, "before", before)
    put_image(service, "after", after)
    run(service, "harris-corners", input="before", output="corners", capacity=300)
    run(service, "optical-flow", input="after", previous="before", points="corners", output="to", status="status")
    corners, ours = (numbers(service, f"arrays/{it}", "<f4", 2) for it in ("corners", "to"))
    theirs = cv2.calcOpticalFlowPyrLK(before, after, corners, None, winSize=(15, 15), maxLevel=3)[0]
    truth = mapped(corners, matrix)
    visible = ((truth >= 0) & (truth < picture.shape[::-1])).all(axis=1)
    tracked = numbers(service, "arrays/status", "u1") == 0
    errors = [distances(it, truth)[visible] for it in (ours, theirs)]
    assert visible.sum() > 20
    record("the median tracking error", 0.2, *map(np.median, errors))
    assert (errors[0] < 1).mean() >= (errors[1] < 1).mean() - 0.03
    assert (distances(ours, truth)[tracked] < 2).mean() > 0.95


def test_flow_ignores_a_change_of_exposure(service: Service):
    before = grey(PICTURES["leaves"])
    put_image(service, "before", before)
    put_image(service, "after", noisy(warped(before, motion(before, shift=(4.5, 2.25))) + 20.0, 1))
    run(service, "harris-corners", input="before", output="corners", capacity=300)
    run(service, "optical-flow", input="after", previous="before", points="corners", output="to")
    corners, ours = (numbers(service, f"arrays/{it}", "<f4", 2) for it in ("corners", "to"))
    assert np.median(distances(ours, corners + np.float32([4.5, 2.25]))) < 0.05


def test_flow_follows_faint_texture_in_noise(service: Service):
    waves = cv2.GaussianBlur(np.random.default_rng(1).normal(0, 1, (240, 320)), (0, 0), 8)
    picture = 128 + 40 * waves / waves.std()
    before, after = noisy(picture, 3, 1), noisy(warped(picture, motion(picture, shift=(5.3, -2.6))), 3, 2)
    grid = np.ascontiguousarray(np.mgrid[20:300:10, 20:220:10].reshape(2, -1).T, "f4")
    put_image(service, "before", before)
    put_image(service, "after", after)
    put_array(service, "grid", "KEYPOINT_F32", grid)
    run(service, "optical-flow", input="after", previous="before", points="grid", output="to")
    theirs = cv2.calcOpticalFlowPyrLK(before, after, grid, None, winSize=(15, 15), maxLevel=3)[0]
    errors = (distances(it, grid + np.float32([5.3, -2.6])) for it in (numbers(service, "arrays/to", "<f4", 2), theirs))
    record("the median tracking error on faint texture", 0.2, *map(np.median, errors))


def align(service: Service, a: np.ndarray, b: np.ndarray) -> np.ndarray:
    put_image(service, "a", a)
    put_image(service, "b", b)
    steps = [
        *({"op": "orb", "input": it, "output": f"{it}-points", "descriptors": f"{it}-bits"} for it in "ab"),
        {"op": "match", "input": "a-bits", "reference": "b-bits", "output": "matches", "crossCheck": True},
        {
            "op": "estimate-transform",
            "input": "a-points",
            "target": "b-points",
            "matches": "matches",
            "output": "a-to-b",
        },
    ]
    service.send("POST", "pipelines", json={"steps": steps})
    return numbers(service, "arrays/a-to-b", "<f4", 3)


def align_by_opencv(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    (points, queries), (others, references) = (cv2.ORB_create(1000).detectAndCompute(grey(it), None) for it in (a, b))
    matches = cv2.BFMatcher(cv2.NORM_HAMMING, crossCheck=True).match(queries, references)
    pairs = np.float32([(points[it.queryIdx].pt, others[it.trainIdx].pt) for it in matches])
    return cv2.findHomography(pairs[:, 0], pairs[:, 1], cv2.RANSAC, 3)[0]


def corner_error(picture: np.ndarray, matrix: np.ndarray, truth: np.ndarray) -> float:
    corners = np.multiply([(0, 0), (1, 0), (0, 1), (1, 1)], picture.shape[1::-1])
    return distances(mapped(corners, matrix), mapped(corners, truth)).max()


@pytest.mark.parametrize(("degrees", "scale", "tilt"), [(30, 1, 0), (-30, 1.1, 0), (170, 0.9, 0), (10, 1, 2e-4)])
@pytest.mark.parametrize(("noise", "blur"), [(0, 0.1), (3, 0.8)])
@pytest.mark.parametrize("name", PICTURES)
def test_two_pictures_are_aligned(service: Service, name, noise, blur, degrees, scale, tilt):
    picture = PICTURES[name]
    truth = motion(picture, degrees, scale) @ [(1, 0, 0), (0, 1, 0), (tilt, 0, 1)]
    a, b = noisy(picture, noise, 1), noisy(cv2.GaussianBlur(warped(picture, truth), (0, 0), blur), noise, 2)
    errors = (corner_error(picture, it, truth) for it in (align(service, a, b), align_by_opencv(a, b)))
    record("the alignment of a picture's corners", 2, *errors)


def test_unrelated_pictures_are_refused(service: Service):
    with pytest.raises(AssertionError, match="Too few pairs agree"):
        align(service, PHOTO, PICTURES["leaves"])


@pytest.mark.parametrize("cross_check", [False, True])
def test_matches_are_opencvs(service: Service, cross_check):
    queries, references = (np.random.default_rng(count).integers(0, 256, (count, 32), np.uint8) for count in (300, 211))
    put_array(service, "queries", "BRIEF_DESCRIPTOR", queries)
    put_array(service, "references", "BRIEF_DESCRIPTOR", references)
    run(service, "match", input="queries", reference="references", output="matches", crossCheck=cross_check)
    indices, lengths = (numbers(service, "arrays/matches", it, 6) for it in ("<i4", "<f4"))
    ours = [(query, index, lengths[query, 3]) for query, index in enumerate(indices[:, 0]) if index >= 0]
    theirs = cv2.BFMatcher(cv2.NORM_HAMMING, cross_check).match(queries, references)
    assert ours == [(it.queryIdx, it.trainIdx, it.distance) for it in theirs]


@pytest.mark.parametrize("model", ["HOMOGRAPHY", "AFFINE", "SIMILARITY"])
def test_least_squares_are_opencvs(service: Service, model):
    random = np.random.default_rng(1)
    sources = random.uniform(0, 1000, (80, 2)).astype("f4")
    targets = (
        mapped(sources, [(0.9, 0.3, 20), (-0.2, 1.1, -7), (1e-4, -5e-5, 1)]) + random.normal(0, 1, (80, 2))
    ).astype("f4")
    put_array(service, "sources", "KEYPOINT_F32", sources)
    put_array(service, "targets", "KEYPOINT_F32", targets)
    run(service, "estimate-transform", input="sources", target="targets", output="out", model=model, method="REGULAR")
    if model == "HOMOGRAPHY":
        theirs = cv2.findHomography(sources, targets, 0)[0]
    else:
        estimate = cv2.estimateAffine2D if model == "AFFINE" else cv2.estimateAffinePartial2D
        theirs = np.vstack([estimate(sources, targets, ransacReprojThreshold=1e4)[0], (0, 0, 1)])
    assert_within(
        0.01, "a fitted transform", mapped(sources, numbers(service, "arrays/out", "<f4", 3)), mapped(sources, theirs)
    )
