"""Word comments, added to the XML as it stands: every part that needs no change is copied byte for byte."""

from __future__ import annotations

import io
import posixpath
import zipfile
from itertools import count

from lxml import etree

from checker.notes.readers.word.names import Element, whole_number
from checker.notes.readers.word.package import Package, paragraphs
from checker.reports.annotated.comments import AUTHOR, Comment

_TYPES = "[Content_Types].xml"
_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_LINKS = "http://schemas.openxmlformats.org/package/2006/relationships"
_COMMENTS_LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments"
_STRICT_COMMENTS_LINK = "http://purl.oclc.org/ooxml/officeDocument/relationships/comments"


def annotate_docx(data: bytes, comments: list[Comment]) -> bytes:
    package = Package(data)
    document = package.main_document()
    w = document.tag.removesuffix("document")
    changed = {package.main_part: document}
    listing = _comments_part(package, w, changed)
    places = list(paragraphs(document))
    # Bookmarks and tracked changes draw their ids from the same series as comments.
    taken = (whole_number(element.get(w + "id")) for root in (document, listing) for element in root.iter(w + "*"))
    for number, comment in enumerate(comments if places else (), max(taken, default=0) + 1):
        _mark(_outside_text_boxes(places[(comment.location.paragraph or 1) - 1]), str(number), w)
        _write(listing, comment, str(number), w)
    return _repack(Package(data), changed)


def _comments_part(package: Package, w: str, changed: dict[str, Element]) -> Element:
    """The document's own comments, or a new part for them. What has to be saved goes to `changed`."""
    for kind, part in package.relationships(package.main_part).values():
        if kind == "comments":
            changed[part] = package.xml(part)
            return changed[part]
    folder, main = posixpath.split(package.main_part)
    names = (f"comments{n or ''}.xml" for n in count())
    name = next(name for name in names if not package.has(posixpath.join(folder, name)))
    part, links_part = posixpath.join(folder, name), posixpath.join(folder, "_rels", main + ".rels")
    if package.has(links_part):
        links = package.xml(links_part)
    else:
        links = etree.fromstring(f'<Relationships xmlns="{_LINKS}"/>')
    used = {link.get("Id") for link in links}
    link_id = next(f"rId{n}" for n in count(1) if f"rId{n}" not in used)
    link_type = _STRICT_COMMENTS_LINK if "purl.oclc.org" in w else _COMMENTS_LINK
    etree.SubElement(links, f"{{{_LINKS}}}Relationship", Id=link_id, Type=link_type, Target=name)
    types = package.xml(_TYPES)
    if not any(entry.get("PartName") == f"/{part}" for entry in types):
        override = types.tag.removesuffix("Types") + "Override"
        etree.SubElement(types, override, PartName=f"/{part}", ContentType=_COMMENTS_TYPE)
    changed |= {links_part: links, _TYPES: types, part: etree.Element(w + "comments", nsmap={"w": w.strip("{}")})}
    return changed[part]


def _outside_text_boxes(paragraph: Element) -> Element:
    """Word allows no comment in a text box, so it goes on the paragraph that the box is anchored to."""
    return [paragraph, *paragraph.iterancestors(paragraph.tag)][-1]


def _mark(paragraph: Element, number: str, w: str) -> None:
    after_properties = next((i + 1 for i, child in enumerate(paragraph) if child.tag == w + "pPr"), 0)
    paragraph.insert(after_properties, etree.Element(w + "commentRangeStart", {w + "id": number}))
    etree.SubElement(paragraph, w + "commentRangeEnd", {w + "id": number})
    etree.SubElement(etree.SubElement(paragraph, w + "r"), w + "commentReference", {w + "id": number})


def _write(listing: Element, comment: Comment, number: str, w: str) -> None:
    element = etree.SubElement(listing, w + "comment", {w + "id": number, w + "author": AUTHOR, w + "initials": "os"})
    for index, text in enumerate(comment.paragraphs):
        paragraph = etree.SubElement(element, w + "p")
        # The note's own style may be 14 pt, justified and indented, which a narrow margin cannot hold.
        layout = etree.SubElement(paragraph, w + "pPr")
        etree.SubElement(layout, w + "spacing", {w + "after": "40", w + "line": "240", w + "lineRule": "auto"})
        etree.SubElement(layout, w + "ind", {w + "firstLine": "0"})
        if index == 0:
            etree.SubElement(etree.SubElement(paragraph, w + "r"), w + "annotationRef")
        run = etree.SubElement(paragraph, w + "r")
        look = etree.SubElement(run, w + "rPr")
        if index == 0:
            etree.SubElement(look, w + "b")
        etree.SubElement(look, w + "sz", {w + "val": "20"})
        etree.SubElement(run, w + "t").text = text


def _repack(package: Package, changed: dict[str, Element]) -> bytes:
    written = {
        package.stored_name(part): etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
        for part, root in changed.items()
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in dict.fromkeys([*package.archive.namelist(), *written]):
            content = written[name] if name in written else package.read(name)
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
