"""Binary search, in a kernel."""

from sandhi_core.arrays import Ints
from sandhi_core.kernels.language import inline


@inline
def place_in(ordered: Ints, wanted: int) -> int:
    """The index of a number in a sorted array, or -1."""
    low, high = 0, len(ordered)
    while low < high:
        middle = (low + high) // 2
        if ordered[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    return low if low < len(ordered) and ordered[low] == wanted else -1
