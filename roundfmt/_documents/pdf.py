"""Typst, with the fonts that it carries and those that the lab names, and none of the system's."""

import datetime
import re
import shutil
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from .._errors import RoundfmtError
from .context import Picture

_FONT_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
_PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")
# PDF/A must have a date. A report has none, and takes the one that is customary for reproducible files.
UNDATED = datetime.date(1980, 1, 1)


def make_pdf(
    source: str, pictures: Iterable[Picture], fonts: Sequence[Path], date: datetime.date, template: Path | None
) -> bytes:
    """A lab's template can use the pictures in its own folder, and read no other file."""
    beside = (
        [path for path in template.parent.iterdir() if path.suffix.lower() in _PICTURE_SUFFIXES] if template else []
    )
    files = {path.name: path.read_bytes() for path in beside if path.name in source}
    files |= {picture.name: picture.content for picture in pictures}
    moment = datetime.datetime.combine(date, datetime.time(12), datetime.UTC)
    return _compile(source, files, fonts, format="pdf", pdf_standards="a-2b", timestamp=moment)


def converted(picture: Picture, to: str, fonts: Sequence[Path]) -> bytes:
    """An SVG picture as PNG or PDF, for the formats that cannot do with SVG alone."""
    source = f'#set page(width: auto, height: auto, margin: 0pt, fill: none)\n#image("{picture.name}", width: 470pt)'
    return _compile(source, {picture.name: picture.content}, fonts, format=to, ppi=200, timestamp=0)


def _compile(source: str, files: dict[str, bytes], fonts: Sequence[Path], **options: Any) -> bytes:
    import typst

    with tempfile.TemporaryDirectory() as name:
        root, font_folder = Path(name, "root"), Path(name, "fonts")
        root.mkdir()
        _gather(fonts, font_folder)
        for file_name, content in {**files, "main.typ": source.encode()}.items():
            (root / file_name).write_bytes(content)
        try:
            output: bytes = typst.compile(
                root / "main.typ", root=root, font_paths=[font_folder], ignore_system_fonts=True, **options
            )
        except typst.TypstError as error:
            raise RoundfmtError(_explained(error, source)) from None
    return output


def _gather(fonts: Sequence[Path], folder: Path) -> None:
    """Typst takes folders, and a font's own folder may hold others that the lab did not choose."""
    folder.mkdir()
    for position, font in enumerate(fonts):
        found = [
            path
            for path in (sorted(font.rglob("*")) if font.is_dir() else [font])
            if path.suffix.lower() in _FONT_SUFFIXES
        ]
        if not found or not font.exists():
            raise RoundfmtError(f"there is no font at {font}; name a .ttf or .otf file, or a folder of them")
        for number, path in enumerate(found):
            shutil.copyfile(path, folder / f"{position}-{number}{path.suffix}")


def _explained(error: Any, source: str) -> str:
    if lacking := re.search(r'the text `?"(.*)"`? could not be displayed', error.message):
        text = re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), lacking[1])
        return (
            f"no font has the character {text!r} (U+{ord(text[0]):04X}); add a font that has it with --font FILE, "
            'or with fonts = ["FILE"] under [document] in the profile'
        )
    place = re.search(r"main\.typ:([0-9]+)", error.diagnostic)
    line = source.split("\n")[int(place[1]) - 1].strip()[:100] if place else ""
    return f"Typst cannot make the PDF: {' '.join(error.message.split())}" + (f", at {line!r}" if line else "")
