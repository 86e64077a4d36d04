"""Writes a 1920x1080 JPEG, as a camera would, to the path that is the argument.

It is a mosaic of photographs that come with scikit-image, each at its own size, so that it has a photograph's detail
and noise: coffee (Rachel Michetti, CC0), chelsea (Stefan van der Walt, CC0), astronaut (NASA) and rocket (SpaceX),
both in the public domain.
"""

import sys
from itertools import cycle

import cv2
import numpy as np
from skimage import data

WIDTH, HEIGHT = 1920, 1080

photographs = cycle([data.coffee(), data.astronaut(), data.rocket(), data.chelsea()])
mosaic = np.zeros((HEIGHT, WIDTH, 3), np.uint8)
left = 0
while left < WIDTH:
    photograph = next(photographs)[:, : WIDTH - left]
    width = photograph.shape[1]
    mosaic[:, left : left + width] = np.pad(photograph, ((0, HEIGHT), (0, 0), (0, 0)), "symmetric")[:HEIGHT]
    left += width
cv2.imwrite(sys.argv[1], cv2.cvtColor(mosaic, cv2.COLOR_RGB2BGR), [cv2.IMWRITE_JPEG_QUALITY, 90])
