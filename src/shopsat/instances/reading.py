"""The way in for every instance: a file, standard input or a built-in name, and the flags that vary it."""

from dataclasses import replace
from os.path import exists
from pathlib import Path

from shopsat.instances import layouts, taillard, variants
from shopsat.instances.likely_slips import likely_slips
from shopsat.model.errors import InputError, located
from shopsat.model.files import STANDARD_STREAM, PathLike, label, read_text
from shopsat.model.instance import Instance, Objective
from shopsat.model.times import Number


def read(
    source: PathLike,
    *,
    format: str | None = None,
    problem: str | None = None,
    objective: Objective | None = None,
    operators: int | None = None,
    no_wait: bool = False,
    max_lag_factor: Number | None = None,
    on_notice: layouts.Notify | None = None,
) -> Instance:
    """Read an instance from a file, from standard input (`"-"`), or by one of Taillard's names, such as `"ta01"`.

    The layout is told from the content unless `format` names it. The other arguments replace what the file says, as
    the command line's flags of the same names do. `on_notice` is told of another possible reading, or a likely slip.
    """

    def notify(message: str) -> None:
        if on_notice is not None:
            on_notice(f"{label(source)}: {message}")

    with located(label(source)):
        if source == STANDARD_STREAM or exists(source):  # noqa: PTH110 (Path.exists raises on an overlong name)
            instance = layouts.parse(read_text(source), format, problem, notify)
        elif str(source) in taillard.seeds():
            instance = taillard.generate(str(source))
        else:
            raise InputError(
                "no such file, and not a built-in name (ta01 to ta80, ta001 to ta120, tai_4x4_1 and so on)"
            )
        for slip in likely_slips(instance):
            notify(slip)
        instance = variants.varied(instance, problem, objective, operators, no_wait, max_lag_factor)
        return replace(instance, name=instance.name or Path(label(source)).name.encode(errors="replace").decode())
