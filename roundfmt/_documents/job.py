"""The job file: what ISO/IEC 17025 (7.8.2, 7.8.4, 7.8.6) asks a certificate to say. It never names code."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .._errors import RoundfmtError, one_of, quoted
from .._files import PathLike
from .._profile import Profile, beside
from .._tables.reading import KEYWORDS
from .._toml import check_keys, read_toml
from .decisions import RULES

PAPERS = ("a4", "letter")
LAYOUTS = ("dkd", "gost")

# The keys of each section. Those that a certificate cannot do without end in *.
_KEYS = {
    "certificate": "number* title issued* received calibrated* place* order method* conditions* traceability* "
    "adjustment deviations remarks decision_rule",
    "laboratory": "name* address* contact accreditation logo",
    "customer": "name* address* contact",
    "item": "description* manufacturer model serial_number* id condition",
    "document": "locale second_language paper layout catalogues fonts",
    "standards": "name* id certificate valid_until",
    "signatories": "name* function",
    "tables": f"file title note decision_rule plot hide {' '.join(KEYWORDS)}",
}
SECTIONS = {section: [key.rstrip("*") for key in keys.split()] for section, keys in _KEYS.items()}
LISTS = ("standards", "signatories", "tables")
# What will do in place of a required key.
_ALTERNATIVES = {"customer.address": "contact", "item.serial_number": "id"}
_CHOICES = {"decision_rule": RULES, "paper": PAPERS, "layout": LAYOUTS}
_PATHS = ("logo", "file")
_PATH_LISTS = ("catalogues", "fonts")


@dataclass(frozen=True)
class Job:
    """The sections of a job file, laid over those of the profile. Without a file, there is only a report."""

    path: Path | None = None
    sections: Mapping[str, Any] = field(default_factory=dict)

    def section(self, name: str) -> Mapping[str, Any]:
        return dict(self.sections.get(name, {}))

    def entries(self, name: str) -> list[Mapping[str, Any]]:
        return list(self.sections.get(name, ()))


def read_job(file: PathLike | None, profile: Profile | None) -> Job:
    sections = _resolved(profile.sections, profile.path) if profile else {}
    if file is None:
        return Job(None, {name: sections[name] for name in ("laboratory", "document") if name in sections})
    path = Path(file)
    content = check_keys(read_toml(path, "job file"), SECTIONS, f"the job file {path}")
    check_sections(content, f"the job file {path}")
    for name, section in _resolved(content, path).items():
        sections[name] = section if name in LISTS else {**sections.get(name, {}), **section}
    if missing := _missing(sections):
        raise RoundfmtError(f"the job file {path} lacks {', '.join(missing)}")
    return Job(path, sections)


def check_sections(sections: Mapping[str, Any], where: str) -> None:
    for name, section in sections.items():
        if name in LISTS and not isinstance(section, list):
            raise RoundfmtError(f"{name} in {where} must be a list; write [[{name}]] above each entry")
        for entry in section if name in LISTS else [section]:
            for key, value in check_keys(entry, SECTIONS[name], f"[{name}] of {where}").items():
                _check_value(key, value, f"{name}.{key} in {where}")


def _check_value(key: str, value: object, where: str) -> None:
    if key in _CHOICES:
        one_of(f"value of {where}:", value, _CHOICES[key])
    elif key in (*_PATHS, "locale", "second_language") and not isinstance(value, str):
        raise RoundfmtError(f"{where} must be text, not {quoted(value)}")
    elif key in (*_PATH_LISTS, "hide") and not (isinstance(value, list) and all(isinstance(x, str) for x in value)):
        raise RoundfmtError(f"{where} must be a list of text, not {quoted(value)}")
    elif key == "plot" and not isinstance(value, bool):
        raise RoundfmtError(f"{where} must be true or false, not {quoted(value)}")


def _resolved(sections: Mapping[str, Any], file: Path) -> dict[str, Any]:
    """The sections without their blank fields, and with paths that start from the file that names them."""

    def resolve(key: str, value: Any) -> Any:
        if key in _PATH_LISTS:
            return [beside(file, each) for each in value]
        return beside(file, value) if key in _PATHS else value

    def entry(table: Mapping[str, Any]) -> dict[str, Any]:
        return {key: resolve(key, value) for key, value in table.items() if key == "delimiter" or not _is_blank(value)}

    return {name: [*map(entry, section)] if name in LISTS else entry(section) for name, section in sections.items()}


def _is_blank(value: object) -> bool:
    if isinstance(value, list | dict):
        return all(map(_is_blank, value.values() if isinstance(value, dict) else value))
    return isinstance(value, str) and not value.strip()


def _missing(sections: Mapping[str, Any]) -> list[str]:
    missing = []
    for name, keys in _KEYS.items():
        # Someone must authorise the certificate; standards need not be listed one by one.
        entries = (
            (sections.get(name) or ([{}] if name == "signatories" else []))
            if name in LISTS
            else [sections.get(name, {})]
        )
        for key in (key.rstrip("*") for key in keys.split() if key.endswith("*")):
            other = _ALTERNATIVES.get(f"{name}.{key}")
            if any(key not in entry and other not in entry for entry in entries):
                missing.append(f"{name}.{key}" + (f" (or {other})" if other else ""))
    return missing
