"""A public file arrives whole and verified, or not at all."""

import hashlib
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from sparsesong.errors import InputError
from sparsesong.sound.fetch import Source, fetch, read_sources

SONG = bytes(range(256)) * 40
SHA256 = hashlib.sha256(SONG).hexdigest()


class Origin(BaseHTTPRequestHandler):
    """Behaves as the path says."""

    def do_GET(self):
        self.server.asked.append(self.path)
        busy = self.path == "/busy_once" and len(self.server.asked) == 1
        self.send_response(404 if self.path == "/gone" else 503 if busy else 200)
        self.send_header("Content-Length", str(len(SONG)))
        self.end_headers()
        self.wfile.write({"/changed": SONG[::-1], "/broken_off": SONG[:999]}.get(self.path, SONG))

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr("time.sleep", lambda _: None)  # the pause between tries
    with HTTPServer(("127.0.0.1", 0), Origin) as server:
        server.asked = []
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        yield server
        server.shutdown()
        thread.join()


def source(server, path):
    return Source("songs/a.wav", f"http://127.0.0.1:{server.server_port}/{path}", SHA256)


@pytest.mark.parametrize("path", ["whole", "busy_once"])
def test_a_download_leaves_the_file_and_nothing_else(tmp_path, server, path):
    fetch(source(server, path), tmp_path / "a.wav")
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == {"a.wav": SONG}


@pytest.mark.parametrize(
    ("path", "complaint"),
    [("changed", "SHA-256"), ("gone", "could not be downloaded"), ("broken_off", "could not be")],
)
def test_a_failed_download_names_the_file_and_writes_nothing(tmp_path, server, path, complaint):
    with pytest.raises(InputError, match=rf"songs/a\.wav: .*{complaint}.*`mirror`"):
        fetch(source(server, path), tmp_path / "a.wav")
    assert list(tmp_path.iterdir()) == []


def test_a_mirror_is_checked_too_and_nothing_is_downloaded(tmp_path, server, text_file):
    wanted, mirror, copy = source(server, "whole"), tmp_path / "mirror", tmp_path / "data/a.wav"
    with pytest.raises(InputError, match=r"songs/a\.wav: is not in the mirror"):
        fetch(wanted, copy, mirror)
    text_file(SONG, "mirror/songs/a.wav")
    fetch(wanted, copy, mirror)
    text_file(SONG[::-1], "mirror/songs/a.wav")
    with pytest.raises(InputError, match=r"songs/a\.wav: the copy from .*mirror.* SHA-256"):
        fetch(wanted, copy, mirror)
    assert [file.read_bytes() for file in copy.parent.iterdir()] == [SONG]
    assert server.asked == []


def test_a_table_of_sources_is_read_or_all_its_faults_are_listed(server, text_file):
    good = source(server, "whole")
    rows = f"file,url,sha256\nsongs\\a.wav,{good.url},{SHA256.upper()}\n"
    assert read_sources(text_file(rows)) == {"songs/a.wav": good}
    bad = [
        replace(good, file="../b.wav"),
        replace(good, file="c.wav", url="c.wav"),
        replace(good, file="d.wav", sha256="abc"),
        replace(good, sha256="0" * 64),
    ]
    with pytest.raises(InputError) as caught:
        read_sources(text_file(rows + "".join(f"{s.file},{s.url},{s.sha256}\n" for s in bad)))
    for row, problem in zip((3, 4, 5, 6), caught.value.problems, strict=True):
        assert f"sheet.csv, row {row}: " in problem
