"""Literals that stand for several others. A gate gets a variable only where none of its inputs will do."""

import numpy as np

from shopsat.encodings.clauses import FALSE, TRUE, Array, Clauses, Cnf, listed


def both(cnf: Cnf, family: str, x: Array, y: Array) -> Array:
    """Literals that imply x and y, and can be true if those are."""
    needed = (np.abs(x) != TRUE) & (np.abs(y) != TRUE)
    gate = np.where(x == TRUE, y, np.where(y == TRUE, x, cnf.fresh_where(family, needed)))
    cnf.add(family, listed(-gate[needed], x[needed]), listed(-gate[needed], y[needed]))
    return gate


def any_of(cnf: Cnf, family: str, group: Array, literals: Array, groups: int) -> Array:
    """For each group, from 0 on: a literal that is true exactly if one of its literals is."""
    certain = np.bincount(group[literals == TRUE], minlength=groups) > 0
    matters = (literals != FALSE) & ~certain[group]
    group, literals = group[matters], literals[matters]
    sizes = np.bincount(group, minlength=groups)
    gate = np.where(certain, TRUE, cnf.fresh_where(family, sizes > 1))
    alone, several = sizes[group] == 1, np.flatnonzero(sizes > 1)
    gate[group[alone]] = literals[alone]
    group, literals = group[~alone], literals[~alone]
    cnf.add(family, listed(-literals, gate[group]))
    cnf.add(family, *_by_group(np.append(several, group), np.append(-gate[several], literals)))
    return gate


def _by_group(group: Array, literals: Array) -> list[Clauses]:
    """A clause of each group's literals."""
    order = np.argsort(group, kind="stable")
    widths = np.bincount(group)[group[order]]
    return [listed(*literals[order[widths == width]].reshape(-1, width).T) for width in np.unique(widths).tolist()]
