"""What the draft binds. house.md is a right calculation, worked by hand; the sample note is laid out otherwise."""

from pathlib import Path

import pytest

from tests.notes.draft.helpers import draft, named, note, said

HOUSE = Path(__file__).with_name("house.md").read_text(encoding="utf-8")
SAMPLE = Path(__file__).parents[3] / "samples" / "pad-footing-note.docx"


def test_layers_in_columns_trials_under_headings_and_a_settlement_table():
    record = draft(SAMPLE.read_bytes(), SAMPLE.name)
    layers, footings = named(record, "layers"), named(record, "footings")
    assert [said(layer, "h") for layer in layers.values()] == ["6", "3", None]
    assert said(layers["слой 3"], "soil").startswith("скальный")
    assert [said(row, "share") for row in layers["слой 2"].lists["grading"]] == ["10", "10", "38", "12", "30"]
    assert [(name, "trial" in item.values, said(item, "b")) for name, item in footings.items()] == [
        ("проба 1", True, "4 м"),
        ("проба 2", True, "2,4 м"),
        ("Ф-1", False, "2,4 м"),
    ]
    assert len(footings["Ф-1"].lists["sublayers"]) == 9
    assert said(record.content.lists["site"][0], "groundwater") == "none"


def test_layers_in_rows_loads_in_a_table_and_a_trial_with_no_heading():
    record = draft(HOUSE)
    layers, footings = named(record, "layers"), named(record, "footings")
    assert [norm.text for norm in record.norms] == ["snip-1983", "snip-1985"]
    assert [said(layer, "phi") for layer in layers.values()] == ["21", "31", "19"]  # not those of the appendix
    assert len(layers["ИГЭ-2"].lists["grading"]) == 5
    assert {name: (said(item, "b"), said(item, "N_II")) for name, item in footings.items()} == {
        "Сечение 1, проба 1": ("1,2 м", "340"),
        "Сечение 1": ("1,4 м", "340"),
        "Сечение 2": ("1,6 м", "410"),
    }
    (piles,) = named(record, "pile_groups").values()
    assert (said(piles, "pile"), said(piles, "b"), len(piles.lists["shaft"])) == ("С60.30-6", None, 4)
    assert said(record.content.lists["site"][0], "groundwater") == "5,0 м"


def test_each_value_points_at_its_place():
    for item in named(draft(HOUSE), "footings").values():
        written = item.values["b"][0]
        assert written.location.excerpt[slice(*written.location.span)] == written.text
        assert written.text in HOUSE.split("\n")[written.location.line - 1]


def test_layers_in_prose_and_a_gap_in_their_numbers():
    layers = named(
        note("ИГЭ-1: песок мелкий; мощность слоя 2,7 м; R01 = 300 кПа.", "ИГЭ-3 – глина полутвёрдая, Е = 21 МПа."),
        "layers",
    )
    assert [(said(x, "h"), said(x, "R0"), said(x, "E")) for x in layers.values()] == [
        ("2,7 м", "300 кПа", None),
        (None, None, None),
        (None, None, "21 МПа"),
    ]


def test_a_layer_whose_name_was_missed_does_not_spoil_the_one_above():
    record = note("Слой 1 – суглинок.", "e = 2,7/1,6 − 1 = 0,69", "Ниже:", "e = 2,65/1,7 − 1 = 0,56", "Sr = 0,9")
    (layer,) = named(record, "layers").values()
    assert (said(layer, "e"), said(layer, "Sr")) == ("0,69", None)


def test_a_list_of_variants_is_no_soil_profile():
    rows = "".join(f"| {n} | суглинок | 19 | 20 |\n" for n in (1, 2, 1, 2))
    assert note("| № слоя | Грунт | γ, кН/м3 | φ, град |\n|---|---|---|---|\n" + rows) is None


def test_the_unit_decides_between_quantities_of_one_letter():
    (piles,) = named(note("## 2 Свайный фундамент", "P = 630/1,4 = 450 кН", "Р = 519 кПа"), "pile_groups").values()
    assert (said(piles, "N_allow"), said(piles, "p")) == ("450 кН", "519 кПа")


def test_numbered_lines_are_the_slices_of_a_shaft():
    record = note(
        "## 2 Расчёт сваи", "h1 = 2 м; z1 = 3 м; f1 = 35 кПа", "h2 = 1 м; z2 = 4,5 м; f2 = 39 кПа", "R = 2400 кПа"
    )
    (piles,) = named(record, "pile_groups").values()
    assert [said(row, "f") for row in piles.lists["shaft"]] == ["35 кПа", "39 кПа"]


def test_an_unknown_symbol_is_known_by_its_formula_and_inputs_by_their_place_in_it():
    site = note("dпр = d0·√Mt", "dпр = 0,28·√100 = 2,8 м").content.lists["site"][0]
    assert (said(site, "dfn"), said(site, "Mt")) == ("2,8 м", "100")
    assert site.values["dfn"][0].guess and site.values["Mt"][0].guess


def test_of_a_quoted_list_the_value_that_is_used_is_taken():
    record = note(
        "d0 = 0,23 м для глин;", "d0 = 0,28 м для супесей;", "dfn = 0,28·√36 = 1,68 м", "kh = 1,1, если нет отопления"
    )
    site = record.content.lists["site"][0]
    assert (said(site, "d0"), said(site, "kh")) == ("0,28 м", None)


def test_sizes_in_words():
    record = note("## 2 Столбчатый фундамент", "Принимаем размеры подошвы 3,0×2,4 м при ширине подколонника 1200 мм.")
    (footing,) = named(record, "footings").values()
    assert (said(footing, "b"), said(footing, "l")) == ("2,4", "3,0")


@pytest.mark.parametrize(
    ("citation", "edition", "is_guess"),
    [
        ("СНиП 2.02.01–83*", "snip-1983", False),
        ("СП 50-101-2004", "sp50-2004", False),
        ("СП 22.13330.2011, актуализированная редакция СНиП 2.02.01-83", "sp22-2011", True),
        ("нормам", "sp22-2016", True),
    ],
)
def test_the_edition(citation, edition, is_guess):
    (norm,) = draft(f"Грунт под фундаментом, по {citation}: dfn = 1,5 м").norms
    assert (norm.text, bool(norm.guess)) == (edition, is_guess)


def test_a_note_from_another_field_has_no_draft():
    assert draft("# Расчёт вала\n\nШирина b = 2,4 м; d = 1,5 м; p = 600/2,4 = 250 кПа; e = 0,7") is None


def test_a_table_carried_over_is_one_and_an_unread_row_makes_it_a_guess():
    head = "| z, м | α | σzp, кПа |\n|---|---|---|\n"
    first, second = "| 0 | 1 | 200 |\n| 0,8 | 0,881 | 176 |", "| 1,6 | 0,642 | 128 |\n| 2,4 | 0,477 | 95 |"

    def rows(*parts):
        (footing,) = named(note("## 2 Ленточный фундамент", "b = 2 м", *parts), "footings").values()
        return [(said(row, "z"), bool(row.values["alpha"][0].guess)) for row in footing.lists["sublayers"]]

    assert rows(head + first, "Продолжение", head + second) == [(z, False) for z in ("0", "0,8", "1,6", "2,4")]
    assert rows(f"{head}{first}\n| УГВ | 0,755 | 151 |\n{second}") == [(z, True) for z in ("0", "0,8", "1,6", "2,4")]


@pytest.mark.parametrize(
    ("words", "added"),
    [
        ("Основание в нестабилизированном состоянии.", ["unstabilised"]),
        ("Принимаем f(t) = 0,4.", ["unstabilised"]),
        ("Ким М. С. Проектирование оснований и фундаментов. Воронеж, 2011.", ["course-guide"]),
        ("Расчёт по СТО СРОП 001-2015.", ["strip-shell"]),
        ("Пособие к курсовому проекту; y(x) = 2.", []),
    ],
)
def test_further_packs(words, added):
    assert [norm.text for norm in note("dfn = 1,5 м", words).norms] == ["sp22-2016", *added]


def test_a_further_list_is_found_by_its_label():
    record = note("По СТО СРОП 001-2015.", "## 2 Расчёт ленточно-оболочечного фундамента", "Глубина заложения d = 2 м.")
    (shell,) = named(record, "strip_shells").values()
    assert (said(shell, "d"), named(record, "footings")) == ("2 м", {})


def test_a_layer_under_its_heading_with_table_cells_quoted():
    record = note(
        "## 2.1 Первый слой",
        "Суглинок тугопластичный мощностью 4,5 м. С = 0,021 МПа.",
        "По таблице при е = 0,7 R0 = 227 кПа, при е = 1,0 R0 = 167 кПа. Интерполируя, R0 = 211 кПа.",
        "## 3 Глубина промерзания",
        "hi = 0,4·2,1 = 0,84 м",
    )
    (layer,) = named(record, "layers").values()
    assert [said(layer, key) for key in ("h", "c", "R0", "e")] == ["4,5 м", "0,021 МПа", "211 кПа", None]
    assert said(layer, "soil").startswith("Суглинок тугопластичный")
    assert not record.content.lists["building"][0].values
