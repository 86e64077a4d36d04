"""Times frames from their last byte to their event. It blocks on its sockets, as an event loop would add a delay.

Arguments: the URLs of a feed, an array's events and a pipeline; a file with one frame; frames a second; seconds.
Prints JSON with the milliseconds of each frame: `delays`, and the pipeline's `own`.
"""

import json
import socket
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import urlopen

EVENT_END = b"\n\n\r\n"


def begin(method: str, url: str, *headers: str) -> socket.socket:
    parts = urlsplit(url)
    connection = socket.create_connection((parts.hostname, parts.port), timeout=20)
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    lines = [f"{method} {url.split(parts.netloc, 1)[1]} HTTP/1.1", f"host: {parts.netloc}", *headers, "", ""]
    connection.sendall("\r\n".join(lines).encode())
    return connection


def read_until(connection: socket.socket, end: bytes, room: memoryview) -> None:
    length = 0
    while room[max(length - len(end), 0) : length] != end:
        count = connection.recv_into(room[length:])
        if count == 0:
            raise ConnectionError(f"The stream ended after {bytes(room[: min(length, 500)])}")
        length += count


def main(feed: str, events: str, pipeline: str, file: str, fps: str, seconds: str) -> None:
    frame = Path(file).read_bytes()
    start, end = b"%x\r\n" % len(frame) + frame[:-1], frame[-1:] + b"\r\n"
    room = memoryview(bytearray(2**20))
    delays, own = [], []
    with begin("GET", events) as reader, begin("POST", feed, "transfer-encoding: chunked") as camera:
        read_until(reader, b"\r\n\r\n", room)
        began = time.perf_counter()
        for index in range(int(float(fps) * float(seconds))):
            time.sleep(max(0, began + index / float(fps) - time.perf_counter()))
            # From a camera the last byte comes after the others. One write would leave megabytes in the kernel with it.
            camera.sendall(start)
            time.sleep(0.005)
            sent = time.perf_counter()
            camera.sendall(end)
            read_until(reader, EVENT_END, room)
            delays.append(1000 * (time.perf_counter() - sent))
            with urlopen(pipeline) as answer:
                own.append(json.load(answer)["milliseconds"])
    print(json.dumps({"delays": delays, "own": own}))


main(*sys.argv[1:])
