"""Every link that a shadow resolves into, with its count."""

from knotshadow.reading.parse import Source, as_reading
from knotshadow.reading.unknown import Unknown, read_partial
from knotshadow.resolutions.counting.by_merging import MOST_BYTES
from knotshadow.resolutions.counting.whole_shadow import count, estimate
from knotshadow.resolutions.report import Spectrum
from knotshadow.resolutions.wording import notes_on, spectrum_rows
from knotshadow.structure.partial_diagram import PartialDiagram
from knotshadow.support.arrays import whole_number
from knotshadow.support.progress import Progress

_FELL_BACK = (
    f"to prove the names, a prime factor would need more than {MOST_BYTES / 1e9:g} GB, or has too "
    "many crossings or long twists, so it is counted as with --quick."
)


def spectrum(
    source: Source,
    *,
    unknown: Unknown | None = None,
    mirrors: bool = False,
    quick: bool = False,
    sample: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> Spectrum:
    """List the links that a shadow resolves into, with a count and an example of each.

    A link of the table, a T(2,p), or a sum of them, is counted under its proved name. The others
    are proved to be beyond the table: no such prime, and no such sum of up to 30 crossings in all
    (20, in a diagram that does not simplify to 126), if crossing numbers add. Where that fails, a
    row's `grade` and the notes say so. A count is exact unless its row is a `lower_bound`. The cost
    is exponential in the largest prime factor: under a second for 20 crossings, and ten for 30.

    Parameters
    ----------
    source
        A shadow, or anything that `read` takes. With `unknown` it must have over and under.
    unknown
        The labels of the crossings to vary, keeping the others; or a mapping from each to the
        confidence that it is right as given, which weights the probabilities; or ``"all"``.
    mirrors
        Count a link and its mirror image apart.
    quick
        Count by the value of the Jones polynomial alone. That proves no name in a factor of more
        than 13 crossings, or 11 for a link, but for a torus shadow. It is also done, with a note,
        where proofs are out of reach.
    sample, seed
        Name this many random resolutions instead of all.
    progress
        Called now and then with the work done and the work in all, phase by phase. An exception
        from it stops the count.

    Raises
    ------
    LimitError
        If a prime factor has more than 30 crossings to resolve, twists apart.

    Examples
    --------
    >>> spectrum("4_1").counts
    {'0_1': 12, '3_1': 2, '4_1': 2}
    >>> spectrum("5_1", unknown=[1]).counts
    {'3_1': 1, '5_1': 1}
    """
    if unknown is None:
        diagram = PartialDiagram.of(as_reading(source, hand_matters=mirrors).shadow)
    else:
        diagram = read_partial(source, unknown)
    if sample is None:
        found = count(diagram, quick=quick, mirrors=mirrors, progress=progress)
    else:
        size, seed = whole_number(sample, "the sample size", 1), whole_number(seed, "the seed")
        found = estimate(diagram, size, seed, mirrors, progress)
    weighted = diagram.chances is not None and sample is None
    rows = spectrum_rows(found, mirrors=mirrors, weighted=weighted, sampled=sample is not None)
    notes = [_FELL_BACK] * (found.by_jones and not quick) + list(notes_on(rows, found.by_jones))
    return Spectrum(sum(row.count for row in rows), tuple(rows), sample is not None, tuple(notes))
