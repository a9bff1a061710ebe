"""Inputs that can be made at any size. Each function yields the lines of one whose input plus output is about n."""

from collections.abc import Callable, Iterator
from math import isqrt

Generator = Callable[[int], Iterator[str]]


def facts(n: int) -> Iterator[str]:
    """These are DLV too."""
    return (f"arc(n{i % 9973},{i},{i * 7919 % 1000})." for i in range(n))


def transitive_closure(n: int) -> Iterator[str]:
    yield from (f"edge({i},{i + 1})." for i in range(isqrt(2 * n)))
    yield "path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z)."


def large_aggregate(n: int) -> Iterator[str]:
    yield f"{{ take(1..{n}) }}. :- not {n} <= #sum {{ I\\7+1,I : take(I) }} <= {2 * n}."


def chain_of_components(n: int) -> Iterator[str]:
    yield "{ p0(1..2) }."
    yield from (f"p{i + 1}(X) :- p{i}(X), not q{i}(X). q{i}(X) :- p{i}(X), not p{i + 1}(X)." for i in range(n))


def distinct_rules(n: int) -> Iterator[str]:
    yield "{ state(0,1..2) }."
    yield from (f"state({i + 1},X) :- state({i},X), not stop({i},X)." for i in range(n))


GROUNDER: dict[Generator, int] = {
    facts: 200_000,
    transitive_closure: 400_000,
    large_aggregate: 100_000,
    chain_of_components: 10_000,
    distinct_rules: 10_000,
}
"""The smaller of the two sizes at which each is measured."""

CONVERTER: dict[Generator, int] = {facts: 1_000_000}
