import codecs
import gzip

import pytest

from grids import InputError
from grids.files import read_text

TEXT = '# Δ\nstates = "x ≤ y"\n'


@pytest.fixture
def saved(tmp_path):
    def save(data):
        path = tmp_path / "file.txt"
        path.write_bytes(data)
        return path

    return save


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_every_unicode_form_reads_the_same(saved, encoding, mark, ending):
    assert read_text(saved((mark + TEXT.replace("\n", ending)).encode(encoding))) == TEXT


def test_joined_files_lose_both_marks(saved):
    assert read_text(saved(2 * (codecs.BOM_UTF8 + TEXT.encode()))) == 2 * TEXT


def test_an_empty_file_is_empty_text(saved):
    assert read_text(saved(b"")) == ""


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("a\n2·x".encode("cp1252"), "line 2: byte 0xB7 is not UTF-8.*save it as UTF-8"),
        (TEXT.encode("utf-16")[:-1], "is not UTF-16"),
        (gzip.compress(b"a", mtime=0), "gzip"),
        (b"{\\rtf1 a}", "rich text"),
    ],
)
def test_what_cannot_be_decoded_is_named(saved, data, message):
    with pytest.raises(InputError, match=message):
        read_text(saved(data))


def test_a_missing_file_a_folder_and_a_large_file_are_refused(saved, tmp_path):
    with pytest.raises(InputError, match="there is no file"):
        read_text(tmp_path / "absent")
    with pytest.raises(InputError, match="is a folder"):
        read_text(tmp_path)
    with pytest.raises(InputError, match="larger than"):
        read_text(saved(b"abc"), max_bytes=2)
