"""Masks and denoised frames against the known truth, the masks beside those of OpenCV's MOG2."""

from collections.abc import Iterator

import cv2
import numpy as np
import pytest
from measure import PHOTO, assert_within
from scenes import grey, leaves, noisy, numbers, put_image, run
from service import Service

STILL, WALKER = cv2.resize(PHOTO, (162, 121), interpolation=cv2.INTER_AREA), leaves((30, 40))


def video(noise: float, colour: bool, count: int = 60) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """Each frame, the same without noise, and the true mask. A lamp blinks, and something passes with a shadow."""
    for index in range(count):
        clean, mask = STILL.copy(), np.zeros(STILL.shape[:2], np.uint8)
        clean[5:15, 5:25] = 230 if index % 2 else 120
        left = 5 * (index - 35)
        if left >= 0:
            clean[40:80, left : left + 30], mask[40:80, left : left + 30] = WALKER, 255
            clean[80:95, left : left + 30] = clean[80:95, left : left + 30] * 0.7
        clean = clean if colour else grey(clean)
        yield noisy(clean, noise, index), clean, mask


def f_score(masks: list[np.ndarray], truths: list[np.ndarray]) -> float:
    found, real = np.array(masks[35:]) == 255, np.array(truths[35:]) == 255
    return 2 * (found & real).sum() / (found.sum() + real.sum())


@pytest.mark.parametrize("rate", [0.001, 0.01])
@pytest.mark.parametrize("noise", [1, 6])
@pytest.mark.parametrize("colour", [False, True])
def test_the_mask_is_as_good_as_mog2s(service: Service, colour, noise, rate):
    mog2, ours, theirs, truths = cv2.createBackgroundSubtractorMOG2(), [], [], []
    for frame, _, truth in video(noise, colour):
        put_image(service, "in", frame)
        run(service, "subtract-background", input="in", output="mask", background="scene", learningRate=rate)
        ours.append(numbers(service, "images/mask", "u1", truth.shape[1]))
        theirs.append(mog2.apply(frame, learningRate=rate))
        truths.append(truth)
    scores = [f_score(masks, truths) for masks in (ours, theirs)]
    assert scores[0] > (0.8 if colour else 0.5)
    assert_within(0.005, "the mask's F-score below MOG2's", np.float64(min(scores)), np.float64(scores[1]))
    assert (ours[-1][80:95, 120:150] == 127).mean() > 0.7
    scene = numbers(service, "images/scene", "u1", *frame.shape[1:])
    assert np.abs(scene - (STILL if colour else grey(STILL)).astype(float))[20:].mean() < 1.5


@pytest.mark.parametrize("noise", [3, 10])
def test_denoising_cleans_what_is_still_and_leaves_no_trail(service: Service, noise):
    for frame, _, _ in video(noise, False, 45):
        put_image(service, "in", frame)
        run(service, "denoise", input="in", output="out")
    *_, (_, clean, _) = video(noise, False, 45)
    squares = (numbers(service, "images/out", "u1", frame.shape[1]) - clean.astype(float)) ** 2
    still, moving = (np.sqrt(part.mean()) / noise for part in (squares[20:, 90:], squares[40:95, 30:75]))
    assert_within(0.5, "the share of noise left where all is still", still, np.float64(0))
    assert_within(1, "the share of noise left around motion", moving, np.float64(0))
