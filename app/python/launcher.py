#!python
"""The command `snug`. It hands the process over to the program, and does not import the package."""

import os
import sys
from importlib.util import find_spec

package = find_spec("snugpack")
for folder in (package and package.submodule_search_locations) or ():
    program = os.path.join(folder, "bin", "snug")
    if os.path.exists(program):
        os.execv(program, sys.argv)
print("snug: the package snugpack has lost its program; install it again", file=sys.stderr)
sys.exit(2)
