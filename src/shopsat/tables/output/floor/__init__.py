"""The sheets that are handed out: the orders, the load, and a work list for each machine and each person.

A result that does not know its instance has no load, causes or setups. It gives what its rows hold.
"""

from shopsat.analysis.accounts import Accounts
from shopsat.analysis.load import load_of
from shopsat.analysis.timetable import Timetable
from shopsat.model.checker.verdict import coverage
from shopsat.model.result import Result
from shopsat.support.collector import without_collections
from shopsat.tables.output.floor.load_sheet import load_sheet
from shopsat.tables.output.floor.orders import orders
from shopsat.tables.output.floor.work_lists import work_lists
from shopsat.tables.sheet import Table


@without_collections()
def floor_tables(result: Result) -> list[Table]:
    instance = result._instance.value if result._instance else None
    instance = instance and (instance.provenance.unpromised or instance)
    if instance is None or any(coverage(instance, result.schedule)):
        return [orders(result, None), *work_lists(result, None)]
    accounts = Accounts(Timetable(instance, result.schedule), result)
    load = load_sheet(load_of(accounts.timetable), instance.clock)
    return [orders(result, accounts), load, *work_lists(result, accounts)]
