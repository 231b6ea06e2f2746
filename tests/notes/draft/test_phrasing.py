"""The many ways in which authors say the same thing, and phrases that only look as if they said it."""

import pytest

from tests.notes.draft.helpers import draft, named, note, said

PAD, PILES = "## 2 Столбчатый фундамент", "## 2 Свайный фундамент"
PRESSURE, CAPACITY = "p = 900/4 + 30 = 255 кПа", "Fd = 216 + 414 = 630 кН"


def only(record, key):
    (item,) = record.content.lists[key]
    return item


def column(record, key):
    return [said(layer, key) for layer in named(record, "layers").values()]


def table(*rows):
    return "\n".join([rows[0], "|---" * (rows[0].count("|") - 1) + "|", *rows[1:]])


@pytest.mark.parametrize(
    ("words", "key", "value"),
    [
        ("Здание бесподвальное.", "db", "0"),
        ("Подвала нет.", "db", "0"),
        ("Фундамент закладываем на 1,8 м.", "d", "1,8 м"),
        ("Глубина заложения должна быть 1,2 м.", "d", None),
        ("Нагрузка на обрезе N = 900 кН.", "N_II", "900 кН"),
        ("Вес грунта на уступах Gg = 75 кН.", "G_soil", "75 кН"),
        ("Удельный вес песка в подсыпке пола 18 кН/м3.", "gamma_cf", None),
        ("Подошва квадратная, b = l = 2 м.", "l", "2 м"),
        ("Котлован отдельный, размером 3,3 × 3,9 м.", "pit_l", "3,9"),
        ("Здание возводится в общем котловане 20×36 м.", "pit_b", "20"),
    ],
)
def test_of_a_footing(words, key, value):
    assert said(only(note(PAD, words, PRESSURE), "footings"), key) == value


@pytest.mark.parametrize(
    ("words", "key", "value"),
    [
        ("Принимаем четыре сваи.", "n", "4"),
        ("Ростверк закладываем на 1,6 м.", "cap_depth", "1,6 м"),
        ("Подошва ростверка высотой 1,4 м расположена на глубине 2,0 м.", "cap_depth", "2,0 м"),
        ("Ростверк сечением 0,6×0,5 м.", "cap_h", "0,5"),
        ("Ростверк сечением 0,6×0,5 м.", "cap_b", "0,6"),
        ("Глубина нижнего конца 9,5 м.", "tip_depth", "9,5 м"),
        ("N = 2400 кН; N = 2000 кН.", "N_I", "2400 кН"),
        ("N = 2400 кН; N = 2000 кН.", "N_II", "2000 кН"),
        ("$N^I = 2400$ кН; $N^{II} = 2000$ кН.", "N_II", "2000 кН"),
        ("Нижний конец находится на глубине 1,8 + 9,7 = 11,5 м.", "tip_depth", "11,5 м"),
        ("Забивка свай нежелательна, приняты буронабивные сваи.", "installation", "bored"),
        ("Погружение вдавливанием.", "installation", "jacked"),
        ("Принято 4 сваи по углам квадрата.", "section", None),
    ],
)
def test_of_piles(words, key, value):
    assert said(only(note(PILES, words, CAPACITY), "pile_groups"), key) == value


@pytest.mark.parametrize(
    ("words", "depth"),
    [
        ("Грунтовых вод нет.", "none"),
        ("Подземные воды скважинами глубиной 25 м не встречены.", "none"),
        ("Подземные воды установились на глубине 3,2 м.", "3,2 м"),
    ],
)
def test_groundwater(words, depth):
    assert said(only(note(words, "dfn = 1,5 м"), "site"), "groundwater") == depth


def test_the_longest_name_of_a_structure_wins():
    record = note("Здание имеет монолитный железобетонный каркас.", "dfn = 1,5 м")
    assert said(only(record, "building"), "structure") == "rc-frame-belts"


def test_a_note_on_piles_needs_no_heading_to_say_so():
    lines = [
        "Грунты и фундамент по СП 24.13330.2021.",
        "Сваи забивные.",
        "Свая С60.30.",
        f"Несущая способность сваи {CAPACITY}.",
        "Нагрузка на сваю P = 630/1,4 = 450 кН.",
        "Принимаем 4 сваи.",
    ]
    record = draft("\n\n".join(lines))
    assert (said(only(record, "pile_groups"), "Fd"), named(record, "footings")) == ("630 кН", {})


LAYERS = ("ИГЭ-1 — суглинок, 3,5 м.", "ИГЭ-2 — песок мелкий, 6 м.")
TOPSOIL = "С поверхности залегает почвенный слой мощностью 0,3 м."


def test_topsoil_lies_above_the_numbered_layers_unless_it_is_cut():
    assert column(note(TOPSOIL, *LAYERS), "h") == ["0,3 м", "3,5 м", "6 м"]
    assert column(note(TOPSOIL, "Перед работами он срезается.", *LAYERS), "h") == ["3,5 м", "6 м"]


def test_layers_by_depth_with_shares_for_a_unit():
    record = note(
        table(
            "| Слой | От — до | γ, кН/м3 | IL, д. е. |",
            "| 1. Суглинок | 0–3,5 | 19,2 | 0,4 |",
            "| 2. Глина | 3,5–9 | 19,8 | 0,2 |",
        )
    )
    assert (column(record, "sole"), column(record, "IL"), column(record, "e")) == (
        ["3,5", "9"],
        ["0,4", "0,2"],
        [None, None],
    )


@pytest.mark.parametrize(
    "rows",
    [
        ("| NII, кН | MII, кН·м |", "| 900 | 120 |"),
        ("| Группа | N, кН | M, кН·м |", "| I | 1080 | 144 |", "| II | 900 | 120 |"),
        ("| Сочетание | Fv, кН | M, кН·м |", "| 1 ПС | 1080 | 144 |", "| 2 ПС | 900 | 120 |"),
    ],
)
def test_loads_in_a_table_of_one_footing(rows):
    footing = only(note(PAD, table(*rows), PRESSURE), "footings")
    assert (said(footing, "N_II"), said(footing, "M_II")) == ("900", "120")


def test_a_moment_worked_out_under_the_given_ones_name_is_the_one_at_the_base():
    record = note(PAD, "M0II = 420 кН·м; QII = 30 кН.", "MII = 420 + 30·1,7 = 471 кН·м", PRESSURE)
    footing = only(record, "footings")
    assert (said(footing, "M_II"), said(footing, "M_base")) == ("420 кН·м", "471 кН·м")


def test_a_layer_named_in_the_check_of_a_weak_one_takes_none_of_its_values():
    record = note(*LAYERS, "## 3 Проверка слабого подстилающего слоя", "ИГЭ-2: глубина кровли h = 2 м.")
    assert column(record, "h") == ["3,5 м", "6 м"]


@pytest.mark.parametrize(
    ("header", "key"),
    [
        ("Удельный вес грунта, кН/м3", "gamma"),
        ("Уд. вес, кН/м3", "gamma"),
        ("Удельный вес сухого грунта, кН/м3", "gamma_d"),
        ("Коэф. пористости", "e"),
        ("Низ слоя, м", "sole"),
        ("Отм. подошвы, м", None),
    ],
)
def test_a_header_in_words(header, key):
    record = note(table(f"| ИГЭ | {header} | φ, град | E, МПа |", "| 1 | 15 | 20 | 12 |"))
    assert set(only(record, "layers").values) - {"name", "phi", "E"} == ({key} if key else set())


def test_a_difference_of_stresses_is_neither_of_them():
    rows = table("| z, м | α | (σzp − σzγ)ср, кПа | σzg, кПа |", "| 0 | 1 | 228 | 27 |", "| 0,8 | 0,8 | 205 | 41 |")
    (footing,) = named(note(PAD, PRESSURE, rows), "footings").values()
    assert set(footing.lists["sublayers"][1].values) == {"z", "alpha", "sigma_zg"}


def test_several_layers_in_one_paragraph():
    record = note("Разрез: ИГЭ-1 – суглинок мощностью 2,2 м, E = 12 МПа; ИГЭ-2 – песок мощностью 5,2 м, E = 28 МПа.")
    assert (column(record, "h"), column(record, "E")) == (["2,2 м", "5,2 м"], ["12 МПа", "28 МПа"])


UNNUMBERED = (
    "С поверхности до глубины 3,5 м залегает суглинок тугопластичный (E = 11 МПа). "
    "Ниже, до глубины 6,9 м, идёт глина полутвёрдая (E = 19 МПа). Её подстилает песок мелкий, пройденный до 22 м."
)


def test_layers_with_no_numbers_are_taken_in_order_as_a_guess():
    record = note(UNNUMBERED)
    assert (column(record, "sole"), column(record, "E")) == (["3,5 м", "6,9 м", "22 м"], ["11 МПа", "19 МПа", None])
    assert all(layer.values["soil"][0].guess for layer in record.content.lists["layers"])


def test_an_outline_of_the_site_adds_nothing_to_numbered_layers():
    assert column(note(UNNUMBERED, *LAYERS), "sole") == [None, None]


def test_a_later_name_that_adds_to_the_first_is_taken():
    record = note("ИГЭ-1 – песок мощностью 5 м.", "Частиц крупнее 0,1 мм 83 %, это песок мелкий.")
    assert column(record, "soil") == ["песок мелкий"]


def test_a_diameter_that_appears_after_the_capacity_is_not_the_piles_side():
    record = note(
        PILES, "Свая С90.30.", "Fd = 1·(2400·0,09 + 1,2·345) = 630 кН", "Для ячейки: P = 317 кН; d = 0,339 м."
    )
    piles = only(record, "pile_groups")
    assert (said(piles, "side"), said(piles, "d_equiv")) == (None, "0,339 м")
