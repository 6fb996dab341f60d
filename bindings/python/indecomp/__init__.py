"""Splits a multiparameter persistence module into its indecomposable summands.

for summand in indecomp.decompose(indecomp.read("module.scc")):
    print(summand.kind, summand.generator_grades)
"""

from . import _library
from ._complex import Complex, read_complex
from ._decompose import decompose
from ._decomposition import Decomposition
from ._presentation import Presentation, read
from ._summand import Summand

__all__ = ["Complex", "Decomposition", "Presentation", "Summand", "decompose", "read", "read_complex"]
__version__: str = _library.get("version").decode()
