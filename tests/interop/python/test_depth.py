"""Stereo against the truth of rendered scenes, beside OpenCV's StereoSGBM."""

import cv2
import numpy as np
import pytest
from measure import PHOTO, WORST
from service import Service
from stereo_scenes import CONDITIONS, MAX_DISPARITY, opencv_matcher, scene

GREY = cv2.cvtColor(PHOTO, cv2.COLOR_RGB2GRAY)
INVALID = 32767


def match(service: Service, left: np.ndarray, right: np.ndarray, **fields: object) -> np.ndarray:
    """The disparities in pixels, or NaN."""
    format = "U8" if left.itemsize == 1 else "U16"
    service.put(format, left)
    service.create("right", format, left.shape[::-1])
    service.send("PUT", "images/right/data", right.tobytes())
    (words,) = service.transform("stereo", "S16", [np.empty(left.shape, "<i2")], right="right", **fields)
    return np.where(words == INVALID, np.nan, words / 32)


def percent_right(disparities: np.ndarray, truth: np.ndarray) -> float:
    """Within 2 px, of what both cameras see. StereoSGBM leaves out the first columns, so they do not count."""
    errors = np.abs(disparities - truth)[:, MAX_DISPARITY:]
    return float(100 * np.mean(errors[np.isfinite(truth[:, MAX_DISPARITY:])] <= 2))


@pytest.mark.parametrize("name", CONDITIONS)
def test_as_many_pixels_are_right_as_with_stereo_sgbm(service: Service, name: str) -> None:
    left, right, truth = scene(1, GREY, CONDITIONS[name])
    ours = percent_right(match(service, left, right), truth)
    theirs = percent_right(opencv_matcher(MAX_DISPARITY).compute(left, right) / 16, truth)
    WORST[f"stereo, {name}: % not within 2 px (StereoSGBM: {100 - theirs:.3g})"] = 100 - ours
    assert ours >= theirs


@pytest.mark.parametrize("factor", [4, 257])
def test_words_match_as_well_as_bytes_however_many_bits_they_use(placed: Service, factor: int) -> None:
    left, right, truth = scene(2, GREY, CONDITIONS["plain"])
    disparities = match(placed, left.astype("<u2") * factor, right.astype("<u2") * factor)
    assert percent_right(disparities, truth) > 98.5
    assert np.nanmedian(np.abs(disparities - truth)) < 0.15


def test_a_high_confidence_leaves_out_most_of_what_one_camera_cannot_see(service: Service) -> None:
    left, right, truth = scene(3, GREY, CONDITIONS["plain"])
    invalid = np.isnan(match(service, left, right, confidenceThreshold=64500))
    assert invalid[np.isnan(truth)].mean() > 0.7
    assert invalid[np.isfinite(truth)].mean() < 0.03
