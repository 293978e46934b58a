"""calcdoc compiles plain Python design scripts into a calculation book.

These names, and those of `calcdoc.units`, are what a design script uses.
"""

from calcdoc.version import __version__

TYPE_CHECKING = False  # as in `typing`, which is slow to import
if TYPE_CHECKING:
    from calcdoc.library.checks import check, choose
    from calcdoc.library.clauses import calc
    from calcdoc.library.csv_tables import read_table
    from calcdoc.library.expectations import expect
    from calcdoc.library.figures import figure
    from calcdoc.library.members.profiles import along
    from calcdoc.library.members.station import check_along, table_along
    from calcdoc.library.members.tabulate import tabulate
    from calcdoc.library.provisions import either, provision
    from calcdoc.library.tables import table
    from calcdoc.library.trials import lightest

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
    "check_along": "members.station",
    "table_along": "members.station",
    "along": "members.profiles",
    "either": "provisions",
    "provision": "provisions",
    "tabulate": "members.tabulate",
    "table": "tables",
    "lightest": "trials",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'calcdoc' has no attribute '{name}'")
        module = __import__(f"calcdoc.library.{_HOMES[name]}", fromlist=[name])
        globals()[name] = getattr(module, name)
        return globals()[name]

    def __dir__():
        return sorted({*globals(), *__all__})
