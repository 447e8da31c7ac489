"""The Collate commands, and the work that they start: collating and exporting."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu

from sandhi_core.errors import SandhiError
from sandhi_core.passages.collation import collate
from sandhi_core.passages.collation.apparatus import MOST_WITNESSES
from sandhi_core.progress import Progress
from sandhi_core.search import Text
from sandhi_core.study.collation.export import CollationTable, export_collation
from sandhi_gui.collation.dialog import CollateDialog
from sandhi_gui.collation.plan import Plan, Source, read_text
from sandhi_gui.collation.tab import VariantsTab
from sandhi_gui.collation.table import edition_in
from sandhi_gui.collation.variants import Variants
from sandhi_gui.editor.readings import DETECTED, chosen_readings
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.session import Session
from sandhi_gui.shared.dialogs import EXPORT_KINDS, ask_where
from sandhi_gui.shared.errands import Errands
from sandhi_gui.widgets import action

_PRINT_KINDS = {
    ".docx": "Word document with footnotes",
    ".tex": "LaTeX for reledmac",
    ".xml": "TEI",
    ".txt": "Plain text",
}
_EXPORTS = {
    CollationTable.APPARATUS: "&Apparatus",
    CollationTable.VERSES: "Concordance of &Verses",
    CollationTable.AGREEMENT: "Agreement of &Witnesses",
}


class CollationController(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._plan = Plan.remembered(session.settings)  # of the collation that is shown
        self._tried = self._plan  # the last one, though it may have failed
        self._collate = action(self, "&Collate…", self._ask)
        self._cancel = action(self, "&Cancel", lambda: self._errands.end("Cancelled."))
        self._close = action(self, "Clo&se the Collation", self._forget)
        self._exports = [
            action(self, f"Export the {name}…", partial(self._ask_to_export, table))
            for table, name in _EXPORTS.items()
        ]
        self.page = VariantsTab(session, self._exports, self._cancel)
        self._errands = Errands(self, self.page.status, self.page.progress)
        self._errands.changed.connect(self._enable)
        session.collation_wanted.connect(self._ask_for_copies)
        session.side_by_side.changed.connect(self._remember_view)
        session.texts.added.connect(self._watch)
        self._enable()

    def fill_menu(self, menu: QMenu) -> None:
        menu.addAction(self._collate)
        own = menu.addMenu("Collati&on")
        own.addActions(self._exports)
        own.addSeparator()
        own.addActions([self._cancel, self._close])

    def resume(self) -> None:
        """Collate again what the last visit did, without taking the user there."""
        if self._plan.sources:
            self._session.view_offered.emit(self.page, True)
            beside = self._session.settings.collated_beside
            self._start(self._plan, partial(self._resume_view, beside))

    def _ask(self) -> None:
        """It proposes the last collation if the current text is in it, or else the open texts."""
        texts, plan = self._session.texts, self._tried
        tabs = sorted(texts.all, key=lambda tab: tab is not texts.current)
        sources = [Source.of_tab(tab) for tab in tabs if not tab.is_sample]
        if sources and not any(sources[0].is_same(known) for known in plan.sources):
            plan = Plan(tuple(sources if len(sources) == 2 else sources[:1]), (), plan.counted)
        self._propose(plan)

    def _ask_for_copies(self, tab: TextTab | None, texts: list[Text]) -> None:
        """The first text is the base, which `tab` has if it is open."""
        sources = [Source.of_file(text.path, text.title) for text in texts if text.path]
        if tab and not texts[0].path:
            sources.insert(0, Source.of_tab(tab))
        self._propose(Plan(tuple(sources[: MOST_WITNESSES + 1]), (), self._plan.counted))

    def _propose(self, plan: Plan) -> None:
        dialog = CollateDialog(
            self.page.window(),
            self._session.settings,
            plan,
            list(map(Source.of_tab, self._session.texts.all)),
        )
        if dialog.exec():
            self._begin(dialog.plan)
        dialog.deleteLater()

    def _begin(self, plan: Plan) -> None:
        self._session.view_offered.emit(self.page, True)
        self._session.bring_forward(self.page)
        self._start(plan, lambda variants: self.page.show_beside(variants.witnesses[0]))

    def _start(self, plan: Plan, then: Callable[[Variants], object]) -> None:
        self._tried = plan
        getters = list(map(self._getter, plan.sources))

        def work(progress: Progress) -> Variants:
            texts = []
            for get in getters:
                progress.check()
                texts.append(get())
            return Variants(collate(texts, plan.sigla, plan.counted, progress))

        def take(variants: Variants) -> None:
            self._take(plan, variants)
            then(variants)

        self.page.notice.hide()
        self._errands.start("Collating…", work, take, self._fail)

    def _getter(self, source: Source) -> Callable[[], Text]:
        """Work for another thread. An open text stands in for its file."""
        session = self._session
        tab = next((t for t in session.texts.all if source.is_same(Source.of_tab(t))), None)
        if tab and tab.is_loaded:
            text = session.sources.prepared(tab)
            session.side_by_side.follow(tab, text)
            return lambda: text
        if source.path is None:
            return partial(_refuse, f"{source.title} has been closed, and is in no file.")
        read_as = chosen_readings(session.settings).get(source.path, DETECTED)
        return partial(read_text, source.path, read_as)

    def _take(self, plan: Plan, variants: Variants) -> None:
        self._plan = plan
        plan.remember(self._session.settings)
        self.page.show_variants(variants)
        self._enable()

    def _fail(self, error: SandhiError) -> None:
        self.page.notice.say(str(error))
        self.page.sum_up()

    def _resume_view(self, siglum: str, variants: Variants) -> None:
        front, base = self._session.texts.current, variants.located.base.text
        for witness in variants.witnesses:
            if witness.siglum == siglum and front and front.path == base.path:
                self.page.show_beside(witness)
                self._session.view_wanted.emit(self.page)

    def _remember_view(self) -> None:
        witness = self.page.witness_beside
        self._session.settings.collated_beside = witness.siglum if witness else ""

    def _watch(self, tab: TextTab) -> None:
        tab.buffer.edited.connect(lambda: self._tell_of_edit(tab))

    def _tell_of_edit(self, tab: TextTab) -> None:
        if self.page.variants and any(s.is_same(Source.of_tab(tab)) for s in self._plan.sources):
            message = f"{tab.title} has been edited since it was collated."
            self.page.notice.say(message, "Collate again", lambda: self._begin(self._plan))

    def _forget(self) -> None:
        self._errands.end("")
        self.page.show_variants(None)
        self._plan = self._tried = Plan(counted=self._plan.counted)
        self._plan.remember(self._session.settings)
        self._session.view_offered.emit(self.page, False)
        self._enable()

    def _ask_to_export(self, table: CollationTable) -> None:
        if (variants := self.page.variants) is None:
            return
        edition = edition_in(variants.located, self._session.script.chosen)
        kinds = (_PRINT_KINDS if table is CollationTable.APPARATUS else {}) | EXPORT_KINDS
        if path := ask_where(
            self.page, self._session.settings, "Export", f"{edition.title} {table}", kinds
        ):
            export = partial(export_collation, path, variants.located, edition.scheme, table)
            self._errands.export(export, f"Exported {path.name}.")

    def _enable(self) -> None:
        is_idle = not self._errands.busy
        for command in self._exports:
            command.setEnabled(is_idle and self.page.variants is not None)
        self._cancel.setEnabled(not is_idle)
        self._close.setEnabled(bool(self._tried.sources))


def _refuse(message: str) -> Text:
    raise SandhiError(message)
