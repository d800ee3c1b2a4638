"""What happens before a run's first job and after its last."""

from collections.abc import Callable, Iterable

from .._errors import InputError
from .._files import read_json
from .folder import Folder
from .locks import lock_folder
from .outcome import outcome
from .script import plain_errors


class Hooks:
    def __init__(self, folder: Folder, say: Callable[[str], None]) -> None:
        self._folder, self._say = folder, say
        self._earlier_report: int | None = None

    def begin(self, notes: Iterable[str]) -> None:
        root = self._folder.root
        with plain_errors():
            lock_folder(self._folder, self._say)
        self._earlier_report = self._report_time()
        self._say(f"Running the study {root.name}. Each step has a log in {root}/logs.")
        for note in notes:
            self._say(note)

    def conclude(self) -> None:
        """Give the verdict if this run made the report, since else some steps may be out of date.

        A failed audit lets the report be made, and then fails the run.
        """
        folder, whole = self._folder, self._report_time() != self._earlier_report
        with plain_errors():
            self._say(outcome(folder) if whole else f"The results are in {folder.root}.")
            if folder.audit.exists() and not read_json(folder.audit)["passed"]:
                raise InputError(
                    f"the audit failed. `duadic audit {folder.root}` lists the reasons."
                )

    def _report_time(self) -> int | None:
        page = self._folder.report / "index.html"
        return page.stat().st_mtime_ns if page.exists() else None
