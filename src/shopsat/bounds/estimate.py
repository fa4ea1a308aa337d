"""A lower bound and a first schedule: where every engine starts."""

from shopsat._native import first_schedule, lower_bound

__all__ = ["first_schedule", "lower_bound"]
