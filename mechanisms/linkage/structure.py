"""Mobility and the structural formula."""

from dataclasses import dataclass

from mechanisms.linkage.groups import label
from mechanisms.linkage.model import Linkage


def mobility(links: int, lower_pairs: int, higher_pairs: int = 0) -> int:
    """Chebyshev's formula, for `links` moving links.

    >>> mobility(4, 5, 1)
    1
    """
    return 3 * links - 2 * lower_pairs - higher_pairs


@dataclass(frozen=True)
class Structure:
    links: int
    lower_pairs: int
    higher_pairs: int
    mobility: int
    assur_class: int
    # The kind of each group, such as "RRP".
    groups: tuple[str, ...]
    formula: str


def structure(linkage: Linkage) -> Structure:
    kinds = tuple(type(group).__name__ for group in linkage.groups)
    # The crank's bearing, and one pair for each letter of each group's kind.
    pairs = 1 + sum(map(len, kinds))
    links = len(linkage.links)
    formula = " → ".join([linkage.input_label, *map(label, linkage.groups)])
    return Structure(links, pairs, 0, mobility(links, pairs), 2 if kinds else 1, kinds, formula)
