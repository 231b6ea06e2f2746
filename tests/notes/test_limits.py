import io

import docx
import pytest

from checker.base.errors import InputError
from checker.notes.readers import read_note
from checker.notes.readers.limits import MAX_CHARACTERS, MAX_RELATIONS


@pytest.mark.parametrize(
    ("text", "cause"),
    [("x" * (MAX_CHARACTERS + 1), "characters long"), ("a=1;" * (MAX_RELATIONS + 1), "equalities")],
    ids=["characters", "relations"],
)
def test_a_small_file_with_too_much_text_is_refused(text, cause):
    document, saved = docx.Document(), io.BytesIO()
    document.add_paragraph(text)
    document.save(saved)
    with pytest.raises(InputError) as raised:
        read_note(saved.getvalue(), "note.docx")
    assert cause in raised.value.problems[0].message.en
