"""CPU time of a word's edges and forms, and of explaining a hit.

Run: python tests/benchmarks/forms.py
"""

import statistics
import time
from collections.abc import Callable
from functools import partial

from sandhi_core.grammar import edges, ends, explain, forms, from_iast, starts

LONG_WORDS = from_iast(
    "anekajanmasamprāptakarmabandhavināśanaḥ sarvadharmārthakāmamokṣapradāyakam "
    "indranīlamaṇiprakhyaśarīrakāntimān uttaradikpālakapuraścaraṇavidhiḥ"
).split()
ORDINARY = from_iast(
    "rāmaḥ vanam gacchati devī arjunaḥ tat kamalam bhavān nadyāḥ indraḥ "
    "puruṣaḥ dhanam vadati gaurī aśvaḥ jagat phalam vidvān senāyāḥ udakam"
).split()


def milliseconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return (time.process_time() - start) * 1000


def forget_edges() -> None:
    for memo in (starts, ends, edges._memoised_starts, edges._memoised_ends):
        memo.cache_clear()


def cold(work: Callable[[], object]) -> float:
    forget_edges()
    return milliseconds(work)


def both_edges(word: str) -> None:
    starts(word)
    ends(word)


def report(label: str, times: list[float]) -> None:
    print(f"{label}: median {statistics.median(times):.2f} ms, worst {max(times):.2f} ms")


def main() -> None:
    report("first call of all", [milliseconds(partial(both_edges, "manaH"))])
    report("edges, nothing remembered", [cold(partial(both_edges, word)) for word in ORDINARY])
    for word in ORDINARY:
        both_edges(word)
    similar = [word[:2] + "mal" + word[2:] for word in ORDINARY]
    report("edges of a new word", [milliseconds(partial(both_edges, word)) for word in similar])
    for word in LONG_WORDS:
        for rare in (False, True):
            label = f"{len(forms(word, rare))} forms of {len(word)} letters, rare={rare}"
            report(label, [cold(partial(forms, word, rare)) for _ in range(7)])
    hit = partial(explain, ["arjunaH"], "evam uktv", "ArjunaH", " saMKye")
    report("first hit of a word explained", [milliseconds(hit)])
    report("1,000 more hits", [milliseconds(lambda: [hit().sutras for _ in range(1000)])])


if __name__ == "__main__":
    main()
