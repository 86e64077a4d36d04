"""The other Python generator, which has no tour of its own."""

import json

import openapi_client as vpi
import pytest


@pytest.fixture
def client(pytestconfig: pytest.Config) -> vpi.ApiClient:
    return vpi.ApiClient(vpi.Configuration(host=pytestconfig.getoption("url")))


def test_a_frame_goes_through_a_pipeline_as_bytes(client: vpi.ApiClient):
    images = vpi.ImagesApi(client)
    images.upload_image("global", "in", b"\1\2\xff", width=3, height=1, format="U8")
    step = vpi.PipelineStep(vpi.FlipStep(input="in", output="out", mode=vpi.FlipMode.HORIZ))
    result = vpi.OperationsApi(client).run_pipeline("global", vpi.PipelineRequest(steps=[step]))
    assert result.outputs[0].actual_instance.width == 3
    assert images.get_image_data("global", "out") == b"\xff\2\1"


def test_keypoints_are_typed(client: vpi.ApiClient):
    arrays = vpi.ArraysApi(client)
    arrays.create_array("global", vpi.ArrayRequest(id="points", type=vpi.ArrayType.KEYPOINT_F32, capacity=2))
    points = [vpi.KeypointF32(x=1.5, y=2)]
    arrays.put_array_data("global", "points", json.dumps([it.to_dict() for it in points]).encode(), var_as="json")
    answer = json.loads(arrays.get_array_data("global", "points", var_as="json"))
    assert [vpi.KeypointF32.from_dict(it).x for it in answer] == [1.5]
