"""Waiting for a command, which runs on a thread of its own.

The calling thread wakes up often, so Python runs its signal handlers as usual. It also gives the
warnings and calls `progress`, and so the threads of a search never need the GIL.
"""

from collections import deque
from collections.abc import Callable, Container, Iterator, Mapping
from typing import Any, Self, TypeVar

from snugpack import _native
from snugpack._errors import warn
from snugpack._results import Progress, Result

Answer = TypeVar("Answer")

# How late Ctrl-C and `stop` are noticed, against how often the GIL is taken.
POLL_SECONDS = 0.01
# How long Ctrl-C waits for the result so far. Only a huge instance takes longer to stop.
GRACE_SECONDS = 0.06


def poll(
    call: _native.Call, keywords: Mapping[str, Any], known_notes: Container[str]
) -> tuple[list[_native.Report], Any]:
    """Waits a moment. Gives the packings that have come, and the outcome or None."""
    stop = keywords.get("stop")
    if stop is not None and stop.is_set():
        call.stop()
    notes, progress, packings, outcome = call.collect(POLL_SECONDS)
    for note in notes:
        if note not in known_notes:
            warn(note)
    if progress is not None:
        keywords["progress"](Progress(*progress))
    return packings, outcome


def wind_down(call: _native.Call, keywords: Mapping[str, Any]) -> Any:
    """Stops an interrupted call, and gives its outcome if that comes in time."""
    call.stop()
    if keywords.get("checkpoint") is not None:
        call.end()  # The file must be saved and free before the caller goes on.
    try:
        return call.collect(GRACE_SECONDS)[-1]
    except Exception:  # The interrupt goes before a failure of the search.
        return None


def run(
    start: Callable[[], _native.Call],
    answer_from: Callable[[Any], Answer],
    keywords: Mapping[str, Any],
    known_notes: Container[str] = (),
) -> Answer:
    call = outcome = None
    try:
        call = start()
        while outcome is None:
            _, outcome = poll(call, keywords, known_notes)
        return answer_from(outcome)
    except KeyboardInterrupt as interrupt:
        if call is not None and outcome is None:
            outcome = wind_down(call, keywords)
            call.abandon()
        vars(interrupt)["result"] = None if outcome is None else answer_from(outcome)
        raise
    finally:
        if call is not None:
            call.end()


class Packings(Iterator[Result]):
    """The perfect packings, each as a Result. The search runs only a little ahead of the reader.

    It ends when the iterator is closed or dropped, or when its `with` block is left.
    """

    def __init__(
        self, call: _native.Call, keywords: Mapping[str, Any], known_notes: Container[str]
    ) -> None:
        self._call: _native.Call | None = call
        self._keywords = keywords
        self._known_notes = known_notes
        self._waiting: deque[_native.Report] = deque()
        self.result: Result | None = None
        """What `count` would give, by the time that the last packing has been read."""

    def __next__(self) -> Result:
        try:
            while not self._waiting and (call := self._call) is not None:
                packings, outcome = poll(call, self._keywords, self._known_notes)
                self._waiting.extend(packings)
                if outcome is not None:
                    self._finish(Result(outcome))
        except BaseException:
            self.close()
            raise
        if not self._waiting:
            raise StopIteration
        return Result(self._waiting.popleft())

    def _finish(self, result: Result) -> None:
        self.result = result
        self._end_search()
        if result.status == "unknown":
            warn(f"the packings are not all there: {result.reason}")

    def _end_search(self) -> None:
        call, self._call = self._call, None
        if call is not None:
            call.end()

    def close(self) -> None:
        """Stops the search, and waits for its thread."""
        self._end_search()
        self._waiting.clear()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
