import sys

from calcdoc.cli.main import run

sys.exit(run())
