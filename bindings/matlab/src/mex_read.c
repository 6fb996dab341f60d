/* Reads the host's values. */
#include "shim.h"

#include <ctype.h>
#include <math.h>

/* MATLAB gives NULL for a field or a cell that was never set. */
static Value or_empty(Value value) { return value ? value : new_nothing(); }

int is_absent(Value value) { return !value || mxIsEmpty(value); }

int is_matrix(Value value) {
    if (!value || !(mxIsNumeric(value) || mxIsLogical(value)) || mxIsComplex(value)) return 0;
    /* Octave leaks the dimensions of a range, such as 1:3, if it gives them before its data. */
    (void)mxGetData(value);
    return mxGetNumberOfDimensions(value) == 2;
}

int is_numbers(Value value) { return is_matrix(value) && !mxIsSparse(value); }

int is_sparse(Value value) { return value && mxIsSparse(value); }

int is_list(Value value) { return value && mxIsCell(value); }

int is_bytes(Value value) { return value && mxIsUint8(value); }

size_t length_of(Value value) { return value ? (size_t)mxGetNumberOfElements(value) : 0; }

size_t rows_of(Value matrix) { return mxGetM(matrix); }

size_t columns_of(Value matrix) { return mxGetN(matrix); }

Value item_at(Value list, size_t index) { return or_empty(mxGetCell(list, (mwIndex)index)); }

const void *bytes_of(Value bytes) { return mxGetData(bytes); }

static double exactly(uint64_t value) {
    double rounded = (double)value;
    require(rounded < 0x1p64 && (uint64_t)rounded == value,
            "whole numbers must fit a double, and one is too large for that: subtract an offset");
    return rounded;
}

static double exactly_signed(int64_t value) {
    return value < 0 ? -exactly(0 - (uint64_t)value) : exactly((uint64_t)value);
}

double number_at(Value array, size_t index) {
    const void *data = mxGetData(array);
    switch (mxGetClassID(array)) {
    case mxDOUBLE_CLASS: return ((const double *)data)[index];
    case mxSINGLE_CLASS: return ((const float *)data)[index];
    case mxLOGICAL_CLASS: return ((const mxLogical *)data)[index];
    case mxINT8_CLASS: return ((const int8_t *)data)[index];
    case mxUINT8_CLASS: return ((const uint8_t *)data)[index];
    case mxINT16_CLASS: return ((const int16_t *)data)[index];
    case mxUINT16_CLASS: return ((const uint16_t *)data)[index];
    case mxINT32_CLASS: return ((const int32_t *)data)[index];
    case mxUINT32_CLASS: return ((const uint32_t *)data)[index];
    case mxINT64_CLASS: return exactly_signed(((const int64_t *)data)[index]);
    case mxUINT64_CLASS: return exactly(((const uint64_t *)data)[index]);
    default: return NAN;
    }
}

static const char *terminated(Value bytes, const char *name) {
    size_t length = length_of(bytes);
    char *text = memcpy(scratch(length + 1, 1), mxGetData(bytes), length);
    require(strlen(text) == length, "`%s` has a NUL character", name);
    return text;
}

size_t text_count(Value texts) { return is_list(texts) ? length_of(texts) : texts && mxIsChar(texts); }

const char *text_at(Value texts, size_t index, const char *name) {
    require(index < text_count(texts), "`%s` must be text", name);
    Value text = is_list(texts) ? item_at(texts, index) : texts;
    if (mxIsEmpty(text)) return "";
    require(mxIsChar(text) && mxGetM(text) == 1, "`%s` must be text", name);
    mxArray *bytes = recoded("unicode2native", mxDuplicateArray(text));
    const char *result = terminated(bytes, name);
    mxDestroyArray(bytes);
    return result;
}

const char *recipe_at(Value recipe, size_t index) {
    return index < length_of(recipe) ? text_at(recipe, index, "recipe") : NULL;
}

/* The path comes as UTF-8 bytes, since the hosts disagree on how characters are held. */
const char *path_of(Value path) {
    require(is_bytes(path), "the path is empty");
    return terminated(path, "path");
}

Matrix matrix_of(Value matrix, const char *name) {
    require(is_matrix(matrix), "`%s` must be a real matrix", name);
    Matrix result = {mxGetM(matrix), mxGetN(matrix), length_of(matrix), NULL, NULL, matrix};
    if (mxIsSparse(matrix) && result.rows > 0) {
        result.starts = mxGetJc(matrix);
        result.indices = mxGetIr(matrix);
        result.length = (size_t)result.starts[result.columns];
    }
    return result;
}

static int has_field(Value structs, const char *name) {
    return structs && mxIsStruct(structs) && mxGetFieldNumber(structs, name) >= 0;
}

Sort sort_of(Value object) {
    if (has_field(object, "byPosition")) return A_FILTRATION;
    if (has_field(object, "source")) return A_COMPLEX;
    return has_field(object, "kind") ? A_SUM : A_PRESENTATION;
}

size_t record_count(Value records) { return records && mxIsStruct(records) ? length_of(records) : 0; }

static Value field(Value structs, size_t index, const char *name) {
    int is_there = has_field(structs, name) && index < length_of(structs);
    return is_there ? or_empty(mxGetField(structs, (mwIndex)index, name)) : NULL;
}

Value member(Value records, size_t index, const char *name) {
    char spelt[LONGEST_NAME];
    return field(records, index, camel_case(spelt, name));
}

Value about(Value records, const char *name) { return member(records, 0, name); }

Value named_argument(Value arguments, const char *name) {
    char spelt[LONGEST_NAME];
    camel_case(spelt, name);
    spelt[0] = (char)toupper((unsigned char)spelt[0]);
    return field(arguments, 0, spelt);
}
