"""An exhibit as Markdown, and its place in its paper's page."""

import re
from pathlib import Path

import click

from shopsat.reports.figures import rendered
from shopsat.reports.text_tables import Grid, render
from tools.papers.exhibit import Exhibit, Parts
from tools.papers.lab import Protocol

DOCS = Path(__file__).parents[2] / "docs"


def shown(name: str, exhibit: Exhibit, protocol: Protocol, parts: Parts, images: Path, link: str) -> str:
    """Its figure goes into the folder `images`, which the text calls `link`."""
    blocks = [
        f"`python -m tools.papers {name}`. Here: {_in_words(protocol)}.\nWith `--whole`: {_in_words(exhibit.whole)}."
    ]
    for part in parts:
        if isinstance(part, Grid):
            blocks.append(render(part, "markdown"))
            continue
        file = f"{name.replace(':', '-')}.svg"
        (images / file).write_bytes(rendered(part, ".svg", 72, click.echo))
        blocks.append(f"![{part.get_label()}]({link}/{file})")
    return "\n\n".join(blocks)


def put_into_page(name: str, text: str) -> None:
    """Between the two comments that name the exhibit."""
    paper, _, exhibit = name.partition(":")
    page = DOCS / "papers" / f"{paper}.md"
    begin, end = f"<!-- {exhibit} -->", f"<!-- /{exhibit} -->"
    new, places = re.subn(
        f"{begin}.*{end}", lambda _: f"{begin}\n\n{text}\n\n{end}", page.read_text("utf-8"), flags=re.S
    )
    if not places:
        raise click.ClickException(f"{page} has no place for it; add the lines {begin} and {end}")
    page.write_text(new, "utf-8")


def _in_words(protocol: Protocol) -> str:
    limit = "no time limit" if protocol.time_limit is None else f"{protocol.time_limit:,g} s a run"
    seeds = "one seed" if protocol.seeds == 1 else f"{protocol.seeds} seeds"
    return f"{limit}, {seeds}, {'all instances' if protocol.every == 1 else f'one instance in {protocol.every}'}"
