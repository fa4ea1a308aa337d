"""The number of operations that are not where an earlier plan had them."""

from collections.abc import Sequence

from shopsat.model.schedule import Schedule
from shopsat.model.shop_data import ANY_CHOICE, ShopData
from shopsat.model.term import Measures, Some, Term


class Changes(Term):
    label = "number of changes"
    phrase = "the changes"
    regular = timed = False
    planned = True

    def value(self, shop: ShopData, schedule: Schedule, ends: Sequence[int]) -> int:
        return sum(
            slot.choice not in (ANY_CHOICE, schedule.choice[op])
            or not slot.earliest <= schedule.start[op] <= slot.latest
            for op, slot in shop.planned.items()
        )

    def waits_until(self, shop: ShopData) -> int:
        return max((slot.latest for slot in shop.planned.values()), default=0)

    def costs(self, formula: Measures[Some], lowest: int) -> tuple[Some, list[int]]:
        return formula.moves(), [1] * len(formula.shop.planned)


TERM = Changes()
