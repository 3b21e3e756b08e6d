"""Inputs and outputs at addresses, from a server of the test's own on the loopback."""
import hashlib
import http.server
import io
import os
import threading
from urllib.parse import parse_qs, urlsplit

import pytest
import xarray as xr
import zarr

import dineof


@pytest.fixture
def server(tmp_path, monkeypatch):
    """Serves `tmp_path`, on the web and as the bucket `sea`, of which only `out/` may be listed. Returns its address on the web."""
    metadata = {}

    class Handler(http.server.BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        @property
        def file(self):
            return tmp_path / urlsplit(self.path).path.removeprefix("/sea").lstrip("/")

        def answer(self, status, body=b"", headers=()):
            self.send_response(status)
            for name, value in [*headers, ("Content-Length", str(len(body))), ("ETag", f'"{hashlib.md5(self.stored()).hexdigest()}"')]:
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(b"" if self.command == "HEAD" else body)

        def refuse(self, status, code):
            self.answer(status, f"<Error><Code>{code}</Code></Error>".encode())

        def stored(self):
            return self.file.read_bytes() if self.file.is_file() else b""

        def list_folder(self, prefix):
            found = [file.relative_to(tmp_path) for file in (tmp_path / prefix).glob("*") if file.is_file()]
            entries = "".join(f"<Contents><Key>{key}</Key></Contents>" for key in found)
            self.answer(200, f"<ListBucketResult><IsTruncated>false</IsTruncated>{entries}</ListBucketResult>".encode())

        def do_GET(self):
            if "list-type" in self.path:
                prefix = parse_qs(urlsplit(self.path).query).get("prefix", [""])[0]
                return self.list_folder(prefix) if prefix.startswith("out/") else self.refuse(403, "AccessDenied")
            if not self.file.is_file():
                return self.refuse(404, "NoSuchKey")
            whole = self.stored()
            first, last = map(int, self.headers.get("Range", f"0-{len(whole)}").removeprefix("bytes=").split("-"))
            body = whole[first:last + 1]
            self.answer(206, body, [("Content-Range", f"bytes {first}-{first + len(body) - 1}/{len(whole)}"), *metadata.get(self.file, [])])

        do_HEAD = do_GET

        def do_PUT(self):
            # The body comes in signed chunks, of which the last is empty.
            chunks, body = io.BytesIO(self.rfile.read(int(self.headers["Content-Length"]))), b""
            while size := int(chunks.readline().split(b";")[0], 16):
                body += chunks.read(size + 2)[:size]
            if self.headers["If-None-Match"] and self.file.exists():
                return self.refuse(412, "PreconditionFailed")
            self.file.parent.mkdir(parents=True, exist_ok=True)
            self.file.write_bytes(body)
            metadata[self.file] = [header for header in self.headers.items() if header[0].startswith("x-amz-meta-")]
            self.answer(200)

        def do_DELETE(self):
            self.file.unlink(missing_ok=True)
            self.answer(204)

        def log_message(self, *_):
            pass

    class Server(http.server.ThreadingHTTPServer):
        request_queue_size = 64

    with Server(("127.0.0.1", 0), Handler) as serving:
        endpoint = f"http://127.0.0.1:{serving.server_port}"
        for name in [name for name in os.environ if name.startswith("AWS_")]:
            monkeypatch.delenv(name)
        variables = {"AWS_ENDPOINT_URL": endpoint, "AWS_ACCESS_KEY_ID": "made-up", "AWS_SECRET_ACCESS_KEY": "made-up",
                     "AWS_EC2_METADATA_DISABLED": "true", "AWS_CONFIG_FILE": str(tmp_path / "none"),
                     "AWS_SHARED_CREDENTIALS_FILE": str(tmp_path / "none"), "NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        threading.Thread(target=serving.serve_forever, args=(0.01,), daemon=True).start()
        yield f"{endpoint}/sea"
        serving.shutdown()


def test_data_and_options_may_be_addresses(sst, fill, tmp_path, server):
    sst.to_netcdf(tmp_path / "in.nc", encoding={"sst": {"zlib": True, "chunksizes": (1, 3, 4)}})
    (sst.lon > 11).broadcast_like(sst.lat).transpose("lat", "lon").astype("i1").rename("sea").to_netcdf(tmp_path / "mask.nc")

    found = fill("s3://sea/in.nc#sst", mask=f"{server}/mask.nc?signature=made-up-signature#sea")

    xr.testing.assert_equal(found.sst, fill(tmp_path / "in.nc", mask=f"{tmp_path}/mask.nc#sea").sst)
    assert "made-up" not in str(found.attrs)


def test_a_result_goes_to_a_bucket_and_is_returned_too(sst, fill, tmp_path, server):
    found = fill(sst, output="s3://sea/out")

    with xr.open_dataset(tmp_path / "out" / "filled.nc") as uploaded:
        assert found.sst.equals(uploaded.sst)
    with pytest.raises(dineof.InputError, match="s3://sea/out"):
        fill(sst, output="s3://sea/out")


@pytest.mark.filterwarnings("ignore:Consolidated metadata")
def test_a_store_is_read_from_the_web(sst, fill, tmp_path, server):
    shards = {"shards": (10, 14, 20)} if hasattr(zarr, "create_array") else {}
    sst.to_dataset().to_zarr(tmp_path / "in.zarr", encoding={"sst": {"chunks": (5, 7, 10), **shards}})

    xr.testing.assert_equal(fill(f"{server}/in.zarr").sst, fill(tmp_path / "in.zarr").sst)


@pytest.mark.parametrize("address, cause", [("s3://sea/feed/", "denied"), ("gs://sea/feed/", "scheme")])
def test_a_wrong_address_is_an_input_error(fill, server, address, cause):
    with pytest.raises(dineof.InputError, match=cause):
        fill(address)
