"""A shop as a CP-SAT model."""

from ortools.sat.python import cp_model

from shopsat.model.feature import features
from shopsat.model.rows import choices_in
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop
from shopsat.model.stated_features import require_support
from tools.peer.builder import Builder
from tools.peer.jobs import add_jobs
from tools.peer.objective import add_objective
from tools.peer.operations import Operations
from tools.peer.pools import add_pools
from tools.peer.sequences import Sequences

_SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION RELEASES DEADLINES MIN_LAGS MAX_LAGS SETUPS OPERATORS CHOICES ASSEMBLY POOLS "
    "BREAKS NOW FIXED_STARTS STEP SKILLS ABSENCES PARTIAL_ABSENCES OPERATION_RELEASES TRAVEL OVERLAP BLOCKING BATCHES "
    "MAKESPAN FLOW_TIME TARDINESS LATE_JOBS MAX_TARDINESS SETUP_TIME EARLINESS LEAD_TIME CHANGES WEIGHTS SUMS RANKS"
)


class PeerModel:
    def __init__(self, shop: Shop, with_pairs: bool) -> None:
        require_support("the peer", _SUPPORTS, shop.features)
        self.shop, self.model = shop, Builder()
        self._ops = Operations(self.model, shop)
        if shop.hopeless:
            self.model.add_bool_or([])
        add_jobs(self._ops)
        sequences = Sequences(self._ops, with_pairs)
        add_pools(self._ops)
        add_objective(self._ops, sequences.setups)

    def schedule(self, solver: cp_model.CpSolver) -> Schedule:
        shop, ops = self.shop, self._ops
        rows = [row for row, taken in enumerate(ops.taken) if all(map(solver.boolean_value, taken))]
        choice = choices_in(shop, [shop.machine_of(row).name for row in rows], ops.crews.named(solver))
        return Schedule([solver.value(start) for start in ops.start], choice)

    def hint(self, schedule: Schedule) -> None:
        """Completed by solving a copy with the schedule fixed: CP-SAT makes little of a partial hint."""
        fixed, ops = self.model.clone(), self._ops
        for start, time in zip(ops.start, schedule.start, strict=True):
            fixed.add(start == time)
        fixed.add_bool_and([literal for row in schedule.choice[: len(ops.start)] for literal in ops.taken[row]])
        fixed.add_bool_and(list(ops.crews.taken_in(list(schedule.choice))))
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        if solver.solve(fixed) != cp_model.OPTIMAL:
            raise ValueError("the hint is no schedule of the peer's model")
        for index, value in enumerate(solver.response_proto.solution):
            self.model.add_hint(self.model.get_int_var_from_proto_index(index), value)
