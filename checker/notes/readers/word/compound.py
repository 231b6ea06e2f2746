"""OLE compound files: the container of a DOC, of an encrypted DOCX and of an embedded object."""

from __future__ import annotations

import io
import struct

import olefile

_HEADER = struct.Struct("<30xHH10xI16xI4xI")


def read_streams(data: bytes, *names: str) -> dict[str, bytes] | None:
    """Those of the named streams that the file has; None if it is damaged."""
    if not _has_sound_header(data):
        return None
    try:
        with olefile.OleFileIO(io.BytesIO(data)) as file:
            present = [name for name in names if file.exists(name)]
            # olefile follows a looped chain of sectors for as long as the stated size allows.
            if any(size > len(data) for size in [getattr(file.root, "size", 0), *map(file.get_size, present)]):
                return None
            return {name: file.openstream(name).read() for name in present}
    except Exception:  # on a damaged file olefile raises errors of many kinds
        return None


def _has_sound_header(data: bytes) -> bool:
    if len(data) < _HEADER.size or not data.startswith(olefile.MAGIC):
        return False
    shift, small_shift, table_sectors, small_table_sectors, index_sectors = _HEADER.unpack_from(data)
    if shift not in (9, 12) or small_shift != 6:
        return False
    sectors = len(data) >> shift
    return bool(max(table_sectors, index_sectors) <= sectors // 100 + 8 and small_table_sectors <= sectors)
