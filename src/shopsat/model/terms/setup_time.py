"""The sum of all setups that are done. It depends on the sequences alone, so no completion bounds it."""

from collections.abc import Sequence

from shopsat.model.resource import NO_FAMILY
from shopsat.model.schedule import Schedule
from shopsat.model.shop_data import ShopData
from shopsat.model.term import Measures, Some, Term


class SetupTime(Term):
    label = "setup time"
    regular = True

    def value(self, shop: ShopData, schedule: Schedule, ends: Sequence[int]) -> int:
        total, latest = 0, dict[int, int]()  # by machine: its latest work
        for op in sorted(range(len(ends)), key=schedule.start.__getitem__):
            if shop.choices.duration[choice := schedule.choice[op]]:
                machine = shop.choices.machine[choice]
                if (before := latest.get(machine)) is None:
                    total += shop.setup(machine, NO_FAMILY, shop.family[op])
                elif schedule.start[before] < schedule.start[op]:  # else the two are of one batch
                    total += shop.setup(machine, shop.family[before], shop.family[op])
                latest[machine] = op
        return total

    def costs(self, formula: Measures[Some], lowest: int) -> tuple[Some, list[int]]:
        return formula.setup_totals(), [1] * len(formula.shop.machines)


TERM = SetupTime()
