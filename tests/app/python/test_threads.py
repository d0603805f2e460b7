"""Signals, callbacks, threads, forks and the end of the interpreter."""

import threading
import traceback
from concurrent.futures import ThreadPoolExecutor

import pytest
import snugpack
from installed import ENDLESS, script


@pytest.mark.parametrize(
    ("call", "status"),
    [
        ("solve(**ENDLESS, threads=1)", "unknown"),
        ("solve(**ENDLESS, threads=16)", "unknown"),
        ("minimize('1..40', 'square')", "feasible"),
        ("count(**MANY_TILINGS)", "unknown"),
    ],
)
def test_ctrl_c(call, status):
    code = f"""
        import os, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        def handlers(): return [line for line in open("/proc/self/status") if line[:3] == "Sig"][3:]
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        before = handlers()
        try:
            snugpack.{call}
        except KeyboardInterrupt as interrupt:
            print(interrupt.result.status, handlers() == before)
        print(snugpack.solve([(1, 1)], box=(1, 1)).status)
    """
    assert script(code).split() == [status, "True", "feasible"]


def test_ctrl_c_does_not_wait_for_a_call_that_is_slow_to_stop():
    """This one cannot stop until its input has been parsed, which takes far longer than 60 ms."""
    code = """
        import _thread, pathlib, signal, threading, time
        signal.signal(signal.SIGINT, signal.default_int_handler)
        path = pathlib.Path("parts.csv")
        path.write_text("Label,Width,Height\\n" + "door,3,2\\n" * 500_000)
        def interrupt():
            while len(list(pathlib.Path("/proc/self/task").iterdir())) < 3: time.sleep(0.001)
            time.sleep(0.01)
            _thread.interrupt_main()
        threading.Thread(target=interrupt).start()
        try:
            snugpack.solve(path, box=(9000, 9000))
        except KeyboardInterrupt as interrupt:
            print(interrupt.result, snugpack.solve([(1, 1)], box=(1, 1)).status)
    """
    assert script(code) == "None feasible"


def test_other_signal_handlers_run_during_a_search():
    code = """
        import signal
        calls = []
        def handler(*_):
            calls.append(1)
            if len(calls) == 3:
                signal.setitimer(signal.ITIMER_REAL, 0)
                raise TimeoutError
        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, 0.1, 0.05)
        try:
            snugpack.solve(**ENDLESS)
        except TimeoutError:
            print(len(calls))
    """
    assert script(code) == "3"


def test_progress_comes_on_the_calling_thread_and_its_exception_ends_the_call():
    seen = []

    def watch(progress):
        seen.append((progress, threading.current_thread(), snugpack.solve("1", box=(1, 1))))
        raise LookupError("enough")

    with pytest.raises(LookupError, match="enough") as caught:
        snugpack.minimize("1..40", "square", progress=watch)
    assert traceback.extract_tb(caught.tb)[-1].name == "watch"
    [(progress, thread, inner)] = seen
    assert thread is threading.current_thread() and inner
    assert progress.seconds >= 1 and 149 <= progress.lower_bound <= progress.upper_bound
    assert "best side" in str(progress)


def test_python_runs_beside_searches_and_can_stop_them():
    stop = threading.Event()
    with ThreadPoolExecutor(4) as pool:
        endless = pool.submit(snugpack.solve, **ENDLESS, stop=stop)
        try:
            counts = pool.map(
                lambda n: snugpack.count([(1, 2, n)], box=(n, 2), rotate=True).count,
                [*range(1, 9)] * 10,
            )
            assert list(counts) == [1, 2, 3, 5, 8, 13, 21, 34] * 10
        finally:
            stop.set()
        assert endless.result().reason == "the search was interrupted"


def test_the_interpreter_can_end_during_searches():
    code = """
        import threading, time
        def small_calls():
            while True: snugpack.solve([(1, 1)], box=(1, 1)).to_json()
        threading.Thread(target=snugpack.solve, kwargs=ENDLESS, daemon=True).start()
        threading.Thread(target=small_calls, daemon=True).start()
        tilings = snugpack.packings(**MANY_TILINGS, threads=4)
        next(tilings)
        time.sleep(0.1)
        class Slow:  # It lets the daemons ask for the GIL while the interpreter is ending.
            def __del__(self, sleep=time.sleep): sleep(0.05)
        time.slow = Slow()
        print("done")
    """
    assert script(code) == "done"


def test_a_forked_child_searches_on_one_thread():
    code = """
        import os, sys, warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        snugpack.solve(**ENDLESS, threads=4, time_limit=0.1)
        tilings = snugpack.packings(**MANY_TILINGS)
        if os.fork() == 0:
            with warnings.catch_warnings(record=True) as notes:
                result = snugpack.count("18*1x2", box=(6, 6), rotate=True, threads=4)
            print(result.count, result.stats.threads, "forked" in str(notes[0].message))
            try:
                next(tilings)
            except RuntimeError:
                print("refused")
            sys.exit()
        print(os.wait()[1], next(tilings).status)
    """
    assert script(code).split() == ["6728", "1", "True", "refused", "0", "feasible"]
