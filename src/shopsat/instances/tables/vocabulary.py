"""The words that head each column. They are compared as `sheet.plain` gives them, and the first that is found wins."""

from shopsat.instances.tables.sheet import Vocabulary


def _words(text: str) -> list[str]:
    return text.split()


def _labels(text: str) -> list[str]:
    """Each word alone, and as in "job name" or "job no"."""
    return [word + tail for word in text.split() for tail in ("", "name", "id", "no", "nr", "number", "code")]


_MACHINE = _labels(
    "machine resource workcenter workcentre workstation station equipment maschine arbeitsplatz ressource maquina "
    "macchina maszyna machines mach line tool"
)

OPERATIONS: Vocabulary = {
    "job": _labels(
        "job workorder productionorder auftrag trabajo commande ordre zlecenie order wo lot batch part product item "
        "project jobs task"
    ),
    "machine": _MACHINE,
    "duration": _words(
        "duration processingtime processtime proctime runtime operationtime machiningtime cycletime worktime dauer "
        "bearbeitungszeit duree duracion durata czas dur durations time zeit temps tiempo processing length minutes "
        "mins hours hrs seconds days pt p"
    ),
    "step": _labels("step sequence seq schritt etape paso position pos operation op arbeitsgang stage order task"),
    "release": _words(
        "release releasetime releasedate earlieststart earliest ready readytime available availablefrom arrival "
        "arrivaltime notbefore freigabe"
    ),
    "deadline": _words("deadline latestend latestfinish finishby due duedate duetime dueby frist termin"),
    "family": _words("family setupfamily productfamily setupgroup setuptype setupclass familie famille familia"),
    "min_lag": _words("minlag minimumlag lagmin mintimelag minimumtimelag minwait minimumwait waitmin mindelay lag"),
    "max_lag": _words("maxlag maximumlag lagmax maxtimelag maximumtimelag maxwait maximumwait waitmax maxdelay"),
}
OPERATIONS_REQUIRED = ("job", "machine", "duration")

SETUPS: Vocabulary = {
    "from": _words("from fromfamily familyfrom fromjob fromproduct previous before predecessor von de"),
    "to": _words("to tofamily familyto tojob toproduct next after successor nach vers"),
    "time": _words("time setuptime setup changeovertime changeover duration rustzeit zeit dauer minutes mins hours"),
    "machine": _MACHINE,
}
SETUPS_REQUIRED = ("to", "time")

SCHEDULE: Vocabulary = {
    "job": ["job"],
    "operation": ["operation"],
    "start": ["start"],
    "job_name": ["jobname"],
    "machine": ["machine"],
    "end": ["end"],
    "operator": ["operator"],
}
SCHEDULE_REQUIRED = ("job", "operation", "start")
