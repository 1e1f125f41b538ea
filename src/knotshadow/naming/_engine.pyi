from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

_Int32s: TypeAlias = NDArray[np.int32]
_States: TypeAlias = NDArray[np.int8]
_Bytes: TypeAlias = NDArray[np.uint8]
# See `decompositions.py` for the fields of a summand, and `catalogue.py` for those of a candidate.
_Decomposition: TypeAlias = tuple[tuple[int, int, int, bool, int, int], ...]
_Candidates: TypeAlias = list[tuple[list[tuple[int, bool]], int]]
# Each is a logged diagram's mates, states and component numbers, and the links that it may show.
_Unidentified: TypeAlias = list[tuple[_Int32s, _States, _Int32s, _Candidates]]

MOST_CROSSINGS: int
MOST_FREE: int
MOST_COMPONENTS: int
MOST_COMPONENTS_AT_ONCE: int

def shrunk_code(visits: _Int32s, starts: _Int32s, signs: _States) -> list[list[int]]:
    """The PD code of a simplified small diagram, or none if it falls apart.

    `starts` may pick one diagram out of a batch."""

class Catalogue:
    """Primes, numbered as they are added."""

    def __init__(
        self, a: int, complete_knots: int, complete_links: int, largest_sum: int
    ) -> None: ...
    def add(
        self,
        jones_values: NDArray[np.uint64],
        mirror_values: NDArray[np.uint64],
        crossings: _Bytes,
        components: _Bytes,
        chiral: _Bytes,
        edges: bytes,
    ) -> None:
        """Add primes, with their PD codes one after another; one of no crossings is left out."""

    def find(
        self, jones: int, components: int, size: int, largest_sum: int, determinant: int = 0
    ) -> _Candidates:
        """The links with this Jones value that fit in a diagram of this size.

        The exact determinant, if it is given and not 0, shortens the search."""

class Namer:
    """Names diagrams for one thread, and numbers their distinct decompositions."""

    def __init__(self, catalogue: Catalogue, tools: int, sought_sum: int = 0) -> None: ...
    def name_rows(
        self, mate: _Int32s, states: _States, component_numbers: _Int32s, collapsed_components: int
    ) -> _Int32s:
        """The decomposition of each row of states. If the number of components is not 0, a link
        with a summand beyond the table is known by its whole Jones value alone."""

    def name_codes(
        self, visits: _Int32s, starts: _Int32s, words: NDArray[np.int64], signs: _States
    ) -> _Int32s:
        """The decomposition of each Gauss paragraph, given as a span of `starts`; -1 if that is
        empty or the diagram is too large. The paragraphs and their signs lie end to end."""

    def decompositions(self) -> list[_Decomposition]: ...
    def unidentified(self) -> _Unidentified: ...

class Start:
    """A partly resolved diagram. A bias is the likelier state times (2 + its chance's index)."""

    def __init__(
        self,
        mate: _Int32s,
        states: _States,
        biases: _States,
        component_numbers: _Int32s,
        components: int,
        with_components: bool,
    ) -> None: ...
    def example(self, path: int, at_once: int, negated: bool) -> _States:
        """The resolution that one of the engine's results stands for."""

class Engine:
    """All resolutions of a start. Each thread calls `work` on a layer; then one moves on."""

    layer: int
    """The free crossings of the states in hand; -1 at the end."""
    layer_progress: float
    bytes_taken: int
    out_of_memory: bool

    def __init__(
        self,
        catalogue: Catalogue,
        start: Start,
        chances: Sequence[float],
        costs: Sequence[float],
        *,
        threads: int,
        tools: int,
        at_once: bool,
        most_bytes: int,
        most_beyond: int,
        mirrors: bool,
    ) -> None: ...
    def work(self, thread: int) -> None: ...
    def next_layer(self) -> None: ...
    def stop(self) -> None:
        """Make `work` return soon, in every thread."""

    def results(self) -> list[tuple[_Decomposition, int, float, float, tuple[int, int, bool]]]:
        """Each decomposition with its count, weight and least cost, and `example`'s arguments."""

    def unidentified(self) -> _Unidentified: ...
