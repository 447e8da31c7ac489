"""Writes `verbs.tsv` and `verb-endings.tsv`: each root's parts, by Pāṇini and by the corpus.

vidyut derives the classical forms of the Dhātupāṭha's roots. What is regular is kept as a named
conjugation (`active:gacC`), and the rest as a base with numbered endings. Then the corpus's verbs
are stripped of their preverbs, and any form that is still missing adds the Vedic or epic stem that
would give it, so that its other persons and its other preverbs are found too.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import chain
from os.path import commonprefix
from pathlib import Path
from typing import Any

from vidyut import prakriya
from vidyut.prakriya import DhatuPada, Gana, Krt, Lakara, Prayoga, Purusha, Sanadi, Vacana

from sandhi_core.grammar import VOWELS, Tag
from sandhi_core.lexicon.conjugation import ATHEMATIC, DERIVATIONS, conjugate, endings_of, rows_in
from sandhi_core.lexicon.declension import in_all_genders
from sandhi_core.lexicon.forms import merged, spell_out
from sandhi_core.lexicon.preverbs import Prefixed, alike, taken_apart
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.lexicon.tag_codes import NUMBERS, PERSONS, as_counted, code_of, tag_of
from training.corpus import Token
from training.tables import iast, write_table

_GRAMMAR = prakriya.Vyakarana(log_steps=False)
_LOGGING_GRAMMAR = prakriya.Vyakarana()
# The kind of an aorist, by the first of these that has a sūtra of its derivation.
_AORISTS = {
    "": "3.1.6[0-6]", "root": "2.4.7[78]", "sis": "7.2.73", "sa": "3.1.4[56]",
    "red": "3.1.4[89]", "a": "3.1.5[2-9]",
}  # fmt: skip
_VOICES = {"act": DhatuPada.Parasmaipada, "mid": DhatuPada.Atmanepada}
_PRESENT_SYSTEM = {
    "pres": Lakara.Lat, "impf": Lakara.Lan, "pres.imp": Lakara.Lot, "pres.opt": Lakara.VidhiLin,
}  # fmt: skip
_CELLS = [
    (person, number)
    for person in (Purusha.Prathama, Purusha.Madhyama, Purusha.Uttama)
    for number in (Vacana.Eka, Vacana.Dvi, Vacana.Bahu)
]
_CELL_CODES = [person + number for person in PERSONS for number in NUMBERS]
_VERBAL_NOUNS = (
    (Krt.kta, "past-participle", "a"), (Krt.tumun, "infinitive", "um"),
    (Krt.ktvA, "absolutive", "A"), (Krt.Ryat, "gerundive", "a"), (Krt.yat, "gerundive", "a"),
    (Krt.kyap, "gerundive", "a"), (Krt.anIyar, "gerundive", "a"),
    (Krt.Ramul, "am-absolutive", "am"),
    (Krt.kvasu, "perfect-participle", "as"), (Krt.kAnac, "*perfect-middle-participle", "a"),
)  # fmt: skip
# 2.4.52-56 replace these outside the present system by roots that have rows of their own.
_DEFECTIVE = {("as", Gana.Adadi), ("brU", Gana.Adadi), ("cakz", Gana.Adadi), ("aj", Gana.Bhvadi)}
_PERIPHRASTIC = re.compile("(.+)A(?:mAs|[mM]baBUv|[YM]cak)")
# Western dictionaries, and the corpus with them, cite hve as hvā and tṝ as tṛ.
_CITED = (("[eEo]$", "A"), ("F$", "f"), ("(?<=[aiuf])cC$", "C"))
_NAMES = {"aDii": "aDI", "kfpU~": "kxp"}  # as they always stand
_GUNA = {"i": "e", "I": "e", "u": "o", "U": "o", "f": "ar", "F": "ar"}
_DENTAL = str.maketrans("zwW", "stT")
_INDUCED = ("active", "middle", "passive", "future-active", "future-middle", *ATHEMATIC)
_PARTICIPLE_STEMS = ("a", "ant", "vas")


@dataclass
class Root:
    parts: dict[str, None] = field(default_factory=dict)
    relatives: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    tabulated: set[tuple[str, Tag]] = field(default_factory=set)  # the numbered parts' forms

    def add(self, *parts: str) -> None:
        for part in parts:
            if part.lstrip("*") not in self.parts and not part.endswith(":"):
                self.parts.pop(f"*{part}", None)
                self.parts[part] = None

    def readings(self) -> set[tuple[str, Tag]]:
        """Its forms, each with its tag as the corpus would have it."""
        named = conjugate(part for part in self.parts if not part.lstrip("*")[0].isdigit())
        inflected = (
            (series.base + ending.form, merged(ending.tag, series.tag))
            for series in named
            for ending in series.endings.each
        )
        return {
            (form, as_counted(tag._replace(part_of_speech="verb")))
            for form, tag in chain(self.tabulated, inflected)
        }

    def forms(self) -> set[str]:
        return {form for form, _ in self.readings()}


class Verbs:
    def __init__(self, attested: set[str]) -> None:
        self._attested = attested
        self.roots: dict[str, Root] = defaultdict(Root)
        self._endings: dict[tuple[str, str], int] = {}

    def derive(self, dhatupatha: Path) -> None:
        dhatus = [entry.dhatu for entry in prakriya.Data(dhatupatha).load_dhatu_entries()]
        for dhatu in sorted(dhatus, key=lambda dhatu: dhatu.gana == Gana.Curadi):
            name = _name_of(dhatu)
            cited = name
            for pattern, letters in _CITED:
                cited = re.sub(pattern, letters, cited)
            if cited != name:
                self.roots[name].relatives[""].add(cited)
            root = self.roots[cited]
            if dhatu.gana == Gana.Curadi:
                self._ay_stems(root, dhatu, "causative" if root.parts else "")
                continue
            self._present_system(root, dhatu)
            if (name, dhatu.gana) not in _DEFECTIVE:
                self._other_tenses(root, dhatu)
                self._ay_stems(root, dhatu.with_sanadi([Sanadi.Ric]), "causative")
                self._derived_stems(root, dhatu)
            if cited in self._attested:
                root.add(*_vedic_root_stems(cited))

    def learn(self, tokens: Iterable[Token], formations: dict[Token, Tag]) -> None:
        """Shorter names come first, so that a root is known before its compounds."""
        by_name = defaultdict(list)
        for token in tokens:
            by_name[token.lemma.name].append(token)
        bare: dict[str, set[tuple[str, Tag]]] = defaultdict(set)
        pasts: dict[str, set[tuple[str, Tag]]] = defaultdict(set)
        known = cache(lambda name: self.roots[name].forms())
        for name in sorted(by_name, key=lambda name: (len(name), name)):
            if not (parses := taken_apart(name, self.roots.__contains__, is_attested=True)):
                self.roots[name].add(*_regular_parts(name))
                parses = [Prefixed("", name)]
            for token in by_name[name]:
                form, _, tag = token
                readings = [(p.root, f) for p in parses for f in _without_preverbs(p, form, tag)]
                if not readings:
                    continue
                listed = [(root, own) for root, own in readings if own in known(root)]
                root_name, form = (listed or readings)[0]
                if tag.is_finite and tag.tense == "past":
                    tag = merged(tag, formations.get(token) or _past_tense(root_name, form, tag))
                    pasts[root_name].add((form, tag))
                if not listed:
                    bare[root_name].add((form, tag))
        for name, forms in bare.items():
            self._add_forms(name, sorted(forms))
        # A stem that gives a Vedic aorist calls it an imperfect, so the aorist is listed too.
        for name, forms in pasts.items():
            given = self.roots[name].readings()
            for form, tag in sorted(forms):
                if (form, as_counted(tag)) not in given:
                    self._tabulate_one(self.roots[name], form, tag)

    def write(self, folder: Path) -> None:
        rows = [
            [
                iast(name),
                *(iast(" ".join(sorted(root.relatives[d] - {name}))) or "-" for d in DERIVATIONS),
                " ".join(_written(part) for part in root.parts) or "-",
            ]
            for name, root in self.roots.items()
        ]
        credit = "Derived with vidyut from the Dhātupāṭha, and from the forms of the DCS."
        columns = "verb, other names, causatives, desideratives, intensives, parts"
        write_table(folder / "verbs.tsv", columns, rows, credit)
        rows = [[str(n), code, "-", iast(cells)] for (code, cells), n in self._endings.items()]
        write_table(folder / "verb-endings.tsv", "conjugation, tag, -, endings", rows, credit)

    def _add_forms(self, name: str, forms: list[tuple[str, Tag]]) -> None:
        root = self.roots[name]
        for form, tag in forms:
            root.add(*(f"*{p}" for p in _stems_that_give(form, tag) if _could_be_of(name, p)))
        covered = root.forms()
        for form, tag in forms:
            if form not in covered and not tag.case and (tag.is_finite or tag.verb_form):
                self._tabulate_one(root, form, tag)

    def _present_system(self, root: Root, dhatu: Any) -> None:
        is_thematic = dhatu.gana in (Gana.Bhvadi, Gana.Divadi, Gana.Tudadi) and not dhatu.sanadi
        for voice, (own, other) in {
            "act": ("active", "middle"),
            "mid": ("middle", "active"),
        }.items():
            present = _finite(dhatu, Lakara.Lat, voice)
            if is_thematic:
                for base in (form[: -len("ati")] for form in present[0]):
                    root.add(f"{own}:{base}", f"*{other}:{base}")
                continue
            for code, lakara in _PRESENT_SYSTEM.items():
                self._tabulate(root, f"{code}.{voice}", _finite(dhatu, lakara, voice))
            if not dhatu.sanadi:
                root.add(*_vedic_stems(present, f"pres.{voice}"))
        if not is_thematic:
            is_reduplicated = any(f.endswith("ati") for f in _finite(dhatu, Lakara.Lat, "act")[2])
            for stem in _stems(dhatu, Krt.Satf):
                root.add(f"present-participle:{stem[:-1]}{'' if is_reduplicated else 'n'}")
            root.add(*(f"middle-participle:{stem[:-1]}" for stem in _stems(dhatu, Krt.SAnac)))

    def _other_tenses(self, root: Root, dhatu: Any) -> None:
        root.add(*(f"passive:{form[:-3]}" for form in _finite(dhatu, Lakara.Lat, "pass", 1)[0]))
        for voice, name in (("act", "active"), ("mid", "middle")):
            for form in _finite(dhatu, Lakara.Lrt, voice, 1)[0]:
                root.add(f"future-{name}:{form[:-3]}")
                root.add(f"*future-{'middle' if voice == 'act' else 'active'}:{form[:-3]}")
            self._tabulate(root, f"prec.{voice}", _finite(dhatu, Lakara.AshirLin, voice))
        self._aorists(root, dhatu, (*_VOICES, "pass"), set())
        for voice in ("act", "mid"):  # the middle's forms serve the passive too
            perfect = _finite(dhatu, Lakara.Lit, "pass" if voice == "mid" else voice)
            root.add(*(f"am-perfect:{m[1]}" for f in perfect[0] if (m := _PERIPHRASTIC.match(f))))
            perfect = [[f for f in cell if not _PERIPHRASTIC.match(f)] for cell in perfect]
            self._tabulate(root, f"perf.{voice}", perfect)
            root.add(*_vedic_stems(perfect, f"past.{voice}"))
        for suffix, conjugation, ending in _VERBAL_NOUNS:
            stems = (s for s in _stems(dhatu, suffix) if not _PERIPHRASTIC.match(s))
            root.add(*(f"{conjugation}:{s[: -len(ending)]}" for s in stems if s.endswith(ending)))
        for stem in _stems(dhatu.with_prefixes([*dhatu.prefixes, "sam"]), Krt.ktvA):
            if not dhatu.prefixes:
                bare = stem.removeprefix("saMs") if stem.startswith("saMsk") else stem[len("sam") :]
                root.add(f"prefixed-absolutive:{bare.removesuffix('ya')}")
        for stem in _stems(dhatu, Krt.ktvA):
            if stem.endswith("ya"):  # a root that is cited with its preverb: adhī
                self._tabulate(root, "abs", [[stem]])

    def _aorists(self, root: Root, dhatu: Any, voices: Iterable[str], taken: set[str]) -> None:
        """Forms that are `taken` are left out, and so is a passive that looks like the middle."""
        for voice in voices:
            for kind, all_cells in _aorists_by_kind(dhatu, voice).items():
                cells = [sorted(cell - taken) for cell in all_cells]
                self._aorist(root, cells, f"{kind}.aor".lstrip("."), voice)
                if voice == "mid":
                    taken = taken.union(*cells)

    def _aorist(self, root: Root, cells: list[list[str]], tense: str, voice: str) -> None:
        self._tabulate(root, f"{tense}.{voice}", cells)
        bare = [
            [
                f.removeprefix("a").replace("cC", "C", f.startswith("acC"))
                for f in cell
                if f[0] == "a"
            ]
            for cell in cells
        ]
        if voice == "pass":
            bare = bare[:1]
        self._tabulate(root, f"{tense}.inj.{voice}", bare)
        for form in cells[0]:  # the Veda has moods of the thematic aorists
            if form[0] == "a" and form.endswith(("at", "zIt", "sIt")):
                self._subjunctive(root, form[1:-2], tense)

    def _subjunctive(self, root: Root, base: str, tense: str) -> None:
        cells = ["at/ati", "ataH", "an", "aH/asi", "aTaH", "aTa", "", "", "Ama"]
        forms = [[base + ending for ending in cell.split("/") if ending] for cell in cells]
        self._tabulate(root, f"{tense}.sub.act", forms, "*")

    def _ay_stems(self, root: Root, dhatu: Any, derivation: str) -> None:
        # Where the suffix is optional, the root's own forms come too.
        plain = {form for form, _ in root.tabulated} if dhatu.gana == Gana.Curadi else set()
        for base in (text[:-1] for text in _texts(dhatu) if text.endswith("i")):
            if base[0] == "A" and dhatu.aupadeshika[0] in "zskS":  # cited with the preverb ā
                continue
            short = re.sub("A(?=[^aAiIuU]$)", "a", base)  # 6.4.92: gamayati
            for stem in [s for s in dict.fromkeys((base, short)) if f"{s}ay" in self._attested] or [
                base
            ]:
                root.relatives[derivation].add(f"{stem}ay")
                derived = self.roots[f"{stem}ay"]
                derived.add(f"ay-stem:{stem}")
                self._aorists(derived, dhatu, _VOICES, plain)

    def _derived_stems(self, root: Root, dhatu: Any) -> None:
        for derivation, sanadi in (("desiderative", Sanadi.san), ("intensive", Sanadi.yaN)):
            derived = dhatu.with_sanadi([sanadi])
            # A voice may have a stem of its own: jigamiṣati, but jigaṃsate (7.2.58).
            stems = {
                voice: [form[: -len("ati")] for form in _finite(derived, Lakara.Lat, voice, 1)[0]]
                for voice in _VOICES
            }
            for stem in dict.fromkeys(chain((t[:-1] for t in _texts(derived)), *stems.values())):
                voices = [voice for voice in _VOICES if stem in stems[voice]]
                root.relatives[derivation].add(stem)
                own = self.roots[stem]
                own.add(f"{'' if 'act' in voices else '*'}active:{stem}")
                own.add(f"{'' if 'mid' in voices else '*'}middle:{stem}")
                if sanadi == Sanadi.san:
                    own.add(f"derived:{stem}", f"desiderative-adjective:{stem}")
        intensive = dhatu.with_sanadi([Sanadi.yaNluk])
        if names := _texts(intensive):
            root.relatives["intensive"].update(
                name for name in names if name == names[0] or name in self._attested
            )
            self._present_system(self.roots[names[0]], intensive)

    def _tabulate_one(self, root: Root, form: str, tag: Tag) -> None:
        cell = code_of(Tag(person=tag.person, number=tag.number))
        cells = [[form] * (cell == code) for code in _CELL_CODES]
        code = code_of(tag._replace(person="", number=""))
        self._tabulate(root, code, cells if cell in _CELL_CODES else [[form]], "*")

    def _tabulate(self, root: Root, code: str, cells: list[list[str]], mark: str = "") -> None:
        if forms := [form for cell in cells for form in cell]:
            base = commonprefix([form[:-1] for form in forms])
            endings = " ".join("/".join(f[len(base) :] for f in cell) or "-" for cell in cells)
            number = self._endings.setdefault(
                (code, re.sub("( -)+$", "", endings)), len(self._endings) + 1
            )
            if f"{number}:{base}" not in root.parts:
                root.parts[f"{mark}{number}:{base}"] = None
            for cell, own in zip(_CELL_CODES, cells, strict=False):
                root.tabulated.update((form, tag_of(f"{code}.{cell}")) for form in own)


def _texts(arguments: Any) -> list[str]:
    return list(dict.fromkeys(result.text for result in _GRAMMAR.derive(arguments)))


def _stems(dhatu: Any, suffix: Any) -> list[str]:
    return _texts(prakriya.Pratipadika.krdanta(dhatu, suffix))


def _finite(dhatu: Any, lakara: Any, voice: str, count: int = len(_CELLS)) -> list[list[str]]:
    return [
        sorted({at_a_pause(text) for text in _texts(_verb(dhatu, lakara, voice, cell))})
        for cell in _CELLS[:count]
    ]


def _verb(dhatu: Any, lakara: Any, voice: str, cell: tuple[Any, Any]) -> Any:
    prayoga = Prayoga.Karmani if voice == "pass" else Prayoga.Kartari
    return prakriya.Pada.Tinanta(dhatu, prayoga, lakara, *cell, dhatu_pada=_VOICES.get(voice))


def _aorists_by_kind(dhatu: Any, voice: str) -> dict[str, list[set[str]]]:
    """The passive in -i is of no kind."""
    kinds = defaultdict[str, list[set[str]]](lambda: [set() for _ in _CELLS])
    for number, cell in enumerate(_CELLS):
        for result in _LOGGING_GRAMMAR.derive(_verb(dhatu, Lakara.Lun, voice, cell)):
            steps = result.history
            sutras = " ".join(step.code for step in steps)
            named = (kind for kind, own in _AORISTS.items() if re.search(rf"\b{own}\b", sutras))
            has_it = any("iw" in step.result[:-1] for step in steps)  # the last term is the ending
            kinds[next(named, "is" if has_it else "sig")][number].add(at_a_pause(result.text))
    return dict(sorted(kinds.items()))


def _past_tense(root: str, form: str, tag: Tag) -> Tag:
    """The corpus names the kind of nearly every aorist indicative, but seldom that of a mood."""
    is_reduplicated = root[0] in form[2:4].translate(_DENTAL) and form[1] in VOWELS
    has_augment = form[0] == "a" and root[0] not in VOWELS
    is_aorist = not is_reduplicated if tag.mood else has_augment
    return Tag(tense="aorist" if is_aorist else "perfect")


def _name_of(dhatu: Any) -> str:
    """The root without its markers, and without a suffix that it always takes (gup, not gopāya)."""
    cited = re.sub(r"[\\^]", "", dhatu.aupadeshika)
    plain = prakriya.Dhatu.mula(dhatu.aupadeshika, Gana.Tudadi)
    text = _texts(plain if dhatu.gana == Gana.Curadi else dhatu)[0]
    if text in _NAMES or cited in _NAMES:
        return _NAMES.get(cited) or _NAMES[text]
    if text[-1] == "a" or (text[-1] == "i" and "~" in cited):
        return re.sub(r"^(?:qu|wu|Yi|o~)|(?:.~[^aAiIuU]?|a)$", "", cited)
    return text


def _regular_parts(name: str) -> list[str]:
    """For a verb of the corpus that the Dhātupāṭha lacks."""
    if name.endswith("ay"):
        return [f"ay-stem:{name[:-2]}"]
    if name[-1] in VOWELS:
        return _vedic_root_stems(name)
    return [f"*{conjugation}:{name}" for conjugation in ("active", "middle", "derived")]


def _vedic_root_stems(root: str) -> list[str]:
    """The Veda makes a root aorist, with all its moods, of almost any root."""
    strong = re.sub("[iuf](?=[^aAiIuUfeo]$)|[iIuUfF]$", lambda vowel: _GUNA[vowel[0]], root)
    return [f"*weak:{root}", f"*strong:{strong}"] if len(root) > 1 else []


def _could_be_of(root: str, part: str) -> bool:
    """An augment or a thematic vowel that was taken for a part of the stem would give nonsense."""
    conjugation, _, base = part.partition(":")
    if conjugation in ATHEMATIC and base[-1] == "a" and root[-1] != "A":
        return False
    return base[0] not in VOWELS or root[0] in VOWELS or (root[0] + base[0]).lower() in ("vu", "yi")


def _vedic_stems(cells: list[list[str]], code: str) -> Iterator[str]:
    """The strong stem is that of the 3rd singular active, and the weak that of the 3rd plural."""
    for cell in (0, 2, 8) if code.startswith("pres") else (0, 2, 3):
        for form in cells[cell]:
            tag = as_counted(tag_of(f"{code}.{_CELL_CODES[cell]}"))
            parts = _stems_that_give(form, tag)
            yield from (f"*{p}" for p in parts if p.split(":")[0] in ATHEMATIC and p[-1] != "a")


def _stems_that_give(form: str, tag: Tag) -> Iterator[str]:
    """Parts that have this form with this tag. A thematic stem is enough, where there is one."""
    if tag.case:
        yield from _participle_stems(form, tag)
        return
    for conjugation in _INDUCED:
        if tag.tense == "aorist" and conjugation.startswith("perfect"):
            continue
        bases = [base for base in _bases(conjugation, form, as_counted(tag)) if set(base) & VOWELS]
        if bases:
            yield f"{conjugation}:{min(bases, key=len)}"


def _bases(conjugation: str, form: str, tag: Tag) -> Iterator[str]:
    is_passive = conjugation == "passive"
    if is_passive != (tag.voice == "passive") or not tag.is_finite:
        return
    for row in rows_in("middle" if is_passive else conjugation):
        has_augment = row.kind == "a"
        if has_augment and form[0] != "a":
            continue
        for ending in endings_of(row).each:
            if form.endswith(ending.form) and _agrees(
                merged(row.tag, ending.tag), tag, has_augment
            ):
                yield form[has_augment : len(form) - len(ending.form)]


def _agrees(own: Tag, attested: Tag, has_augment: bool) -> bool:
    """A mood of the aorist is made as one of the present is, and so is the aorist itself."""
    own = as_counted(own)
    if (own.person, own.number, own.mood) != (attested.person, attested.number, attested.mood):
        return False
    if has_augment:
        return attested.tense in ("imperfect", "past", "pluperfect", "")
    return own.tense == attested.tense or (bool(own.mood) and own.tense == "present")


def _participle_stems(form: str, tag: Tag) -> Iterator[str]:
    conjugations = {
        ("gerundive", "", "a"): "gerundive:{}",
        ("participle", "past", "a"): "past-participle:{}",
        ("participle", "present", "a"): "middle-participle:{}",
        ("participle", "perfect", "a"): "perfect-middle-participle:{}",
        ("participle", "present", "ant"): "present-participle:{}an",
        ("participle", "perfect", "ant"): "present-participle:{}an",
        ("participle", "perfect", "vas"): "perfect-participle:{}v",
    }
    for suffix in _PARTICIPLE_STEMS:
        if part := conjugations.get((tag.verb_form, tag.tense, suffix)):
            for ending in _declined_endings(suffix).get((tag.case, tag.number, tag.gender), ()):
                if alike(form[-len(ending) :], ending) and len(form) > len(ending) + 1:
                    yield part.format(form[: -len(ending)])
                    break


@cache
def _declined_endings(suffix: str) -> dict[tuple[str, str, str], list[str]]:
    endings = defaultdict(list)
    for one in spell_out(in_all_genders(f"J{suffix}")):
        endings[one.tag.case, one.tag.number, one.tag.gender].append(one.form[1:])
    return endings


def _without_preverbs(parse: Prefixed, form: str, tag: Tag) -> list[str]:
    """What the form may be of the bare root, the likeliest first."""
    if not parse.preverbs:
        return [form]
    is_augmented = tag.tense in ("imperfect", "past") and not tag.mood
    initials = dict.fromkeys(["", "a" * is_augmented, parse.root[0], *"aAiIuUeEoOfsh"])
    found = []
    for initial in initials:
        for cut in range(len(parse.preverbs) - 1, len(parse.preverbs) + 2):
            bare = initial + form[cut:]
            if parse.root[0] == "s":
                bare = re.sub("^(a?)z[wW]?", lambda s: s[0].translate(_DENTAL), bare)
            elif parse.root[0] == "n":
                bare = re.sub("^(a?)R", r"\1n", bare)
            could_begin = bare[:1] in VOWELS or parse.root[0] not in VOWELS or bare[:1] in "y"
            if len(bare) > 1 and could_begin and _could_join(parse, bare, form):
                found.append(bare)
    return found


def _could_join(parse: Prefixed, bare: str, form: str) -> bool:
    if bare[0] in "MH" or (bare[0] not in VOWELS and bare[1] == bare[0]):
        return False
    return any(alike(joined, form) for joined in parse.bases(bare))


def _written(part: str) -> str:
    conjugation, _, base = part.partition(":")
    return f"{conjugation}:{iast(base)}"
