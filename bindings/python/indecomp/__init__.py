"""Splits a multiparameter persistence module into its indecomposable summands.

for summand in indecomp.decompose(indecomp.from_points(points, function="dtm"), degree=1):
    print(summand.kind, summand.generator_grades)
"""

from . import _library
from ._causes import InputWarning
from ._complex import Complex, read_complex
from ._decompose import decompose
from ._decomposition import Decomposition
from ._filtration import Filtration, from_distances, from_graph, from_image, from_points, read_filtration
from ._homomorphisms import hom, isomorphic, isomorphism
from ._presentation import Presentation, read
from ._summand import Summand

__all__ = [
    "Complex",
    "Decomposition",
    "Filtration",
    "InputWarning",
    "Presentation",
    "Summand",
    "decompose",
    "from_distances",
    "from_graph",
    "from_image",
    "from_points",
    "hom",
    "isomorphic",
    "isomorphism",
    "read",
    "read_complex",
    "read_filtration",
]
__version__: str = _library.get("version").decode()
