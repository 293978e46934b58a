"""The book as plain frozen data. Scripts fill it; outputs read nothing else.

Mathematics is held as standard LaTeX. Every other string is the user's text, not yet escaped.
"""

from calcdoc.model.blocks import *
from calcdoc.model.book import *
from calcdoc.model.control import *
from calcdoc.model.summary import *
from calcdoc.model.text import *
