"""Trials of certificates, split proofs and `verify`."""

import atexit
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random

import shopsat
from shopsat.cluster import connection as cluster
from shopsat.encodings.integers.names import INTEGER_ENCODINGS
from shopsat.model.objective import parse_objective
from shopsat.solvers.split_proofs import conquest as splitting
from shopsat.verification.verify import Route
from tools import second_checker
from tools.fuzz.judging import PATIENCE, Optimum, Trial, Undecided, differs, said, values_of


@cache
def workers() -> cluster.Client:
    stack = ExitStack()
    atexit.register(stack.close)
    return stack.enter_context(cluster.connected(cluster.LOCAL, 2))


def split_on(client: Callable[[], cluster.Client]) -> Trial:
    """A cube gets so few conflicts that even these shops are split."""

    def trial(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
        settings = {"cube_conflicts": random.choice((1, 3, 20)), "warm_up": False}
        with tempfile.TemporaryDirectory() as folder:
            engine = splitting.engine_on(client())
            result = shopsat.solve(instance, engine=engine, settings=settings, certificate=folder, explain=False)
            yield from differs(f"a split proof with {settings}", result, optimum)
            yield from uncertified(instance, result, Path(folder), random)

    return trial


def certified(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """Whichever engine finds the answer, its certificate proves it."""
    engine, threads = random.choice((("auto", 1), ("auto", 2), ("lazy", 1)))
    with tempfile.TemporaryDirectory() as folder:
        result = shopsat.solve(instance, engine=engine, threads=threads, certificate=folder, explain=False)
        yield from differs(f"{engine}, certifying,", result, optimum)
        yield from uncertified(instance, result, Path(folder), random)


def uncertified(instance: shopsat.Instance, result: shopsat.Result, folder: Path, random: Random) -> Iterator[str]:
    if not (checked := shopsat.check_certificate(instance, folder, threads=random.choice((1, 2)))):
        yield f"the certificate is rejected: {checked.explanation}"
    elif shopsat.read_result(folder / "result.json").status != result.status:
        yield "the certificate claims less than the result"


def _best_in_the_first_ranks(instance: shopsat.Instance, random: Random) -> tuple[shopsat.Result, Optimum]:
    """A claim of optimality for a schedule that heeds only some ranks, or none; and its true values."""
    ranks = parse_objective(instance.objective).ranks
    heeded = random.randrange(len(ranks))
    rest = " + ".join(f"0*{term.name}" for rank in ranks[heeded:] for term in rank.terms)  # they keep the step
    careless = replace(instance, objective=", ".join([*map(str, ranks[:heeded]), rest]))
    claim = shopsat.Result(status="optimal", schedule=shopsat.solve(careless, engine="lazy").schedule)
    verdict = shopsat.check(instance, claim)
    return replace(claim, value=verdict.value, values=verdict.values), values_of(verdict)


def both_checkers(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """The second checker accepts the certificate. With a worse schedule in its result, neither does."""
    with tempfile.TemporaryDirectory() as folder:
        shopsat.solve(instance, engine=random.choice(("lazy", "auto")), threads=1, certificate=folder, explain=False)
        shopsat.write(instance, path := Path(folder, "instance.json"))
        if complaint := second_checker.check(path, folder):
            yield f"the second checker rejects the certificate: {complaint}"
        if optimum is not None:
            claim, values = _best_in_the_first_ranks(instance, random)
            shopsat.write_result(claim, Path(folder, "result.json"))
            verdicts = bool(shopsat.check_certificate(instance, folder)), second_checker.check(path, folder) is None
            if verdicts != (values == optimum,) * 2:
                yield f"the checkers say {verdicts} of {said(values)}, but the optimum is {said(optimum)}"


def verified(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """The true claim is confirmed. A false "infeasible" is refuted, and so is an "optimal" that any rank belies."""
    result = shopsat.solve(instance, engine="lazy")
    route: Route = random.choice(("auto", "pysat"))
    integers = random.choice((None, None, *INTEGER_ENCODINGS))
    with tempfile.TemporaryDirectory() as folder:
        proof = random.choice((None, folder))  # with it, the route "auto" is the native one wherever that can be

        def verify(claim: shopsat.Result) -> shopsat.Verification:
            started = time.monotonic()
            found = shopsat.verify(
                instance, claim, route=route, integers=integers, proof=proof, threads=1, time_limit=PATIENCE
            )
            if found.verdict == "undecided" and time.monotonic() - started >= PATIENCE:
                raise Undecided
            return found

        if not (verification := verify(result)):
            yield f"by {verification.route}, a true claim is {verification.verdict}: {verification.explanation}"
        if optimum is None:
            return
        if shopsat.verify(instance, shopsat.Result(status="infeasible")).verdict != "refuted":
            yield "a false claim of infeasibility is not refuted"
        claim, values = _best_in_the_first_ranks(instance, random)
        if (verification := verify(claim)).verdict != ("confirmed" if values == optimum else "refuted"):
            yield f"by {verification.route}, {said(values)} is {verification.verdict}; the optimum is {said(optimum)}"
