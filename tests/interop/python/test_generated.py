"""The corners of the generated client that the tour leaves out."""

import json
from io import BytesIO

import pytest
from PIL import Image
from problems import ok
from vpi_rest_client import Client, models
from vpi_rest_client.api.arrays import create_array, get_array_data, put_array_data
from vpi_rest_client.api.contexts import create_context, update_context
from vpi_rest_client.api.formats import list_array_types, list_formats, list_packings, list_swizzles
from vpi_rest_client.api.images import create_image, create_view, get_image_data, upload_image
from vpi_rest_client.api.operations import list_operations, run_pipeline
from vpi_rest_client.api.pipelines import get_pipeline, put_pipeline, run_stored_pipeline
from vpi_rest_client.api.service import get_health, get_system
from vpi_rest_client.api.video import get_image_frames, send_image_frames
from vpi_rest_client.types import File


@pytest.fixture
def client(pytestconfig: pytest.Config) -> Client:
    return Client(pytestconfig.getoption("url"), raise_on_unexpected_status=True)


@pytest.fixture
def context(client: Client) -> str:
    return ok(create_context.sync(client=client, body=models.ContextRequest(ttl_seconds=600))).id


@pytest.mark.parametrize(
    "endpoint", [get_health, get_system, list_formats, list_array_types, list_packings, list_swizzles, list_operations]
)
def test_models_hold_all_of_an_answer(client: Client, endpoint):
    response = endpoint.sync_detailed(client=client)
    assert response.parsed.to_dict() == json.loads(response.content)


def test_null_resets_and_unset_keeps(client: Client, context: str):
    kept = ok(update_context.sync(context, client=client, body=models.ContextChange(max_threads=2)))
    reset = ok(update_context.sync(context, client=client, body=models.ContextChange(ttl_seconds=None)))
    assert [(kept.max_threads, kept.ttl_seconds), (reset.max_threads, reset.ttl_seconds)] == [(2, 600), (2, None)]


def test_only_a_view_has_a_place(client: Client, context: str):
    request = models.ImageRequest(width=8, height=8, format_=models.ImageFormat.VEC2_F32)
    image = ok(create_image.sync(context, client=client, body=request))
    view = ok(create_view.sync(context, image.id, client=client, body=models.ViewRequest(1, 2, 3, 4)))
    assert (image.view, view.view.parent, view.view.y) == (None, image.id, 2)


def test_a_picture_goes_through_a_pipeline(client: Client, context: str):
    file = BytesIO()
    Image.frombytes("L", (3, 1), b"\1\2\3").save(file, "png")
    ok(upload_image.sync(context, "in", client=client, body=File(BytesIO(file.getvalue()))))
    steps = [
        models.FlipStep(input_="in", output="out", mode=models.FlipMode.HORIZ),
        models.HistogramStep(input_="out", output="counts"),
    ]
    result = ok(run_pipeline.sync(context, client=client, body=models.PipelineRequest(steps)))
    assert [type(output) for output in result.outputs] == [models.ImageInfo, models.ArrayInfo]
    png = ok(get_image_data.sync(context, "out", client=client, as_=models.Encoding.PNG))
    assert Image.open(png.payload, formats=["png"]).tobytes() == b"\3\2\1"


def test_elements_go_as_json(client: Client, context: str):
    array = ok(create_array.sync(context, client=client, body=models.ArrayRequest(models.ArrayType.KEYPOINT_F32, 2)))
    points = [models.KeypointF32(1.5, 2), models.KeypointF32(-3, 0)]
    body = File(BytesIO(json.dumps([point.to_dict() for point in points]).encode()))
    ok(put_array_data.sync(context, array.id, client=client, body=body, as_=models.Encoding.JSON))
    answer = ok(get_array_data.sync(context, array.id, client=client, as_=models.Encoding.JSON))
    assert [models.KeypointF32.from_dict(point) for point in json.load(answer.payload)] == points


def test_a_refusal_names_its_fields(client: Client, context: str):
    problem = create_array.sync(context, client=client, body=models.ArrayRequest(models.ArrayType.U8, 0))
    assert (problem.code, [error.path for error in problem.errors]) == ("invalid_request", ["capacity"])


def test_a_stored_pipeline_runs_and_a_feed_is_watched(client: Client, context: str):
    steps = [models.FlipStep(input_="camera", output="out", mode=models.FlipMode.HORIZ)]
    ok(put_pipeline.sync(context, "p", client=client, body=models.StoredPipelineRequest(steps)))
    answer = ok(run_stored_pipeline.sync(context, "p", client=client, body=File(BytesIO(b"P5 3 1 255 abc"))))
    assert (answer.payload.read(), ok(get_pipeline.sync(context, "p", client=client)).steps) == (b"cba", steps)
    assert ok(send_image_frames.sync(context, "camera", client=client, body=File(BytesIO(b"abcdef")))).frames == 2
    frames = ok(get_image_frames.sync(context, "camera", client=client, as_=models.FrameEncoding.RAW, count=1))
    assert frames.payload.read() == b"def"
