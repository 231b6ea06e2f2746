import pytest

from checker.base.errors import InputError
from checker.base.files import decode, write_atomically

TEXT = "глубина заложения: 1,5 м\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1251", "cp866", "koi8-r"])
def test_the_encoding_is_detected(encoding):
    assert decode(TEXT.encode(encoding)) == TEXT


@pytest.mark.parametrize("stray", [b"\xff", b"\0"])
def test_damaged_utf8_is_not_read_as_something_else(stray):
    with pytest.raises(InputError, match="encoding is damaged"):
        decode(TEXT.encode() * 9 + stray)


def test_an_input_is_never_written_over(tmp_path):
    source = tmp_path / "a.yaml"
    source.write_bytes(b"kept")
    with pytest.raises(InputError, match="this is an input"):
        write_atomically(tmp_path / "." / "a.yaml", b"lost", [source])
    assert source.read_bytes() == b"kept"


def test_a_failed_write_leaves_nothing_behind(tmp_path):
    (tmp_path / "folder").mkdir()
    with pytest.raises(InputError, match="cannot write"):
        write_atomically(tmp_path / "folder", b"data")
    assert [path.name for path in tmp_path.iterdir()] == ["folder"]
