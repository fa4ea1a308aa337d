"""A workbook to start from: a small plant, with an example of each sheet and column."""

from datetime import datetime

from shopsat.tables.sheet import Table


def _march(day: int, hour: int) -> datetime:
    return datetime(2027, 3, day, hour)


# fmt: off
TEMPLATE = [
    Table("orders", [
        ["order", "product", "quantity", "release", "due", "deadline", "weight", "after", "status", "customer"],
        ["A-101", "frame", 10, _march(8, 6), _march(8, 14), None, 1, None, "open", "north depot"],
        ["A-102", "door", 20, _march(8, 6), _march(8, 16), _march(10, 22), 2, None, "open", "north depot"],
        ["A-103", "cabinet", 10, _march(8, 8), _march(9, 10), None, 3, "A-101; A-102", "open", "south depot"],
        ["A-104", "shelf", 5, _march(8, 6), _march(8, 12), None, 1, None, "open", "stock"],
        ["A-100", "door", 8, _march(8, 6), _march(8, 9), None, 1, None, "done", "stock"],
    ]),
    Table("routings", [
        ["product", "step", "machine", "setup (min)", "time per piece (min)", "move time (min)", "max lag (min)",
         "operator", "tool", "family", "pausable", "fixed start"],
        ["frame", 10, "saw", 15, 6, 10, None, None, None, None, None, None],
        ["frame", 20, "mill / router", 20, 12, None, None, "setter", None, None, "yes", None],
        ["door", 10, "saw", 10, 3, 10, None, None, None, None, None, None],
        ["door", 20, "router", 20, 7, None, 240, "setter", "jig", None, "yes", None],
        ["door", 30, "paint", 0, 4, None, None, None, None, "white", None, None],
        ["cabinet", 10, "bench", 30, 25, None, None, None, "jig", None, "yes", None],
        ["cabinet", 20, "paint", 0, 9, None, None, None, None, "black", None, None],
        ["shelf", 10, "saw", 5, 4, None, None, None, None, None, None, _march(8, 6)],
        ["shelf", 20, "paint", 0, 6, None, None, None, None, "black", None, None],
    ]),
    Table("machines", [["machine", "count"], ["saw", 2], ["mill", 1], ["router", 1], ["paint", 1], ["bench", 1]]),
    Table("downtime", [["machine", "start", "end", "reason"], ["mill", _march(8, 10), _march(8, 13), "service"]]),
    Table("setups", [["from \\ to (min)", "white", "black"], ["white", 0, 15], ["black", 45, 0]]),
    Table("settings", [
        ["setting", "value"],
        ["origin", _march(8, 6)],
        ["shifts", "Mon-Fri 06:00-22:00"],
        ["objective", "tardiness"],
    ]),
    Table("help", [
        ["Replace the examples with your own rows, and delete the columns and sheets that you do not need."],
        ["Then run shopsat info on this file, to see how it is read, and shopsat solve, to plan it."],
        ["A due date may be missed at the cost of its weight. A deadline may not."],
        ["An order starts when those under its 'after' have ended. One that is done or cancelled is left out."],
        ["A step takes its setup, and the quantity times its time per piece. A slash parts alternative machines."],
        ["The next step starts no sooner than the move time after it, and no later than the max lag."],
        ["An operator or a tool serves one step at a time. A pausable step may rest during a break."],
        ["The setups are between the families of two steps that follow each other on a machine."],
    ]),
]
# fmt: on
