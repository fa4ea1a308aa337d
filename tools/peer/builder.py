"""CP-SAT's model, with the few forms that its parts share."""

from collections.abc import Sequence

from ortools.sat.python import cp_model

Expression = cp_model.LinearExpr | int
Literal = cp_model.LiteralT
Literals = list[Literal]
Cases = dict[int, cp_model.Domain]
"""Each value of a function of a time, with the times at which it has that value."""


class Builder(cp_model.CpModel):
    def interval_if(
        self, start: Expression, size: Expression, end: Expression, present: Literals
    ) -> cp_model.IntervalVar:
        """`present` has one literal, or none if the interval is certain."""
        if not present:
            return self.new_interval_var(start, size, end, "")
        (literal,) = present
        return self.new_optional_interval_var(start, size, end, literal, "")

    def by_time(self, cases: Cases, time: Expression, condition: Literals) -> Expression:
        """Under the condition, the time lies in some case, and this is the value there."""
        if len(cases) <= 1:
            value, times = next(iter(cases.items()), (0, cp_model.Domain.from_values([-1])))
            self.add_linear_expression_in_domain(time, times).only_enforce_if(condition)
            return value
        variable = self.new_int_var_from_domain(cp_model.Domain.from_values(sorted(cases)), "")
        literals = [self.new_bool_var("") for _ in cases]
        self.add_exactly_one(literals)
        for literal, (value, times) in zip(literals, cases.items(), strict=True):
            self.add(variable == value).only_enforce_if(literal)
            self.add_linear_expression_in_domain(time, times).only_enforce_if([literal, *condition])
        return variable

    def by_condition(self, options: Sequence[tuple[Literals, Expression]], least: int, most: int) -> Expression:
        """The value whose condition holds. Where none does, it does not matter."""
        constants = [value for _, value in options if isinstance(value, int)]
        is_plain = len(constants) == len(options)
        if len(options) == 1 or (is_plain and len(set(constants)) == 1):
            return options[0][1]
        domain = cp_model.Domain.from_values(constants) if is_plain else cp_model.Domain(least, most)
        variable = self.new_int_var_from_domain(domain, "")
        for condition, value in options:
            self.add(variable == value).only_enforce_if(condition)
        return variable
