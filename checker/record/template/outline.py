"""What a template holds, whatever file it is written to."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from checker.base.errors import InputError, Problem, refusal, suggest
from checker.base.files import MEGABYTE, decode, read_bytes
from checker.base.resources import RULES
from checker.base.text import Text, same, say
from checker.language.display import show_value
from checker.language.load import load_rulebook
from checker.language.packs import Library
from checker.language.rulebook import ROOT, Kind, Quantity, Rulebook
from checker.language.world import World
from checker.record.bind import bind
from checker.record.model import Item, Written, make_record
from checker.record.yaml_reader import read_item

SUFFIX = ".template"
RESULTS = Text("Результаты из записки: их проверит osnova", "Results from the note: osnova checks these")
HOW_TO_FILL = (
    Text(
        "Впишите то, что стоит в записке, с теми же знаками после запятой. Чего в ней нет, оставьте пустым.",
        "Write what the note says, to the digits that it prints. Leave blank what it does not have.",
    ),
    Text(
        "Перед результатом можно дать подстановку: 0,6·1,66 = 0,996 м. Число без единицы берётся в указанной.",
        "A result may have its working in front: 0.6·1.66 = 0.996 m. A bare number is in the unit shown.",
    ),
)
_YES, _NO = Text("да", "yes"), Text("нет", "no")
_INHERITED, _EVERY_KEY = "inherited", "all"
_MAX_TABLE_COLUMNS = 9
_NOTHING = same("")


class Entry(NamedTuple):
    key: str
    label: Text
    is_input: bool = True
    unit: Text = _NOTHING
    choices: tuple[Text, ...] = ()
    hint: Text = _NOTHING  # its default, or how it is written
    preset: Text = _NOTHING


class Section(NamedTuple):
    """A subject such as `site`, a list of them, or a table inside one."""

    quantity: Quantity
    entries: list[Entry]
    tables: list[Section]

    @property
    def fits_a_header(self) -> bool:
        """Whether its keys are few enough to stand in one row."""
        return len(self.entries) <= _MAX_TABLE_COLUMNS


class Outline(NamedTuple):
    title: Text
    norms: list[str]
    sections: list[Section]


_TRIAL = Entry("trial", Text("отвергнутая проба", "a trial that the author discarded"), choices=(_YES, _NO))


def template_files(library: Library) -> dict[str, Path]:
    """By kind."""
    return {path.stem: path for root in (RULES, *library.folders) for path in sorted(root.rglob(f"*{SUFFIX}"))}


def template_title(path: Path) -> Text:
    values = _read(path).values
    return Text(*(" ".join(written.text for written in values.get(lang, ())) for lang in ("ru", "en")))


def outline(library: Library, kind: str, norms: tuple[str, ...] = ()) -> Outline:
    """`norms` replace the template's own editions; keys that those lack are left out."""
    files = template_files(library)
    own = [written.text for written in _read(files[kind]).values.get("norms", ())]
    keys = _keys(files, kind, ())
    sections = _Sections(load_rulebook(library, own), keys, strict=files[kind]).under()
    if norms:
        chosen = {library.family(pack): pack.header.id for pack in map(library.find, (*own, *norms))}
        own = list(chosen.values())
        sections = _Sections(load_rulebook(library, own), keys, strict=None).under()
    return Outline(template_title(files[kind]), own, sections)


def _read(path: Path) -> Item:
    problems: list[Problem] = []
    try:
        item = read_item(decode(read_bytes(path, MEGABYTE)), problems)
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(*(problem._replace(path=str(path)) for problem in problems))
    return item


def _keys(files: dict[str, Path], kind: str, waiting: tuple[str, ...]) -> dict[str, list[Written]]:
    """By section. Among them `inherited` stands for the same section of the template that `like` names."""
    item = _read(files[kind])
    inherited: dict[str, list[Written]] = {}
    for like in item.values.get("like", ()):
        if like.text not in files or like.text in waiting:
            raise refusal(say("нет шаблона «{n}»", "no template '{n}'", n=like.text), like.location, files[kind])
        inherited |= _keys(files, like.text, (*waiting, kind))
    return {
        section: [key for w in listed for key in (inherited.get(section, []) if w.text == _INHERITED else [w])]
        for keys in item.lists.get("keys", ())
        for section, listed in keys.values.items()
    }


class _Sections:
    """`strict` is the file to blame for a key that the packs lack; without it, such a key is passed over."""

    def __init__(self, book: Rulebook, keys: dict[str, list[Written]], strict: Path | None) -> None:
        self.book, self.keys, self.strict = book, keys, strict

    def under(self, owner: str = ROOT, prefix: str = "") -> list[Section]:
        sections = []
        for path, listed in self.keys.items():
            name = path.removeprefix(prefix)
            if not path.startswith(prefix) or "." in name or not listed:
                continue
            quantity = self._find(self.book.kinds[owner], listed[0]._replace(text=name))
            if quantity and quantity.row_kind:
                entries = self._entries(self.book.kinds[quantity.row_kind], path)
                sections.append(Section(quantity, entries, self.under(quantity.row_kind, f"{path}.")))
                if owner == ROOT or not sections[-1].fits_a_header:  # a table keeps the order that notes print it in
                    entries.sort(key=lambda entry: not entry.is_input)
        return sections

    def _find(self, kind: Kind, key: Written) -> Quantity | None:
        known = {quantity.name: quantity for quantity in kind.statable}
        if self.strict and key.text not in known:
            message = say("неизвестный ключ «{k}»{h}", "unknown key '{k}'{h}", k=key.text, h=suggest(key.text, known))
            raise refusal(message, key.location, self.strict)
        return known.get(key.text)

    def _entries(self, kind: Kind, path: str) -> list[Entry]:
        listed, entries = self.keys[path], {}
        if listed[0].text == _EVERY_KEY:
            listed = [listed[0]._replace(text=quantity.name) for quantity in kind.statable]
        for written in listed:
            key, preset = _split(written)
            if key == _TRIAL.key:
                entries[key] = _TRIAL
            elif quantity := self._find(kind, written._replace(text=key.rstrip("!"))):
                entries[quantity.name] = Entry(
                    quantity.name,
                    quantity.label,
                    quantity.role == "input" or key.endswith("!"),
                    self._unit(quantity, path),
                    _choices(quantity),
                    _hint(quantity),
                    _as_typed(preset, quantity) if preset else _NOTHING,
                )
        return list(entries.values())

    def _unit(self, quantity: Quantity, path: str) -> Text:
        """Per metre where the presets of its section, and of those around it, make it so."""
        if not quantity.per_metre:
            return quantity.unit.name
        lists: dict[str, list[Item]] = {}
        while path:
            presets = {key: [Written(preset)] for key, preset in map(_split, self.keys[path]) if preset}
            path, _, name = path.rpartition(".")
            lists = {name: [Item(values=presets, lists=lists)]}
        design = bind(make_record(Item(values={}, lists=lists), "", []), self.book)
        subject = next(subject for subject in design.subjects if subject.kind == quantity.kind)
        per_metre = World(self.book).evaluate(quantity.per_metre, subject) is True
        return say("{u}/м", "{u}/m", u=quantity.unit.name) if per_metre else quantity.unit.name


def _split(key: Written) -> tuple[str, str]:
    """A key is written `name`, `name = word` to preset it, or `name!` to ask for a computed value as an input."""
    name, _, preset = key.text.partition("=")
    return name.strip(), preset.strip()


def _choices(quantity: Quantity) -> tuple[Text, ...]:
    if quantity.type.base == "flag":
        return _YES, _NO
    return tuple(_as_typed(word.name, quantity) for word in quantity.words)


def _as_typed(word: str, quantity: Quantity) -> Text:
    """Russian has its label; English has the word itself, which is shorter than its label."""
    return Text(show_value(word, quantity).ru, word)


def _hint(quantity: Quantity) -> Text:
    if quantity.parts:
        return Text("словами, как в записке", "in words, as the note has it")
    if quantity.or_none:
        return Text("или «нет»", "or 'none'")
    default = quantity.formula
    if quantity.role != "input" or default is None:
        return _NOTHING
    if default.op not in ("number", "word", "flag"):
        return Text("или из других данных", "or derived from other data")
    if default.op == "word":
        value = _as_typed(default.value, quantity)
    else:
        value = show_value(default.value if default.op == "flag" else float(default.value[0]), quantity)
    return say("по умолчанию {v}", "{v} by default", v=value)
