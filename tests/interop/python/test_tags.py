"""AprilTags and their poses against the truth of rendered scenes, beside OpenCV's detector."""

import cv2
import numpy as np
import pytest
from measure import PHOTO, assert_within
from service import Service
from tag_scenes import CAMERA, CONDITIONS, TAG_SIZE, Conditions, cells_of, dictionary, opencv_tags, scene

GREY = cv2.cvtColor(PHOTO, cv2.COLOR_RGB2GRAY)
FAMILIES = ["36H11", "25H9", "16H5"]


def detect(service: Service, picture: np.ndarray, family: str = "36H11") -> list[dict]:
    service.put("U8", picture)
    service.send("POST", "operations/apriltags", json={"input": "in", "output": "tags", "family": family})
    service.send("DELETE", "images/in")
    return service.send("GET", "arrays/tags/data?as=json").json()


def corners_of(tag: dict) -> np.ndarray:
    return np.array([(corner["x"], corner["y"]) for corner in tag["corners"]])


def locate(service: Service) -> np.ndarray:
    fields = {"input": "tags", "output": "poses", "cameraMatrix": CAMERA.tolist(), "tagSize": TAG_SIZE}
    service.send("POST", "operations/tag-poses", json=fields)
    return np.array([pose["transform"] for pose in service.send("GET", "arrays/poses/data?as=json").json()])


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("name", CONDITIONS)
def test_every_tag_is_found_and_no_other(service: Service, name: str, family: str) -> None:
    picture, truth = scene(1, GREY, family, CONDITIONS[name])
    truth.sort(key=lambda tag: tag.id)
    found = detect(service, picture, family)
    assert [tag["id"] for tag in found] == [tag.id for tag in truth]

    errors = np.linalg.norm([corners_of(ours) - tag.corners for ours, tag in zip(found, truth, strict=True)], axis=2)
    by_id = {tag.id: tag.corners for tag in truth}
    theirs = [np.linalg.norm(seen - by_id[i], axis=1) for i, seen in opencv_tags(picture, family) if i in by_id]
    assert np.median(errors) < np.median(theirs)
    # The exception is a corner where the blur is nearly a cell wide, or where a shadow's edge runs along the tag's.
    share = 95 if name in ("blurred", "shadows") else 100
    assert_within(0.5, "tag corners, px", np.percentile(errors, share), np.float64(0))
    distances = np.linalg.norm(locate(service)[:, :, 3], axis=1) / [np.linalg.norm(tag.translation) for tag in truth]
    assert_within(2, "tag distances, %", 100 * distances, np.full(len(truth), 100))


def test_a_pose_turns_the_tags_frame_into_the_cameras(placed: Service) -> None:
    picture, truth = scene(2, GREY, "36H11", Conditions(sides=(70, 120), tilt=55))
    truth.sort(key=lambda tag: tag.id)
    detect(placed, picture)
    expected = np.array([np.column_stack([tag.rotation, tag.translation]) for tag in truth])
    assert_within(0.01, "tag poses", locate(placed), expected)


@pytest.mark.parametrize("family", FAMILIES)
def test_every_code_has_its_id_and_its_way_up(service: Service, family: str) -> None:
    count = len(dictionary(family).bytesList)
    sheet = np.full((-(-count // 25) * 40, 25 * 40), 255, "u1")
    expected = []
    for tag_id in range(count):
        tag = np.kron(cells_of(family, tag_id), np.ones((4, 4), "u1"))
        top, left, side = tag_id // 25 * 40 + 4, tag_id % 25 * 40 + 4, len(tag)
        sheet[top : top + side, left : left + side] = tag
        expected.append(np.array([(0, side), (side, side), (side, 0), (0, 0)]) + np.array([left, top]) - 0.5)
    found = detect(service, sheet, family)
    assert [(tag["id"], tag["correctedBits"]) for tag in found] == [(tag_id, 0) for tag_id in range(count)]
    assert_within(0.5, "tag corners, px", np.array([corners_of(tag) for tag in found]), np.array(expected))


@pytest.mark.parametrize("seed", range(3))
def test_mirrored_tags_and_other_families_are_not_taken_for_36h11(service: Service, seed: int) -> None:
    for family in FAMILIES[1:]:
        assert detect(service, scene(seed, GREY, family, CONDITIONS["plain"])[0]) == []
    assert detect(service, scene(seed, GREY, "36H11", CONDITIONS["plain"])[0][:, ::-1]) == []
