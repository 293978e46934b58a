"""Public names for a package of clauses and drawings, such as `calcdoc.bridge`."""

from calcdoc.drawing.drawings import plotting as plotting
from calcdoc.files.shipped import DATA as DATA
from calcdoc.interpreter.code import code_in_force as code_in_force
from calcdoc.library.members.profiles import Profile as Profile
from calcdoc.library.members.profiles import worst as worst
from calcdoc.project.inputs import AUTO as AUTO
from calcdoc.units.display import book_unit as book_unit
from calcdoc.units.display import unit_system as unit_system
from calcdoc.units.parse import parse_quantity as parse_quantity
from calcdoc.units.quantity import Unit as Unit
