"""osnova schema"""

import json

from checker.base.files import write_atomically
from checker.base.text import Text
from checker.cli.console import print_bytes
from checker.cli.options import LangFlag, NormsFlag, OutputFlag, RulesFlag, language, split_norms
from checker.language.load import load_rulebook
from checker.language.packs import CURRENT_NORMS, library
from checker.record.schema import record_schema

HELP = Text("Вывести JSON Schema записи, для редакторов.", "Print the record's JSON Schema, for editors.")


def command(output: OutputFlag = None, lang: LangFlag = None, norms: NormsFlag = "", rules: RulesFlag = None) -> None:
    packs = library(tuple(rules or ()))
    current_first = sorted(packs.packs, key=lambda name: name not in CURRENT_NORMS)
    choices = [split_norms(norms)] if split_norms(norms) else [(name,) for name in current_first]
    schema = record_schema((load_rulebook(packs, names) for names in choices), packs.packs, language(lang))
    data = (json.dumps(schema, ensure_ascii=False, indent=1) + "\n").encode()
    if output:
        write_atomically(output, data)
    else:
        print_bytes(data)
