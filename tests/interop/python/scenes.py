"""Pictures whose motion is known, and short ways to run operations on them."""

import cv2
import numpy as np
from measure import PHOTO
from service import Service


def leaves(size: tuple[int, int] = (640, 480), seed: int = 1) -> np.ndarray:
    """Overlapping shapes of all sizes, which have much of a photograph's statistics."""
    random = np.random.default_rng(seed)
    canvas = np.full((2 * size[1], 2 * size[0], 3), 128, np.uint8)
    for radius in np.sort(8 / random.uniform(0.03, 1, 1500))[::-1]:
        corners = random.uniform(0, 2, 2) * size + random.normal(0, radius, (4, 2))
        cv2.fillConvexPoly(canvas, cv2.convexHull(corners.astype(np.int32)), random.integers(20, 235, 3).tolist())
    return cv2.resize(canvas, size, interpolation=cv2.INTER_AREA)


PICTURES = {"photo": PHOTO, "leaves": leaves()}


def grey(rgb: np.ndarray) -> np.ndarray:
    return cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)


def noisy(picture: np.ndarray, deviation: float, seed: int = 0) -> np.ndarray:
    noise = np.random.default_rng(seed).normal(0, deviation, picture.shape)
    return (picture + noise).round().clip(0, 255).astype(np.uint8)


def motion(
    picture: np.ndarray, degrees: float = 0, scale: float = 1, shift: tuple[float, float] = (0, 0)
) -> np.ndarray:
    """A turn about the centre, and then a shift."""
    height, width = picture.shape[:2]
    matrix = np.vstack([cv2.getRotationMatrix2D((width / 2, height / 2), degrees, scale), (0, 0, 1)])
    matrix[:2, 2] += shift
    return matrix


def warped(picture: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    return cv2.warpPerspective(picture, matrix, picture.shape[1::-1], flags=cv2.INTER_LANCZOS4)


def mapped(points: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    return cv2.perspectiveTransform(np.float64(points).reshape(-1, 1, 2), np.float64(matrix)).reshape(-1, 2)


def put_image(service: Service, name: str, pixels: np.ndarray) -> None:
    format = "RGB8" if pixels.ndim == 3 else f"{pixels.dtype.kind.replace('i', 's')}{8 * pixels.itemsize}".upper()
    service.send(
        "PUT", f"images/{name}?width={pixels.shape[1]}&height={pixels.shape[0]}&format={format}", pixels.tobytes()
    )


def put_array(service: Service, name: str, type: str, elements: np.ndarray) -> None:
    service.send("POST", "arrays", json={"id": name, "type": type, "capacity": len(elements)})
    service.send("PUT", f"arrays/{name}/data", elements.tobytes())


def run(service: Service, operation: str, **fields: object) -> None:
    service.send("POST", f"operations/{operation}", json=fields)


def numbers(service: Service, path: str, dtype: str, *shape: int) -> np.ndarray:
    return np.frombuffer(service.send("GET", f"{path}/data").content, dtype).reshape(-1, *shape)
