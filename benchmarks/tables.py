"""A script that reads a long table from a CSV file, and prints it."""

from pathlib import Path

_SCRIPT = 'from calcdoc import read_table, table\n\ntable(read_table("forces.csv"), "Forces")\n'


def write_table(folder: Path, rows: int) -> Path:
    lines = (
        f"B{n},{n / 8},{(n * 37) % 9001 / 10},{(n * 91) % 7001 / 10},{n % 97 / 100}"
        for n in range(1, rows + 1)
    )
    folder.mkdir()
    (folder / "forces.csv").write_text("\n".join(["Member,x (m),V (kN),M (kN*m),u", *lines]))
    (folder / "forces.py").write_text(_SCRIPT)
    (folder / "calcdoc.toml").write_text('[[chapter]]\nscript = "forces.py"\n')
    return folder
