"""Points a generated request at the scene's objects, and leaves the rest of it as it was generated."""

from random import Random

from scene import ARRAYS, CONTEXT, HEIGHT, IMAGES, PIPELINE, REGIONS, TYPES, WIDTH, Scene
from schemathesis import Case

# The only objects on which these can succeed.
TARGETS = {"moveView": "face", "rebindImage": "wrapper", "rebindArray": "wrapper"}
EXTENTS = ("x", "y", "width", "height", "size", "offset", "count", "plane")


def aim(case: Case, operation_id: str, scene: Scene, random: Random) -> None:
    path = case.path_parameters
    choices = {"context": [CONTEXT], "image": IMAGES, "array": ARRAYS, "region": REGIONS, "pipeline": [PIPELINE]}
    path.update({name: random.choice(ids) for name, ids in choices.items() if name in path})
    for kind in path.keys() & {"image", "array"}:
        if "lock" in path:
            path.update({kind: "held", "lock": scene.locks[kind]})
        elif operation_id in TARGETS:
            path[kind] = TARGETS[operation_id]
        elif case.headers and "VPI-Lock" in case.headers:
            path[kind], case.headers["VPI-Lock"] = "held", scene.locks[kind]

    # A made-up ticket is refused before anything else is looked at.
    case.query = {name: value for name, value in (case.query or {}).items() if name != "ticket"}
    fit = random.random() < 0.6
    case.query = aim_fields(case.query, random, fit)
    if not isinstance(case.body, bytes) and case.media_type != "application/octet-stream":
        case.body = aim_fields(case.body, random, fit)
        operation = scene.operations.get(case.operation.path.partition("/operations/")[2])
        if operation and isinstance(case.body, dict):
            case.body = aim_operands(case.body, operation, random)
    elif fit and random.random() < 0.5:
        case.query = {}
        case.body = fitting_bytes(operation_id, random)


def aim_fields(value: object, random: Random, fit: bool) -> object:
    """A copy in which ids are real. With `fit`, coordinates and sizes are also small enough to lie in an object."""
    if isinstance(value, list):
        return [aim_fields(item, random, fit) for item in value]
    if not isinstance(value, dict):
        return value
    choices = {"input": IMAGES, "parent": ["colour", "photo"], "region": REGIONS}
    fields = {name: aim_fields(item, random, fit) for name, item in value.items()}
    for name, item in value.items():
        if name in choices and isinstance(item, str):
            fields[name] = random.choice(choices[name])
        elif fit and name in EXTENTS and type(item) is int:
            fields[name] = item % 12
    return fields


def aim_operands(body: dict, operation: dict, random: Random) -> dict:
    """Each operand that it names becomes an object of the right kind."""
    for operand in operation["operands"]:
        if isinstance(body.get(operand["field"]), str):
            arrays = [name for name, type in TYPES.items() if type in operand.get("types", [])]
            body[operand["field"]] = random.choice(arrays or (["map"] if operand["field"] == "map" else IMAGES))
    return body


def end_soon(case: Case, operation_id: str) -> None:
    """A stream or a wait for a revision would outlast the test."""
    case.query = case.query or {}
    if operation_id in ("getImageFrames", "getArrayEvents"):
        case.query["count"] = 1
        # A stream waits for its object's writer.
        case.path_parameters.update({kind: "wrapper" for kind, id in case.path_parameters.items() if id == "held"})
    if "after" in case.query:
        case.query["timeoutSeconds"] = 0.01


def fitting_bytes(operation_id: str, random: Random) -> bytes:
    if operation_id == "putArrayData":
        return random.randbytes(96)
    header = (
        f"P5 {WIDTH} {HEIGHT} 255\n".encode() if operation_id.startswith(("uploadImage", "runStoredPipeline")) else b""
    )
    return header + random.randbytes(WIDTH * HEIGHT)
