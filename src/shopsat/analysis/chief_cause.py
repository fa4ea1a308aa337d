"""The one cause that best explains when a job ends.

Nights and weekends fill much of any long wait, but a job that waits for a machine is not late because of the nights.
So first ask when it would end with the shop to itself. If that leaves most of its lateness, the cause lies with the job
and the calendar. Otherwise it is the longest wait that the plan makes.
"""

from shopsat.analysis.accounts import Account, Accounts
from shopsat.analysis.share import Cause, Share, pooled
from shopsat.model.instance import Job
from shopsat.support.numbers import Exact, exact

_HOURS = (Cause.RESTING, Cause.BREAK, Cause.UNATTENDED, Cause.OFF_SHIFT)
_ITS_OWN = (Cause.WORKING, *_HOURS, Cause.MATERIAL, Cause.LAG, Cause.TRAVEL)


def due_of(job: Job) -> Exact | None:
    """Its due date, or else its deadline."""
    due = job.deadline if job.due is None else job.due
    return None if due is None else exact(due)


def chief_cause(accounts: Accounts, account: Account) -> Share | None:
    """Of its lateness. For a job that is not late it is the longest wait, if it has any."""
    if not account.shares:
        return None
    first = account.shares[0].step
    due, shares = due_of(first.run.job), pooled(account.shares)
    imposed = [share for share in shares if share.cause not in _ITS_OWN]
    own = [share for share in shares if share.cause in _ITS_OWN]
    if due is None or account.completion <= due:
        waits = [share for share in own if share.cause != Cause.WORKING]
        return _longest(imposed + [share for share in waits if share.cause not in _HOURS] or waits)
    alone = _completion_alone(accounts, first.job, account.since)
    if imposed and account.completion - alone >= alone - due:
        return _longest(imposed)
    work = sum(share.time for share in own if share.cause == Cause.WORKING)
    own = [share for share in own if share.cause != Cause.WORKING] + [Share(Cause.OWN_WORK, work, first)]
    return _longest([*own, Share(Cause.OVERDUE, account.since - due, first)])


def _longest(shares: list[Share]) -> Share | None:
    return max(shares, key=lambda share: share.time, default=None)


def _completion_alone(accounts: Accounts, job: int, since: Exact) -> Exact:
    """On the same machines and with the same people, if none of them were down or ill, and if its parts were there."""
    runs = sorted(accounts.timetable.runs[job], key=lambda run: (run.start, run.end))
    before, ready = None, max(since, exact(runs[0].job.release))
    for run in runs:
        ready = max(accounts.usual_transfers.ready(before, run) if before else ready, exact(run.operation.release))
        calendar = accounts.usual_calendars.of(run)
        start = calendar.first_fit(run, ready) if run.duration else ready
        before = run._replace(start=start, end=(end := calendar.working.done(start, run.duration)))
    return end
