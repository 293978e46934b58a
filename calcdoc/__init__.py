"""calcdoc compiles plain Python design scripts into a calculation book.

These names, and those of `calcdoc.units`, are what a design script uses.
"""

from calcdoc.version import __version__

TYPE_CHECKING = False  # as in `typing`, which is slow to import
if TYPE_CHECKING:
    from calcdoc.script.checks import check, choose
    from calcdoc.script.clauses import calc
    from calcdoc.script.csv_tables import read_table
    from calcdoc.script.expectations import expect
    from calcdoc.script.figures import figure
    from calcdoc.script.profile_working import check_along, table_along
    from calcdoc.script.profiles import along
    from calcdoc.script.provisions import either, provision
    from calcdoc.script.stations import tabulate
    from calcdoc.script.tables import table
    from calcdoc.script.trials import lightest

__all__ = [
    "__version__",
    "along",
    "calc",
    "check",
    "check_along",
    "choose",
    "either",
    "expect",
    "figure",
    "lightest",
    "provision",
    "read_table",
    "table",
    "table_along",
    "tabulate",
]

# Each is imported when it is first asked for, so that the command line starts quickly.
_HOMES = {
    "check": "checks",
    "choose": "checks",
    "calc": "clauses",
    "read_table": "csv_tables",
    "expect": "expectations",
    "figure": "figures",
    "check_along": "profile_working",
    "table_along": "profile_working",
    "along": "profiles",
    "either": "provisions",
    "provision": "provisions",
    "tabulate": "stations",
    "table": "tables",
    "lightest": "trials",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'calcdoc' has no attribute '{name}'")
        module = __import__(f"calcdoc.script.{_HOMES[name]}", fromlist=[name])
        globals()[name] = getattr(module, name)
        return globals()[name]

    def __dir__():
        return sorted({*globals(), *__all__})
