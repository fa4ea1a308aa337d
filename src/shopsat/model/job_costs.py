"""What the terms share that give each job a cost, by how far past some origin it completes."""

from abc import abstractmethod
from collections.abc import Sequence

from shopsat.model.arc import END
from shopsat.model.schedule import Schedule
from shopsat.model.shop_data import ShopData
from shopsat.model.term import Measures, Some, Term


class JobCosts(Term):
    regular = True

    @abstractmethod
    def origins(self, shop: ShopData) -> list[int]:
        """By job."""

    @abstractmethod
    def combined(self, shop: ShopData, lateness: list[int]) -> int:
        """The value, given how far past its origin each job completes."""

    def of_completions(self, shop: ShopData, completions: Sequence[int]) -> int:
        pairs = zip(completions, self.origins(shop), strict=True)
        return self.combined(shop, [max(end - origin, 0) for end, origin in pairs])

    def value(self, shop: ShopData, schedule: Schedule, ends: Sequence[int]) -> int:
        return self.of_completions(shop, [max(ends[job.start : job.stop]) for job in shop.jobs])

    def worst(self, shop: ShopData) -> int:
        """No schedule within the horizon has more. The term is regular, so the latest schedule is the worst."""
        return self.of_completions(shop, shop.deadline)


class GreatestCost(JobCosts):
    kept_by_windows = True

    def combined(self, shop: ShopData, lateness: list[int]) -> int:
        return max(lateness)

    def latest_completions(self, shop: ShopData, earliest: Sequence[int], limit: int) -> list[int]:
        """However early the jobs are, the value is not below 0."""
        return [origin + limit if limit >= 0 else -1 for origin in self.origins(shop)]

    def costs(self, formula: Measures[Some], lowest: int) -> tuple[Some, list[int]]:
        shop, origins = formula.shop, self.origins(formula.shop)
        ops = [op for job in shop.jobs for op in shop.finals(job)]
        return formula.greatest(formula.at(ops, END) - [origins[shop.job_of[op]] for op in ops], lowest), [1]


class SumOfCosts(JobCosts):
    """Each tick costs the job's weight."""

    weighted = True

    def combined(self, shop: ShopData, lateness: list[int]) -> int:
        return sum(weight * late for weight, late in zip(shop.weight, lateness, strict=True))

    def latest_completions(self, shop: ShopData, earliest: Sequence[int], limit: int) -> list[int]:
        """One job may use up all that the others leave."""
        spare = limit - self.of_completions(shop, earliest)
        return [
            max(end, origin) + spare // weight if weight else shop.horizon
            for end, origin, weight in zip(earliest, self.origins(shop), shop.weight, strict=True)
        ]

    def costs(self, formula: Measures[Some], lowest: int) -> tuple[Some, list[int]]:
        return formula.clipped(formula.completions() - self.origins(formula.shop), 0), formula.shop.weight
