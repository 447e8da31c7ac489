"""6.1.7: in the Veda, some perfects lengthen their reduplication, and a padapāṭha shortens it."""

from sandhi_core.grammar.letters import lengthen
from sandhi_core.grammar.sutra import Sutra, Words

TUJADINAM = Sutra(
    "6.1.7",
    "tujādīnāṃ dīrgho'bhyāsasya",
    "In the Veda, the reduplication of tuj, vṛdh, mah, sah, dhṛ and other roots may be long.",
    "vavṛdhe → vāvṛdhe",
    name="dīrgha",
    optional=True,
    vedic=True,
)
TUJADI = Words(
    "",
    "(?:vav(?:f[Dtjz]|ar[Dt]|a[Ssn]|An)|mam(?:ah|aMh|f[jS]|arj)|sas[aA]h|daD(?:Ar|ar|f)|dadfh"
    "|cak(?:an|xp)|ja[gh]f[Dz]|tat(?:f[pz]|an)|nan[aA]m|rar(?:a[RhDB]|An|akz)|SaSad"
    "|di[dD](?:[Aae]y|i[yv])|pip(?:[Aae]y|y|iv)|mimAy|tut(?:uj|Av)|yuyu[Dv]|SuSuv|juju?v).+",
    what="a reduplicated form of a root like tuj",
)


def with_long_reduplication(word: str) -> str | None:
    """vāvṛdhe for vavṛdhe, and None for a word that the sūtra does not concern."""
    return word[0] + lengthen(word[1]) + word[2:] if word in TUJADI else None
