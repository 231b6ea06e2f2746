"""A record from YAML or JSON."""

from __future__ import annotations

import yaml

from checker.base.errors import Location, Problem, refusal
from checker.base.text import Text, say
from checker.record.model import MAX_VALUES, Item, Record, Written, make_record
from checker.record.table import is_blank, read_text_table
from checker.record.yaml_nodes import MAX_DEPTH, compose, plain_spaces, too_deep


def read_yaml(text: str, path: str) -> Record:
    problems: list[Problem] = []
    return make_record(read_item(text, problems), path, problems)


def read_item(text: str, problems: list[Problem]) -> Item:
    """Any YAML mapping as text and places, for records and for the other files that people write."""
    text = plain_spaces(text)
    root = compose(text)
    if not isinstance(root, yaml.MappingNode):
        message = Text(
            "файл пуст, или в нём нет строк «ключ: значение»", "the file is empty, or has no 'key: value' lines"
        )
        raise refusal(message, Location(1))
    return _Reader(text.split("\n"), problems).item(root, 0)


class _Reader:
    def __init__(self, lines: list[str], problems: list[Problem]) -> None:
        self.lines, self.problems = lines, problems
        self.budget = MAX_VALUES  # aliases let a small file stand for a vast one

    def _at(self, node: yaml.Node) -> Location:
        start, end = node.start_mark, node.end_mark
        line = self.lines[min(start.line, len(self.lines) - 1)]
        span = (start.column, end.column if end.line == start.line else len(line))
        if len(line) > 400:  # JSON on one line
            line, span = line[span[0] : span[1]][:400], (0, min(span[1] - span[0], 400))
        return Location(start.line + 1, line, span)

    def _spend(self, node: yaml.Node, amount: int = 1) -> None:
        self.budget -= amount
        if self.budget < 0:
            raise refusal(
                say("в записи больше {n} значений", "the record has over {n} values", n=MAX_VALUES), self._at(node)
            )

    def item(self, node: yaml.MappingNode, depth: int) -> Item:
        if depth > MAX_DEPTH:
            raise too_deep(self._at(node))
        self._spend(node, 1 + len(node.value))
        item, seen = Item(self._at(node)._replace(span=None)), set()
        for key_node, value in node.value:
            key = key_node.value.strip() if isinstance(key_node, yaml.ScalarNode) else None
            if key is None or key in seen:
                message = say(
                    "ключ «{k}» повторяется; два значения одной величины пишут списком",
                    "the key '{k}' stands twice; write two statements of one quantity as a list",
                    k=key,
                )
                self.problems.append(
                    Problem(message if key else Text("здесь нужен ключ", "expected a key"), self._at(key_node))
                )
            elif key == "<<" and isinstance(value, yaml.MappingNode):
                shared = self.item(value, depth + 1)
                item.values, item.lists = shared.values | item.values, shared.lists | item.lists
            else:
                seen.add(key)
                self._entry(item, key, value, depth)
        return item

    def _entry(self, item: Item, key: str, node: yaml.Node, depth: int) -> None:
        if isinstance(node, yaml.ScalarNode) and node.style == "|" and key.lower() != "title":
            self._spend(node, node.value.count("|") + node.value.count("\t") + node.value.count("\n"))
            item.lists[key] = read_text_table(node.value, node.start_mark.line + 2, self.lines, self.problems)
        elif isinstance(node, yaml.ScalarNode) and "\n" in node.value.strip() and "|" in node.value:
            self._spend(node, node.value.count("|"))
            item.lists[key] = read_text_table(node.value, node.start_mark.line + 1, (), self.problems)
        else:
            children = node.value if isinstance(node, yaml.SequenceNode) else [node]
            self._spend(node, len(children))
            values, rows = [], []
            for child in children:
                if isinstance(child, yaml.MappingNode):
                    rows.append(self.item(child, depth + 1))
                elif not isinstance(child, yaml.ScalarNode):
                    self.problems.append(Problem(Text("список внутри списка", "a list inside a list"), self._at(child)))
                elif not is_blank(child.value) and (child.style or child.value not in ("null", "~")):
                    values.append(Written(child.value.strip(), self._at(child)))
            if isinstance(node, yaml.SequenceNode) and node.flow_style:
                self._refuse_split_number(node)
            if values:
                item.values[key] = values
            if rows:
                item.lists[key] = rows

    def _refuse_split_number(self, node: yaml.SequenceNode) -> None:
        for left, right in zip(node.value, node.value[1:], strict=False):
            digits = isinstance(left.value, str) and left.value[-1:].isdigit() and str(right.value)[:1].isdigit()
            if digits and not left.style and right.start_mark.index == left.end_mark.index + 1:
                message = Text(
                    "в квадратных скобках запятая делит число надвое; пишите точку или список столбиком",
                    "inside [ ] a decimal comma splits the number; use a point, or one item a line",
                )
                self.problems.append(Problem(message, self._at(left)))
