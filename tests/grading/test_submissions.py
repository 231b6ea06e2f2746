import struct

import pytest

from checker.base.errors import InputError
from checker.grading.candidates import candidates
from checker.grading.submissions import find_submissions
from tests.grading.helpers import zipped

MOODLE = "Студент 01_7_assignsubmission_file"


def found(tmp_path, files, packed=True):
    if packed:
        (source := tmp_path / "class.zip").write_bytes(files if isinstance(files, bytes) else zipped(files))
    for name, content in () if packed else files.items():
        (path := (source := tmp_path) / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return find_submissions(source)


def listing(submissions):
    return [(s.student, s.participant, [entry.name for entry in s.entries]) for s in submissions]


@pytest.mark.parametrize("packed", [True, False])
@pytest.mark.parametrize("name", ["{}/a_b.docx", "{}_/a_b.docx", "{}_a_b.docx", "Курс/группа/{}/a_b.docx"])
def test_every_layout_of_moodle_is_read(tmp_path, name, packed):
    assert listing(found(tmp_path, {name.format(MOODLE): b""}, packed)) == [("Студент 01", "7", ["a_b.docx"])]


def test_the_id_tells_namesakes_apart_and_joins_one_students_folders(tmp_path):
    files = [
        "A_1_assignsubmission_file/a.md",
        "A_1_assignsubmission_onlinetext/t.html",
        "A_2_assignsubmission_file/b.md",
    ]
    assert listing(found(tmp_path, dict.fromkeys(files, b""))) == [("A", "1", ["a.md", "t.html"]), ("A", "2", ["b.md"])]


@pytest.mark.parametrize("packed", [True, False])
def test_outside_moodle_a_file_or_a_folder_is_a_student(tmp_path, packed):
    names = ["S 10.docx", "S 10.pdf", "S 2/x/n.md", "~$S 10.docx", "Thumbs.db", "S 10.docx.waivers.yaml", ".DS_Store"]
    submissions = found(tmp_path, {f"group/{name}": b"" for name in names}, packed)
    assert listing(submissions) == [("S 2", "", ["x/n.md"]), ("S 10", "", ["S 10.docx", "S 10.pdf"])]
    assert [file.name for file in candidates(submissions[1].entries)] == ["S 10.docx"]


@pytest.mark.parametrize("encoding", ["cp866", "utf-8"])
def test_names_that_a_zip_does_not_mark_are_read(tmp_path, encoding):
    raw = f"{MOODLE}\\записка.md".encode(encoding)
    data = zipped({"x" * len(raw): b""}).replace(b"x" * len(raw), raw)
    assert listing(found(tmp_path, data)) == [("Студент 01", "7", ["записка.md"])]


def test_nested_zips_are_opened_to_a_limit(tmp_path):
    data = zipped({"n.md": b"text"})
    (file,) = candidates(found(tmp_path, {f"{MOODLE}/a.zip": zipped({"b.zip": data})})[0].entries)
    assert (file.name, file.read()) == ("a.zip/b.zip/n.md", b"text")
    for _ in range(3):
        data = zipped({"z.zip": data})
    (file,) = candidates(found(tmp_path / "deep", {f"{MOODLE}/a.zip": data}, packed=False)[0].entries)
    with pytest.raises(InputError, match="too deeply"):
        file.read()


@pytest.mark.parametrize(("claimed", "why"), [(2**31, "over 100 MB"), (10, "damaged")])
def test_a_member_is_never_unpacked_beyond_its_limit_or_its_claim(tmp_path, claimed, why):
    data = bytearray(zipped({f"{MOODLE}/n.md": bytes(100_000)}))
    struct.pack_into("<I", data, data.rindex(b"PK\1\2") + 24, claimed)
    (file,) = candidates(found(tmp_path, bytes(data))[0].entries)
    with pytest.raises(InputError, match=why):
        file.read()


@pytest.mark.parametrize(
    ("data", "why"),
    [(b"not a zip", "damaged"), (zipped({}), "no submissions"), (zipped({"mimetype": ""}), "one document")],
)
def test_a_source_with_no_class_in_it_is_refused(tmp_path, data, why):
    with pytest.raises(InputError, match=why):
        found(tmp_path, data)
