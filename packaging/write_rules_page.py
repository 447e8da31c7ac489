"""Writes docs/rules.md from the grammar's own data.

Run: python packaging/write_rules_page.py
"""

from itertools import groupby
from pathlib import Path

from sandhi_core.grammar import PAPER, SUTRAS, Sutra, derivation_of_example, to_iast
from sandhi_core.grammar.letters import MAHESHVARA_SUTRAS, PRATYAHARAS, ROWS
from sandhi_core.grammar.rules import RULES

PAGE = Path(__file__).parents[1] / "docs" / "rules.md"

INTRODUCTION = """\
# The rules

<!-- Written by packaging/write_rules_page.py. Change the rules, then run it. -->

Sandhi Search applies the {sutras} sūtras and {varttikas} vārttikas below to Sanskrit in
connected speech. They cover the sandhi chapters of the Laghukaumudī, and Vedic sandhi. Each example
is the program's own output. The English glosses are model-written.

They include the 66 rules of **the paper** on which the program is based, corrected after the Kāśikā
and the Siddhānta-kaumudī. The paper is
{paper}.

- An **optional** rule forks the derivation, and both branches go on.
- A **hidden condition** is something that letters do not show, such as the dual number. Where the
  letters fit, both outcomes are offered and the condition is named. Where the analysis of the words
  settles it, it is not shown.
- A **Vedic** rule is always searched for. `join` applies it only with `--vedic`, and lists its
  results last. An explanation cites it only where no classical derivation is as good.
- A **vārttika** is cited by the number of its sūtra.
- A typed final ḥ is read as r in punaḥ, prātaḥ and vocatives such as pitaḥ, as either r or s
  in antaḥ, svaḥ, mātaḥ and a few more, and otherwise as s. ahaḥ is read as its stem ahan, and a
  typed final ṃ as m. bho is also read as bhos. No sūtra is cited for this underlying form.
- Words are joined from left to right, but the prefix ā joins its verb first: śiva + ā + ihi.
- Accent is not covered, and pluti only in a final vowel. Changes inside a word are covered only as
  far as the rules below go: the program does not build words from roots.
"""

ORDER = """\
## Order of application

No derivation goes back to an earlier rule (8.2.1), so the hiatus in *rāma iti* stays. Each
exception comes before the rule that it overrides. At a junction the order is:

{order}.

8.3.24, 8.4.53, 8.4.55 and 8.4.58 are applied inside each word before that. Doubling (8.4.46–47)
and the loss of a double (8.4.64–65) are offered afterwards, among the rare options.
"""

TABLE_2 = """\
## The paper's Table 2

A letter has one bit for each row that holds it. A class test is one AND, and a substitute is the
letter at the same place in another row. The paper speaks of 46 bits and of XOR; the table has 47
rows, and the test needs AND. ḹ and the consonant ḻ are additions.
"""


def table(columns: list[str], rows: list[list[str]]) -> str:
    lines = [columns, ["---"] * len(columns), *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def rule_row(sutra: Sutra) -> list[str]:
    derivation = derivation_of_example(sutra)
    notes = [
        sutra.gloss,
        "**Vedic.**" if sutra.vedic else "",
        "**Optional.**" if sutra.optional else "",
        f"**Only if** {sutra.condition.text}." if sutra.condition else "",
        f"Overrides {', '.join(sutra.overrides)}." if sutra.overrides else "",
    ]
    return [
        sutra.citation,
        f"*{sutra.text}*" + (f" ({sutra.name})" if sutra.name else ""),
        " ".join(filter(None, notes)),
        to_iast(f"{' + '.join(derivation.words)} → {derivation.text}"),
        str(sutra.paper or ""),
    ]


def rule_tables() -> list[str]:
    columns = ["Sūtra", "Text", "Meaning", "Example", "Paper's rule"]
    return [
        f"## Sūtras of {pada}\n\n{table(columns, [rule_row(sutra) for sutra in sutras])}"
        for pada, sutras in groupby(SUTRAS, key=lambda sutra: sutra.number.rpartition(".")[0])
    ]


def departures() -> str:
    differing = sorted((s for s in SUTRAS if s.departure), key=lambda sutra: sutra.paper or 0)
    rows = [[str(sutra.paper), sutra.citation, sutra.departure] for sutra in differing]
    return f"## Where the paper differs\n\n{table(['Rule', 'Sūtra', 'Difference'], rows)}"


def pratyaharas() -> str:
    rows = [
        [name, to_iast(" ".join(dict.fromkeys(MAHESHVARA_SUTRAS[n][place] for n, place in span)))]
        for name, span in sorted(PRATYAHARAS.items(), key=lambda item: item[1])
    ]
    return (
        "## Pratyāhāras\n\nThey are computed from the Māheśvara sūtras. A vowel stands for its "
        f"long form too.\n\n{table(['Name', 'Letters'], rows)}"
    )


def page() -> str:
    varttikas = sum(sutra.varttika for sutra in SUTRAS)
    order = ", ".join(number for number, _ in groupby(rule.sutra.number for rule in RULES))
    bits = [[str(n), row.name, to_iast(" ".join(row.terms))] for n, row in enumerate(ROWS)]
    return "\n".join(
        [
            INTRODUCTION.format(sutras=len(SUTRAS) - varttikas, varttikas=varttikas, paper=PAPER),
            *rule_tables(),
            ORDER.format(order=order),
            departures(),
            pratyaharas(),
            TABLE_2,
            table(["Bit", "Class", "Letters"], bits),
        ]
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
