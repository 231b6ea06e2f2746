from checker.base.resources import RULES
from checker.language.packs import library
from checker.reports.reference import render_reference

PACK = """pack own "Own"
  needs sp22-2016
for footing
  input gap : mm  ru "зазор"  en "gap | <b>"
  rule gap-limit  @ "2.1"  ru "зазор"  en "the gap"
    recommend gap <= 5 mm
    example passes { gap = 5 mm }
    example fails { gap = 6 mm }
"""


def test_the_page_is_current():
    page = (RULES.parent / "docs" / "reference.md").read_text("utf-8")
    current = page == render_reference(library(), "en")
    assert current, "run: osnova rules reference --lang en -o docs/reference.md"


def test_a_pack_is_listed_with_what_it_does_not_cover(tmp_path):
    (tmp_path / "pack.rules").write_text(PACK, "utf-8")
    (tmp_path / "not-covered.md").write_text("- Joints.\n", "utf-8")
    section = render_reference(library((tmp_path,)), "en").partition("\n## own\n")[2].partition("\n## ")[0]
    assert "| `gap-limit` | footing | the gap | warning | 2.1 |" in section
    assert "| `gap` | gap \\| \\<b> | mm | input |" in section
    assert "### Not covered\n\n- Joints." in section
    assert "mean-pressure" not in section
