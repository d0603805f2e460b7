"""Results as Python objects, and the iterator of packings."""

import copy
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from xml.etree import ElementTree

import pytest
import snugpack
from installed import ENDLESS, FITS, MANY_TILINGS, script
from snugpack import InputError, Piece

FIELDS = [name for name, kind in vars(snugpack.Result).items() if isinstance(kind, property)]
DOMINOES = {"pieces": [(1, 2, 18)], "box": (6, 6), "rotate": True}


def test_a_count_can_be_iterated():
    counted = snugpack.count([(1, 2, 8)], box=(4, 4), rotate=True)
    assert len({frozenset(tiling.placements) for tiling in counted}) == counted.count == 36
    with pytest.raises(TypeError, match="placements"):
        iter(snugpack.solve([(1, 1)], box=(1, 1)))


def test_fields():
    plan = snugpack.minimize([(2, 1, 3)], "sheets", box=(2, 2), guillotine=True)
    assert (plan.status, plan.sheets, plan.lower_bound) == ("optimal", 2, 2)
    assert sorted(place.sheet for place in plan.placements) == [0, 0, 1]
    assert plan.cuts == ((0, 0, 1, 2, 1), (1, 0, 1, 2, 1))
    choice = snugpack.maximize([(2, 2), (1, 1, 3)], box=(3, 2))
    assert (choice.value, choice.upper_bound, choice.left_out) == (6, 6, ((1, 1),))
    misfit = snugpack.solve([(1, 1), (2, 2, 2)], box=(3, 3), explain=True)
    assert (misfit.conflict, misfit.conflict_minimal, misfit.placements) == (((1, 2),), True, ())
    tilings = snugpack.count(**DOMINOES, threads=3)
    assert (tilings.count, tilings.distinct, tilings.stats.threads) == (6728, 930, 3)


def test_only_a_proof_is_false():
    assert snugpack.solve(FITS, box=(33, 32))
    assert not snugpack.solve(FITS, box=(32, 32))
    with pytest.raises(ValueError, match="undecided"):
        bool(snugpack.solve(**ENDLESS, time_limit=0))


def test_printing_and_drawing():
    result = snugpack.minimize([Piece(1, 2, label="<b>"), (2, 2)], "area")
    assert repr(result) == "<Result optimal, box 3 x 2, 2 placed, lower_bound 6>"
    assert repr(result.instance) == "Instance([Piece(1, 2, label='<b>'), Piece(2, 2)])"
    assert "<b>" in "".join(ElementTree.fromstring(result._repr_svg_()).itertext())
    misfit = snugpack.solve([(3, 3)], box=(2, 2))
    assert misfit._repr_svg_() is None
    with pytest.raises(InputError, match="no packing; its status is infeasible"):
        misfit.to_svg()


def test_pickle_keeps_everything():
    for result in (
        snugpack.solve([Piece("1/3mm", "1mm", label="é\x1b", material="oak")], box=(1, 1)),
        snugpack.solve("1..9", box=(17, 17), explain=True, blocked=[(-1, 0, 2, 1)]),
        snugpack.solve(**ENDLESS, time_limit=0),
        snugpack.minimize("1..5", "area", gap=0.1),
        snugpack.minimize("1..5", "height", width=6),
        snugpack.minimize("1..5", "sheets", box=(6, 6), gap=2, guillotine=True),
        snugpack.maximize("2x3", box=(7, 7), unlimited=True),
        snugpack.maximize("2x3", box=(1, 1)),
        snugpack.count([(2, 2), (1, 1, 5)], box=(1, 9)),
        next(snugpack.packings(**DOMINOES)),
    ):
        twin = pickle.loads(pickle.dumps(result))
        assert twin == result == copy.deepcopy(result) and hash(twin) == hash(result)
        assert str(twin) == str(result)
        for name in set(FIELDS) - {"stats"}:
            assert getattr(twin, name) == getattr(result, name), name
    for answer in (snugpack.verify(result), snugpack.estimate(FITS, box=(2, 2))):
        assert pickle.loads(pickle.dumps(answer)) == answer


def test_results_and_errors_cross_processes():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert snugpack.verify(pool.submit(snugpack.solve, FITS, box=(33, 32)).result())
        with pytest.raises(InputError, match="no box"):
            pool.submit(snugpack.solve, FITS).result()


@pytest.mark.parametrize("threads", [1, 4])
def test_every_packing_comes_once(threads):
    tilings = snugpack.packings(**DOMINOES, threads=threads)
    found = [frozenset(tiling.placements) for tiling in tilings]
    assert len(found) == len(set(found)) == tilings.result.count == 6728
    assert list(tilings) == []


def test_a_list_that_is_cut_short_says_so():
    with pytest.warns(snugpack.SnugWarning, match="not all there: the time limit"):
        assert all(snugpack.packings(**MANY_TILINGS, time_limit=0.05))
    with pytest.raises(InputError, match="slack"):
        next(snugpack.packings([(1, 1)], box=(2, 2)))


def test_the_search_waits_for_its_reader_and_ends_with_it():
    code = """
        import itertools, os, time
        def threads(): return len(os.listdir("/proc/self/task"))
        def pages(): return int(open("/proc/self/statm").read().split()[1])
        def ended():
            for _ in range(500):  # A thread that was joined stays in /proc for a moment.
                if threads() == 1: return True
                time.sleep(0.01)
        tilings = snugpack.packings(**MANY_TILINGS, threads=1)
        all(itertools.islice(tilings, 2_000))
        before = pages()
        all(itertools.islice(tilings, 6_000))  # Kept, these would take 90 MB.
        time.sleep(0.3)
        print((pages() - before) * os.sysconf("SC_PAGE_SIZE") < 30e6, threads())
        del tilings
        print(ended())
        with snugpack.packings(**MANY_TILINGS, threads=1) as tilings:
            next(tilings)
        print(ended(), list(tilings))
    """
    assert script(code).split() == ["True", "2", "True", "True", "[]"]
