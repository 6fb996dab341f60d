"""The functions of indecomp.h that the package calls, without their prefix."""

import ctypes
from ctypes import c_char_p, c_double, c_int32, c_size_t, c_uint32, c_uint64, c_void_p
from typing import Any

import numpy as np

ABI_VERSION = 1


class Array:
    """An argument that is None, or a contiguous array of exactly one type."""

    def __init__(self, dtype: str) -> None:
        self.dtype = np.dtype(dtype)

    def from_param(self, array: Any) -> c_void_p:
        if array is None:
            return c_void_p()
        if array.dtype != self.dtype or not (array.flags.c_contiguous and array.flags.aligned):
            raise TypeError(f"expected a contiguous array of {self.dtype}")
        return c_void_p(array.ctypes.data)


ProgressCallback = ctypes.CFUNCTYPE(c_int32, c_void_p, c_char_p, c_uint64, c_uint64)

F64, I32, I64, U32, U64 = map(Array, ("float64", "int32", "int64", "uint32", "uint64"))
HANDLE = OPTIONS = c_void_p
RESULT = ctypes.POINTER(c_void_p)
SIZE = c_size_t
SIZE_OUT = ctypes.POINTER(c_size_t)
COLUMNS_IN = (U64, SIZE, U32, I64)
COLUMNS_OUT = (U64, U32, I64)
PLANE = (U32, F64, F64)

# These return a status, and take an error after the arguments listed.
FALLIBLE: dict[str, tuple[Any, ...]] = {
    "options_new": (RESULT,),
    "options_set": (HANDLE, c_char_p, c_double),
    "options_set_text": (HANDLE, c_char_p, c_char_p),
    "options_set_progress": (HANDLE, ProgressCallback, c_void_p),
    "options_set_cancel_token": (HANDLE, HANDLE),
    "cancel_token_new": (RESULT,),
    "presentation_new": (SIZE, c_uint32, RESULT),
    "presentation_new_over": (SIZE, c_uint32, RESULT),
    "presentation_add_generators": (HANDLE, SIZE, F64),
    "presentation_add_relations": (HANDLE, SIZE, F64, *COLUMNS_IN),
    "presentation_read_buffer": (c_char_p, SIZE, OPTIONS, RESULT),
    "presentation_minimise": (HANDLE, OPTIONS, RESULT),
    "presentation_coarsen": (HANDLE, U64, F64, OPTIONS, RESULT),
    "presentation_set_label": (HANDLE, SIZE, c_char_p, c_int32),
    "presentation_write_scc": (HANDLE, c_char_p, OPTIONS),
    "presentation_export": (HANDLE, F64, F64, *COLUMNS_OUT),
    "presentation_cycles": (HANDLE, SIZE_OUT, *COLUMNS_OUT),
    "presentation_resolve": (HANDLE, OPTIONS, RESULT),
    "presentation_dimensions": (HANDLE, SIZE, F64, OPTIONS, U32),
    "presentation_dimensions_on_grid": (HANDLE, U64, F64, OPTIONS, U32),
    "complex_new": (SIZE, c_uint32, RESULT),
    "complex_new_over": (SIZE, c_uint32, RESULT),
    "complex_add_simplices": (HANDLE, SIZE, SIZE, U32, U64, SIZE, F64),
    "complex_add_cells": (HANDLE, SIZE, SIZE, U64, SIZE, F64, *COLUMNS_IN),
    "complex_read_buffer": (c_char_p, SIZE, OPTIONS, RESULT),
    "complex_homology": (HANDLE, SIZE, OPTIONS, RESULT),
    "filtration_from_points": (SIZE, SIZE, F64, SIZE, F64, OPTIONS, RESULT),
    "filtration_from_distances": (SIZE, SIZE, F64, SIZE, F64, OPTIONS, RESULT),
    "filtration_from_image": (SIZE, U64, SIZE, F64, OPTIONS, RESULT),
    "filtration_from_graph": (SIZE, SIZE, F64, SIZE, U32, SIZE, F64, OPTIONS, RESULT),
    "filtration_read_buffer": (c_char_p, SIZE, OPTIONS, RESULT),
    "filtration_homology": (HANDLE, SIZE, OPTIONS, RESULT),
    "decompose": (HANDLE, OPTIONS, RESULT),
    "decomposition_export": (HANDLE, I32, U64, U64, F64, F64, *COLUMNS_OUT),
    "decomposition_import": (
        *(SIZE, c_uint32, c_int32, SIZE, U64, U64),
        *(SIZE, F64, SIZE, F64, *COLUMNS_IN, OPTIONS, RESULT),
    ),
    "decomposition_set_label": (HANDLE, SIZE, c_char_p, c_int32),
    "decomposition_basis": (HANDLE, c_int32, SIZE_OUT, *COLUMNS_OUT),
    "decomposition_write_sccsum": (HANDLE, c_char_p, OPTIONS),
    "decomposition_write_json": (HANDLE, c_char_p, OPTIONS),
    "decomposition_write_html": (HANDLE, c_char_p, SIZE, U64, *PLANE, HANDLE, c_char_p, OPTIONS),
    "decomposition_set_basis": (HANDLE, c_int32, *COLUMNS_IN),
    "decomposition_set_cells": (HANDLE, SIZE, SIZE, U32),
    "decomposition_range": (HANDLE, F64),
    "decomposition_prominence": (HANDLE, F64, OPTIONS, F64),
    "decomposition_picture": (HANDLE, SIZE, U64, *PLANE, OPTIONS, RESULT),
    "presentation_picture": (HANDLE, *PLANE, OPTIONS, RESULT),
    "picture_write_svg": (HANDLE, c_char_p, OPTIONS),
    "decomposition_resolve": (HANDLE, OPTIONS, RESULT),
    "decomposition_blockcode": (HANDLE, SIZE, F64, OPTIONS, U32),
    "decomposition_blockcode_on_grid": (HANDLE, U64, F64, OPTIONS, U32),
    "decomposition_barcode": (HANDLE, F64, F64, OPTIONS, SIZE_OUT, F64, F64, U64),
    "decomposition_is_block_decomposable": (HANDLE, F64, I32),
    "decomposition_presentation": (HANDLE, RESULT),
    "decomposition_group": (HANDLE, OPTIONS, SIZE_OUT, U64, U64),
    "hom": (HANDLE, HANDLE, OPTIONS, RESULT),
    "isomorphism": (HANDLE, HANDLE, OPTIONS, RESULT),
    "homomorphisms_export": (HANDLE, SIZE_OUT, U64, U32, U32, I64),
    "block_presentation": (HANDLE, RESULT),
    "block_upper_corners": (HANDLE, SIZE_OUT, F64),
    "resolution_export": (HANDLE, SIZE, U64, F64, *COLUMNS_OUT),
}

_MODULES = ("presentation", "decomposition")
WARNED = ("complex", "filtration", *_MODULES)
_FREED = ("error", "options", "cancel_token", "resolution", "homomorphisms", "picture", *WARNED)
_SIZES = ("parameters", "generator_count", "relation_count", "entry_count")

# The result, then the arguments.
INFALLIBLE: dict[str, tuple[Any, ...]] = {
    **{f"{kind}_free": (None, HANDLE) for kind in _FREED},
    **{f"{kind}_{size}": (SIZE, HANDLE) for kind in _MODULES for size in _SIZES},
    **{f"{kind}_label": (c_char_p, HANDLE, SIZE, I32) for kind in _MODULES},
    **{f"{kind}_cells": (ctypes.POINTER(c_uint32), HANDLE, SIZE_OUT, SIZE_OUT) for kind in _MODULES},
    **{
        f"{kind}_{size}": (c_uint32, HANDLE) for kind in ("complex", *_MODULES) for size in ("prime", "field")
    },
    **{f"{kind}_warning": (c_char_p, HANDLE, SIZE, ctypes.POINTER(c_int32)) for kind in WARNED},
    "version": (c_char_p,),
    "error_message": (c_char_p, HANDLE),
    "error_cause": (c_int32, HANDLE),
    "cancel_token_cancel": (None, HANDLE),
    "complex_parameters": (SIZE, HANDLE),
    "complex_dimension_count": (SIZE, HANDLE),
    "complex_cell_count": (SIZE, HANDLE, SIZE),
    "complex_simplices": (ctypes.POINTER(c_uint32), HANDLE, SIZE),
    "filtration_parameters": (SIZE, HANDLE),
    "decomposition_block_count": (SIZE, HANDLE),
    "decomposition_is_total": (c_int32, HANDLE),
    "decomposition_is_interval_decomposable": (c_int32, HANDLE),
    "decomposition_block": (HANDLE, HANDLE, SIZE),
    "homomorphisms_count": (c_uint64, HANDLE),
    "picture_text": (c_char_p, HANDLE, c_int32, SIZE),
    "picture_limits": (ctypes.POINTER(c_double), HANDLE),
    "picture_items": (ctypes.POINTER(c_double), HANDLE, SIZE, SIZE, I32, F64, SIZE_OUT),
    "block_is_rectangle": (c_int32, HANDLE),
    "resolution_block_count": (SIZE, HANDLE),
    "resolution_degree_count": (SIZE, HANDLE),
    "resolution_rank": (SIZE, HANDLE, SIZE),
    "resolution_entry_count": (SIZE, HANDLE, SIZE),
}
