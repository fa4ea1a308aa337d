"""Hooks for mkdocs, so that one set of Markdown files reads well both in the repository and as a site."""

import posixpath
import re
from pathlib import Path
from typing import Any

from mkdocs.structure.files import File

ROOT = Path(__file__).parent.parent
_PAGES = {"README.md": "index.md", "CONTRIBUTING.md": "contributing.md"}  # those that stand outside docs/
_LINK = re.compile(r"\[([^\[\]]*)\]\((?!https?:)([^)#\s]+)(#[^)]*)?\)")


def on_config(config: Any) -> None:
    """A pattern in the navigation stands for the pages that match it."""

    def expanded(entries: Any) -> Any:
        if isinstance(entries, dict):
            return {title: expanded(entry) for title, entry in entries.items()}
        if not isinstance(entries, list):
            return entries
        return [page for entry in entries for page in (matches(entry) if isinstance(entry, str) else [expanded(entry)])]

    def matches(pattern: str) -> list[str]:
        pages = sorted(page.relative_to(ROOT / "docs").as_posix() for page in (ROOT / "docs").glob(pattern))
        return pages if "*" in pattern else [pattern]

    config.nav = expanded(config.nav)


def on_files(files: Any, config: Any) -> None:
    """The site gets a copy of each file outside docs/ that a page links to."""
    pages = [*_PAGES, *(page.relative_to(ROOT).as_posix() for page in (ROOT / "docs").rglob("*.md"))]
    linked = {_target(page, link[2]) for page in pages for link in _LINK.finditer((ROOT / page).read_text("utf-8"))}
    for path in sorted({*_PAGES, *linked}):
        if not path.startswith("docs/") and (ROOT / path).is_file():
            files.append(File.generated(config, _on_site(path), abs_src_path=str(ROOT / path)))


def on_page_markdown(markdown: str, page: Any, **others: Any) -> str:
    own = page.file.src_uri
    source = next((path for path, name in _PAGES.items() if name == own), f"docs/{own}")

    def relinked(link: re.Match[str]) -> str:
        target = _target(source, link[2])
        if (ROOT / target).is_dir():  # a site has no list of a folder
            return link[1]
        return f"[{link[1]}]({posixpath.relpath(_on_site(target), posixpath.dirname(own) or '.')}{link[3] or ''})"

    # GitHub needs a bar escaped within a table's code, where Python-Markdown would show the backslash.
    unescaped = re.sub(r"`[^`\n]*`", lambda code: code[0].replace("\\|", "|"), markdown)
    return _LINK.sub(relinked, unescaped)


def _target(page: str, link: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), link))


def _on_site(path: str) -> str:
    if path.startswith("docs/"):
        return path.removeprefix("docs/")
    return _PAGES.get(path) or f"repository/{path}" + ".txt" * (Path(path).suffix in ("", ".md", ".cff"))
