"""An exact rectangle packer: it finds a packing, or proves that there is none.

>>> import snugpack
>>> snugpack.solve([(18, 18), (15, 15)], box=(33, 18)).status
'feasible'
"""

from snugpack._commands import count, estimate, maximize, minimize, packings, solve, verify
from snugpack._errors import InputError, SnugWarning
from snugpack._instance import BlockedArea, Box, Instance, Piece
from snugpack._lengths import Exact, Length
from snugpack._native import VERSION
from snugpack._reading import Pieces, read
from snugpack._results import (
    Cut,
    Estimate,
    PieceCount,
    Placement,
    Progress,
    Range,
    Result,
    Stats,
    Status,
    Verification,
)
from snugpack._waiting import Packings

__version__: str = VERSION
del VERSION

__all__ = [
    "BlockedArea",
    "Box",
    "Cut",
    "Estimate",
    "Exact",
    "InputError",
    "Instance",
    "Length",
    "Packings",
    "Piece",
    "PieceCount",
    "Pieces",
    "Placement",
    "Progress",
    "Range",
    "Result",
    "SnugWarning",
    "Stats",
    "Status",
    "Verification",
    "count",
    "estimate",
    "maximize",
    "minimize",
    "packings",
    "read",
    "solve",
    "verify",
]
