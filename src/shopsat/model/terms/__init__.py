"""Every file here is a term, which it holds as `TERM`. Its C++ has the same name, and the build finds both."""

from importlib import import_module
from pathlib import Path

from shopsat.model.term import Term

_FILES = sorted(path.stem for path in Path(__file__).parent.iterdir() if path.suffix == ".py" and path.stem[0] != "_")

TERMS: dict[str, Term] = {term.name: term for term in (import_module(f"{__name__}.{stem}").TERM for stem in _FILES)}

for _bit, _term in enumerate(TERMS.values()):
    _term.bit = _bit
