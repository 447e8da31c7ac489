"""The second pass: each plausible word, with each of its analyses, beside its neighbours. A kernel.

In "puṇyā gaṅgā" the first word is puṇyā or puṇyāḥ. Both are common, but a nominative singular
feminine is far likelier before another than a plural is. So a *node* is a word with one analysis,
an *edge* joins two nodes, and the weight of each is the exponential of its features' weights
(`features.py`). This is a conditional random field, and forward-backward gives each node its
probability.
"""

from math import exp, log

from sandhi_core.analysis import features as f
from sandhi_core.analysis.classes import (
    EDGE_CLASS,
    FIT_STEPS,
    LEMMA_BITS,
    PAIR_BITS,
    PAIR_HASH,
    STEP_BITS,
    Context,
)
from sandhi_core.analysis.features import FREE, MEMBER
from sandhi_core.analysis.lattice import UNKNOWN_WORD, vedic_share
from sandhi_core.analysis.lines import FIRST_REGISTER, Lines
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.vocabulary import EDGE_LEMMA
from sandhi_core.analysis.word_ends import FINAL_COUNT, OPENING
from sandhi_core.analysis.workspace import (
    EDGES,
    JUNCTIONS,
    KEPT,
    MOST_EDGES,
    MOST_NODES,
    NODES,
    Features,
    Workspace,
)
from sandhi_core.arrays import Floats
from sandhi_core.corpus.symbols import CODE_COUNT
from sandhi_core.kernels import inline, signed

NONE = -1
_CATEGORIES, _GAPS, _KINDS, _COUNTS = len(f.CATEGORIES), len(f.GAPS), len(f.KINDS), len(f.COUNTS)
_USUAL_LOG = -9.0  # of a word's frequency; measuring from here keeps the weights apart when fitting


@inline
def build_graph(model: Model, lines: Lines, line: int, least: float, work: Workspace) -> None:
    """The first node is the start of the line, and the last is its end."""
    exit_start = (lines.bounds[line + 1] - lines.bounds[line] - 1) * CODE_COUNT
    _link_junctions(exit_start, least, work)
    work.sizes[NODES] = work.sizes[EDGES] = 0
    _add_edge_of_line(work)
    work.ends[OPENING]["nodes"] = 0
    for arc in range(work.sizes[KEPT]):
        word = work.kept[arc]
        word["first_node"] = work.sizes[NODES]
        if work.starts[word["start"]]["junctions"] != NONE:
            _add_nodes(model, lines, line, arc, least, work)
        word["stop_node"] = work.sizes[NODES]
        for number in range(word["first_node"], word["stop_node"]):
            _add_edges(model, lines, line, word["start"], number, work)
        for number in range(word["first_node"], word["stop_node"]):
            end = work.ends[word["end"]]
            work.nodes[number]["next"], end["nodes"] = end["nodes"], number
    _add_edge_of_line(work)
    _add_edges(model, lines, line, exit_start, work.sizes[NODES] - 1, work)


@inline
def forward_backward(work: Workspace) -> float:
    """The weight of all paths. A node's is then `forward * backward`."""
    nodes, last = work.nodes, work.sizes[NODES] - 1
    for number in range(last + 1):
        nodes[number]["forward"] = nodes[number]["backward"] = 0.0
    nodes[0]["forward"] = nodes[last]["backward"] = 1.0
    for number in range(work.sizes[EDGES]):
        edge = work.edges[number]
        target = nodes[edge["target"]]
        target["forward"] += nodes[edge["source"]]["forward"] * edge["weight"] * target["weight"]
    for number in range(work.sizes[EDGES] - 1, -1, -1):
        edge = work.edges[number]
        target = nodes[edge["target"]]
        nodes[edge["source"]]["backward"] += edge["weight"] * target["weight"] * target["backward"]
    total: float = nodes[last]["forward"]
    return total


@inline
def _link_junctions(exit_start: int, least: float, work: Workspace) -> None:
    """Give each start a list of the plausible junctions that lead to it. All exits are one."""
    least *= work.end_backward[OPENING, FREE]
    work.starts[exit_start]["junctions"] = NONE
    for number in range(work.sizes[JUNCTIONS]):
        junction = work.junctions[number]
        work.starts[junction["start"]]["junctions"] = work.ends[junction["end"]]["nodes"] = NONE
    for number in range(work.sizes[JUNCTIONS]):
        junction = work.junctions[number]
        if junction["probability"] >= least:
            start = work.starts[min(junction["start"], exit_start)]
            junction["next"], start["junctions"] = start["junctions"], number


@inline
def _add_edge_of_line(work: Workspace) -> None:
    node = work.nodes[work.sizes[NODES]]
    node["arc"] = node["analysis"] = node["next"] = NONE
    node["lemma"], node["word_class"], node["category"] = EDGE_LEMMA, EDGE_CLASS, 0
    node["link"], node["weight"] = FREE, 1.0
    work.sizes[NODES] += 1


@inline
def _add_nodes(
    model: Model, lines: Lines, line: int, arc: int, least: float, work: Workspace
) -> None:
    word, vocabulary, context = work.kept[arc], model.vocabulary, model.context
    column, final = word["end"] // FINAL_COUNT, word["end"] % FINAL_COUNT
    if word["word"] == UNKNOWN_WORD:
        at = lines.bounds[line] + column
        first = model.letters.first_guess[lines.codes[at - 2], lines.codes[at - 1], final]
        stop = model.letters.last_guess[lines.codes[at - 2], lines.codes[at - 1], final]
    else:
        first = vocabulary.first_analysis[word["word"]]
        stop = vocabulary.first_analysis[word["word"] + 1]
    free = member = 0.0
    for analysis in range(first, stop):
        if context.link[vocabulary.analyses.word_class[analysis]]:
            member += _frequency(model, lines, line, analysis)
        else:
            free += _frequency(model, lines, line, analysis)
    for analysis in range(first, stop):
        word_class = vocabulary.analyses.word_class[analysis]
        link, frequency = context.link[word_class], _frequency(model, lines, line, analysis)
        share = frequency * (word["as_member"] / member if link else word["as_free"] / free)
        if share >= least and work.sizes[NODES] < MOST_NODES - 1:
            node = work.nodes[work.sizes[NODES]]
            node["arc"], node["analysis"], node["word_class"] = arc, analysis, word_class
            node["lemma"], node["link"] = vocabulary.analyses.lemma[analysis], link
            node["category"] = context.category[word_class]
            if word["word"] == UNKNOWN_WORD:
                frequency *= word["member"] if link else word["free"]
            length = column - word["start"] // CODE_COUNT
            score = _word_score(model, work.sizes[NODES], frequency, length, work)
            node["weight"] = word["crossing"] * exp(score + _USUAL_LOG)
            work.sizes[NODES] += 1


@inline
def _frequency(model: Model, lines: Lines, line: int, analysis: int) -> float:
    """In the mixture of registers that this text is."""
    vocabulary, total = model.vocabulary, 0.0
    for register in range(vocabulary.analyses.frequency.shape[1]):
        own = vocabulary.frequencies[vocabulary.analyses.frequency[analysis, register]]
        total += lines.habits[line, FIRST_REGISTER + register] * own
    return total


@inline
def _word_score(model: Model, number: int, frequency: float, length: int, work: Workspace) -> float:
    node, weights, kept = work.nodes[number], model.weights, work.node_features
    evidence = signed(model.vocabulary.analyses.evidence[node["analysis"]])
    source = min(evidence, f.SEEN)
    level = model.context.lemma_level[node["lemma"], 2]
    shape = (source * 2 + node["link"]) * (f.LONGEST + 1) + min(length, f.LONGEST)
    return (
        _term(weights, kept, number, 0, f.FREQUENCY + source, log(frequency) - _USUAL_LOG)
        + _term(weights, kept, number, 1, f.COUNT + evidence, 1.0)
        + _term(weights, kept, number, 2, f.LEMMA_COUNT + source * f.LEVELS + level, 1.0)
        + _term(weights, kept, number, 3, f.LENGTH + shape, 1.0)
        + _term(weights, kept, number, 4, f.CATEGORY + source * _CATEGORIES + node["category"], 1.0)
    )


@inline
def _add_edges(
    model: Model, lines: Lines, line: int, start: int, target: int, work: Workspace
) -> None:
    number = work.starts[start]["junctions"]
    while number != NONE:
        junction = work.junctions[number]
        source = work.ends[junction["end"]]["nodes"]
        while source != NONE and work.sizes[EDGES] < MOST_EDGES:
            edge = work.edges[work.sizes[EDGES]]
            edge["source"], edge["target"], edge["junction"] = source, target, number
            prior = junction["member"] if work.nodes[source]["link"] == MEMBER else junction["free"]
            edge["weight"] = prior * exp(_pair_score(model, vedic_share(lines, line), work))
            work.sizes[EDGES] += 1
            source = work.nodes[source]["next"]
        number = junction["next"]


@inline
def _pair_score(model: Model, vedic: float, work: Workspace) -> float:
    row, weights, kept, context = (
        work.sizes[EDGES],
        model.weights,
        work.edge_features,
        model.context,
    )
    edge = work.edges[row]
    left, right = work.nodes[edge["source"]], work.nodes[edge["target"]]
    junction = work.junctions[edge["junction"]]
    kind, gap, link = signed(model.junctions.kind[junction["entry"]]), junction["gap"], left["link"]
    before, after = left["category"], right["category"]
    fit = context.fit[left["word_class"], right["word_class"]] / FIT_STEPS
    seen = _times_seen(context, (2 * left["lemma"] + link) << LEMMA_BITS | right["lemma"])
    level = signed(context.lemma_level[left["lemma"], link]) + signed(
        context.lemma_level[right["lemma"], 2]
    )
    level = min(max(level - context.total_level[0] - f.NEVER_EXPECTED, 0), f.PAIR_LEVELS - 1)
    pair = (link * _COUNTS + seen) * f.PAIR_LEVELS + level
    return (
        _term(weights, kept, row, 0, f.CLASS_PAIR + link, fit)
        + _term(weights, kept, row, 1, f.CATEGORY_PAIR + before * _CATEGORIES + after, 1.0)
        + _term(weights, kept, row, 2, f.LEMMA_PAIR + pair, 1.0)
        + _term(weights, kept, row, 3, f.JUNCTION + (kind * _GAPS + gap) * 2 + link, 1.0)
        + _term(weights, kept, row, 4, f.VEDIC_JUNCTION + kind, vedic)
        + _term(weights, kept, row, 5, f.JUNCTION_AFTER + before * _KINDS + kind, 1.0)
        + _term(weights, kept, row, 6, f.GAP_AFTER + before * _GAPS + gap, 1.0)
        + _term(weights, kept, row, 7, f.GAP_BEFORE + after * _GAPS + gap, 1.0)
    )


@inline
def _times_seen(context: Context, key: int) -> int:
    """The step of a pair's count, or 0."""
    slot = key * PAIR_HASH >> (64 - PAIR_BITS)
    while True:
        stored = context.pairs[slot & ((1 << PAIR_BITS) - 1)]
        if stored == 0 or stored >> STEP_BITS == key:
            count: int = stored & ((1 << STEP_BITS) - 1)
            return count
        slot += 1


@inline
def _term(
    weights: Floats, kept: Features, row: int, column: int, place: int, value: float
) -> float:
    if len(kept.places):
        kept.places[row, column], kept.values[row, column] = place, value
    term: float = weights[place] * value
    return term
