from checker.audit.notes.drafted import audit_note
from checker.audit.options import Options
from checker.audit.report import Report
from checker.notes.readers import read_note

START = "# Фундаменты здания\n\nГрунты и фундаменты по СП 22.13330.2016.\n\n"


def draft(text, name="note.md"):
    data = text.encode() if isinstance(text, str) else text
    found = audit_note(read_note(data, name), Report(name), Options())
    return found and found.record


def note(*paragraphs):
    return draft(START + "\n\n".join(paragraphs))


def named(record, key):
    return {item.values["name"][0].text: item for item in record.content.lists.get(key, [])}


def said(item, key):
    return item.values[key][0].text.rpartition("=")[2].strip() if key in item.values else None
