"""Remarks on what gets no sūtra: how a text is spelled, and how far it is from the derivation."""

from dataclasses import dataclass
from difflib import SequenceMatcher
from enum import StrEnum

from sandhi_core.grammar.letters import STOPS, VOICED, VOICELESS, shift, to_iast
from sandhi_core.grammar.orthography import spelling_key


class NoteKind(StrEnum):
    SPELLING = "Spelling only"
    UNSURE = "Unsure"
    UNDERIVED = "Not derived"


@dataclass(frozen=True, slots=True)
class Note:
    """A remark in English and IAST."""

    text: str
    kind: NoteKind = NoteKind.SPELLING


HYPHEN = Note("The division is the editor's, and changes no sound.")
UNAPPLIED = Note("Sandhi is left unapplied here.")
UNAPPLIED_AT_DIVIDER = Note("Sandhi is left unapplied at the divider inside the word.")
FINAL_APART = Note("The text prints the last letter after the space, with the next word.")
APART = Note("The words stand apart, as at a pause.")
PARTLY_APPLIED = Note("The text leaves the rest of the sandhi unapplied.")
MISSING_AVAGRAHA = Note("The text has no avagraha for the elided a.")
MERGED_AVAGRAHA = Note("The avagraha marks an a that has merged, not one that was elided.")
STRAY_AVAGRAHA = Note("The text has an avagraha where the query has none.")
UNDERIVED = Note("No sūtra gives these letters at this junction.", NoteKind.UNDERIVED)
UNSURE = Note("The neighbouring word can be analysed in more than one way.", NoteKind.UNSURE)


def printed_for(printed: str, derived: str) -> Note:
    return Note(f"The text prints {to_iast(printed)} for {to_iast(derived)}.")


def differences(derived: str, written: str) -> tuple[Note, ...]:
    """A note for each place where the text departs from the derived letters."""
    only_spelling = spelling_key(derived) == spelling_key(written)
    notes = []
    for tag, i, j, k, m in SequenceMatcher(None, derived, written, autojunk=False).get_opcodes():
        if tag == "equal":
            continue
        if tag == "insert":
            i, j, k, m = _with_twin(derived, written[k], i, j, k, m)
        elif tag == "delete":
            k, m, i, j = _with_twin(written, derived[i], k, m, i, j)
        ours, theirs = derived[i:j], written[k:m]
        following = derived[j : j + 1]
        if only_spelling or spelling_key(ours + following) == spelling_key(theirs + following):
            notes.append(printed_for(theirs, ours))
        else:
            found, sought = to_iast(theirs) or "nothing", to_iast(ours) or "nothing"
            text = f"The text has {found} for {sought}: a loose match, which no sūtra gives."
            notes.append(Note(text, NoteKind.UNDERIVED))
    return tuple(dict.fromkeys(notes))


def _with_twin(
    shorter: str, extra: str, i: int, j: int, k: int, m: int
) -> tuple[int, int, int, int]:
    """Widen an added letter's span to the letter that it doubles, so a note can name the pair."""
    following = shorter[j : j + 1]
    if extra in (following, shift(following, STOPS, VOICED), shift(following, STOPS, VOICELESS)):
        return i, j + 1, k, m + 1
    return (i - 1, j, k - 1, m) if i and k and shorter[i - 1] == extra else (i, j, k, m)
