"""Finding the packs, and putting those that a record names in order."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from checker.base.cache import cached
from checker.base.errors import refusal, suggest
from checker.base.resources import GRAMMAR, RULES
from checker.base.text import Text, say
from checker.language.names import fold_mark
from checker.language.syntax import Header

SUFFIX = ".rules"
HEADER_FILE = "pack.rules"
CURRENT_NORMS = ("sp22-2016", "sp24-2021")  # taken, in this order, where a record or a user's pack names none


@dataclass(slots=True)
class Pack:
    header: Header
    files: list[Path]
    own: bool  # from the user's folder


class Library:
    """The packs that ship with the program, and those in the user's folders."""

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        for folder in folders:
            if not folder.is_dir() or not any(folder.rglob(f"*{SUFFIX}")):
                message = Text("нужна папка с файлами .rules", "expected a folder with .rules files")
                raise refusal(message, path=folder)
        self.folders = tuple(folders)
        self.stamp = _stamp([RULES, GRAMMAR, Path(__file__).parent, *folders])
        self.packs = cached(self.cache_name("packs"), self.stamp, self._discover)

    def cache_name(self, name: str) -> str:
        return f"{name}-own" if self.folders else name

    def _discover(self) -> dict[str, Pack]:
        from checker.language.parser import parse_file

        packs: dict[str, Pack] = {}
        for root in (RULES, *self.folders):
            for folder in sorted({path.parent for path in root.rglob(f"*{SUFFIX}")}):
                files = sorted(folder.glob(f"*{SUFFIX}"), key=lambda path: (path.name != HEADER_FILE, path.name))
                # A folder with pack.rules is one pack; elsewhere each file is.
                for group in [files] if files[0].name == HEADER_FILE else [[path] for path in files]:
                    header = parse_file(group[0]).header
                    if header is None:
                        message = Text('файл начинается с: pack имя "название"', 'begin with: pack name "Title"')
                        raise refusal(message, path=group[0])
                    if header.id in packs:
                        raise header.place.fault(say("пакет {id} уже есть", "pack {id} exists already", id=header.id))
                    if root != RULES and not header.extends and not header.needs:
                        header = header._replace(needs=(CURRENT_NORMS[0],))
                    packs[header.id] = Pack(header, group, root != RULES)
        return packs

    def find(self, name: str) -> Pack:
        """By id, or by the norm's title."""
        wanted = fold_mark(name)
        for pack in self.packs.values():
            if wanted in map(fold_mark, (pack.header.id, *pack.header.title)):
                return pack
        hint = suggest(name, self.packs)
        raise refusal(say("неизвестная норма «{n}»{hint}", "unknown norm '{n}'{hint}", n=name, hint=hint))

    def _named_in(self, header: Header, name: str) -> Pack:
        if name not in self.packs:
            hint = suggest(name, self.packs)
            raise header.place.fault(say("нет пакета «{n}»{hint}", "no pack '{n}'{hint}", n=name, hint=hint))
        return self.packs[name]

    def lineage(self, pack: Pack) -> list[str]:
        """The ids from the first edition of its family down to this one."""
        ids = [pack.header.id]
        while parent := pack.header.extends:
            if parent in ids:
                raise pack.header.place.fault(Text("пакеты продолжают друг друга", "packs extend one another"))
            pack = self._named_in(pack.header, parent)
            ids.insert(0, parent)
        return ids

    def family(self, pack: Pack) -> str:
        return self.lineage(pack)[0]

    def other_editions(self, name: str) -> list[str]:
        family = self.family(self.packs[name])
        return [key for key, pack in self.packs.items() if key != name and not pack.own and self.family(pack) == family]

    def choose(self, names: Iterable[str]) -> tuple[str, ...]:
        """One edition of each family in force: those named, the user's own packs, and what all these need."""
        chosen: dict[str, Pack] = {}
        for pack in map(self.find, names):
            self._take(chosen, pack)
        for pack in self.packs.values():
            if pack.own and not pack.header.extends:
                self._take(chosen, pack)
        order: dict[str, str] = {}
        for family in list(chosen):
            self._place(family, chosen, order, ())
        return tuple(order.values())

    def _take(self, chosen: dict[str, Pack], pack: Pack) -> None:
        rival = chosen.setdefault(self.family(pack), pack)
        if pack.own and rival.header.id in self.lineage(pack):
            chosen[self.family(pack)] = pack
        elif rival is not pack and not (rival.own and pack.header.id in self.lineage(rival)):
            message = say(
                "{a} и {b} — редакции одной нормы; оставьте одну",
                "{a} and {b} are editions of one norm; keep one",
                a=rival.header.id,
                b=pack.header.id,
            )
            raise refusal(message)

    def _place(self, family: str, chosen: dict[str, Pack], order: dict[str, str], waiting: tuple[str, ...]) -> None:
        if family in order or family in waiting:
            return
        pack = chosen[family]
        # A user's pack that extends the edition in force takes its place.
        while heir := next((p for p in self.packs.values() if p.own and p.header.extends == pack.header.id), None):
            self.lineage(heir)
            pack = heir
        for header in (self.packs[name].header for name in reversed(self.lineage(pack))):
            for needed in (self._named_in(header, name) for name in header.needs):
                chosen.setdefault(self.family(needed), needed)
                self._place(self.family(needed), chosen, order, (*waiting, family))
        order[family] = pack.header.id


def _stamp(folders: Iterable[Path]) -> bytes:
    """Changes whenever a rule, a table or the language does."""
    wanted = (SUFFIX, ".csv", ".lark", ".py")
    paths = sorted(path for folder in folders for path in folder.rglob("*") if path.suffix in wanted)
    return repr([(str(path.absolute()), (s := path.stat()).st_mtime_ns, s.st_size) for path in paths]).encode()


def library(folders: tuple[Path, ...] = ()) -> Library:
    """The same one each time, until a file in the user's folders changes."""
    return _library(folders, _stamp(folders))


@lru_cache(maxsize=8)
def _library(folders: tuple[Path, ...], _: bytes) -> Library:
    return Library(folders)
