"""A context of real objects, so that generated requests get further than 404."""

import requests

CONTEXT = "scene"
WIDTH, HEIGHT = 32, 24
FORMATS = {"photo": "U8", "depth": "U16", "colour": "RGB8", "camera": "NV12_ER", "heat": "F32", "map": "2F32"}
TYPES = {
    "corners": "KEYPOINT_F32",
    "counts": "U32",
    "boxes": "KLT_TRACKED_BOUNDING_BOX",
    "descriptors": "BRIEF_DESCRIPTOR",
    "matches": "MATCHES",
    "tags": "APRILTAG_DETECTION",
    "transform": "HOMOGRAPHY_TRANSFORM_2D",
}
CORNERS = [{"x": x, "y": y} for x, y in ((2, 3), (28, 4), (27, 20), (5, 19), (14, 9), (20, 15))]

IMAGES = [*FORMATS, "face", "wrapper", "held"]
ARRAYS = [*TYPES, "wrapper", "held"]
REGIONS = ["frames", "spare"]
PIPELINE = "count"


class Scene:
    def __init__(self, url: str) -> None:
        self.url = url
        self.changed = True
        self.locks: dict[str, str] = {}
        self.session = requests.Session()
        self.session.trust_env = False
        self.operations = {item["name"]: item for item in self.session.get(f"{url}/v1/operations").json()["items"]}

    def delete(self, path: str) -> None:
        self.session.delete(self.url + path)

    def restore(self) -> None:
        """Every request meets the same objects, so a failure can be repeated without the requests before it."""
        if not self.changed:
            return
        self.delete(f"/v1/contexts/{CONTEXT}")
        self.session.put(f"{self.url}/v1/contexts/{CONTEXT}").raise_for_status()
        for name in REGIONS:
            self.create("regions", id=name, bytes=65536)
        for name, format in {**FORMATS, "held": "U8"}.items():
            self.create("images", id=name, format=format, width=WIDTH, height=HEIGHT)
        for name, type in {**TYPES, "held": "U8"}.items():
            self.create("arrays", id=name, type=type, capacity=256)
        self.create("images/colour/views", id="face", x=2, y=2, width=8, height=8)
        self.create("images", id="wrapper", format="U8", width=WIDTH, height=HEIGHT, memory={"region": "frames"})
        self.create("arrays", id="wrapper", type="F32", capacity=256, memory={"region": "frames", "size": 9})
        self.put("arrays/corners/data", CORNERS)
        self.put("arrays/transform/data", [{"mat3": [[1, 0, 2], [0, 1, 3], [0, 0, 1]]}])
        self.put(f"pipelines/{PIPELINE}", {"steps": [{"op": "histogram", "input": "photo", "output": "counts"}]})
        self.locks = {
            kind: self.create(f"{kind}s/held/locks", mode="WRITE", ttlSeconds=600) for kind in ("image", "array")
        }
        self.changed = False

    def put(self, path: str, body: object) -> None:
        self.session.put(f"{self.url}/v1/contexts/{CONTEXT}/{path}", json=body).raise_for_status()

    def create(self, path: str, **body: object) -> str:
        response = self.session.post(f"{self.url}/v1/contexts/{CONTEXT}/{path}", json=body)
        response.raise_for_status()
        return response.json()["id"]
