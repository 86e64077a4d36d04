"""Schemathesis' hooks: they aim its requests at real objects, and record the status of each."""

import os
from itertools import count
from random import Random

import schemathesis
from aim import aim, end_soon
from scene import Scene
from schemathesis import Case, HookContext, Response

EVENT = {
    "type": "object",
    "required": ["id", "data"],
    "properties": {
        "id": {"type": "string", "pattern": r"^\d+$"},
        "data": {"type": "string", "pattern": r'^\{"revision":\d+,"time":"[^"]+Z","data":\[.*\]\}$'},
    },
}

scene = Scene(os.environ["CONTRACT_URL"])
numbers = count()


def operation_id(case: Case) -> str:
    return case.operation.definition.raw["operationId"]


def follows_links(case: Case) -> bool:
    """In that phase Schemathesis makes and uses objects of its own."""
    return case.meta is not None and case.meta.phase.name.value == "stateful"


@schemathesis.hook
def before_load_schema(context: HookContext, document: dict) -> None:
    """Adds what the document says in words alone, for the sake of client generators: JSON uploads, and events."""
    for path, methods in document["paths"].items():
        if path.endswith("/events"):
            methods["get"]["responses"]["200"]["content"]["text/event-stream"] = {"schema": EVENT}
        if path.endswith("/data"):
            content = methods["get"]["responses"]["200"]["content"]
            methods["put"]["requestBody"]["content"]["application/json"] = content["application/*"]


@schemathesis.hook
def before_call(context: HookContext, case: Case, kwargs: dict) -> None:
    if not follows_links(case):
        scene.restore()
        random = Random(next(numbers))
        if random.random() < 0.85:
            aim(case, operation_id(case), scene, random)
    end_soon(case, operation_id(case))


@schemathesis.hook
def after_call(context: HookContext, case: Case, response: Response) -> None:
    if case.method.upper() == case.operation.method.upper():
        with open(os.environ["CONTRACT_STATUSES"], "a") as file:
            print(operation_id(case), response.status_code, file=file)
    if follows_links(case) or case.method in ("GET", "HEAD", "OPTIONS") or response.status_code >= 300:
        return
    scene.changed = True
    # Otherwise the quotas would fill up, and all later requests get 507.
    for location in response.headers.get("location", []):
        scene.delete(location)
