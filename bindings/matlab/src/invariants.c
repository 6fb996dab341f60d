/* Invariants of a presentation, or of each summand in a struct array. */
#include "gateway.h"

/* Gives {grades, maps}: cell arrays with a row for each block and a column for each degree. */
mxArray *resolve(const mxArray *subject) {
    size_t parameters;
    if (is_summands(subject)) {
        load_sum(subject, 2);
        parameters = indecomp_decomposition_parameters(live.sum);
        CHECKED(indecomp_decomposition_resolve, live.sum, live.options, &live.resolution);
    } else {
        load_module(subject);
        parameters = indecomp_presentation_parameters(live.module);
        CHECKED(indecomp_presentation_resolve, live.module, live.options, &live.resolution);
    }
    size_t blocks = indecomp_resolution_block_count(live.resolution);
    size_t degrees = indecomp_resolution_degree_count(live.resolution);
    mxArray *grades = mxCreateCellMatrix(blocks, degrees),
            *maps = mxCreateCellMatrix(blocks, degrees ? degrees - 1 : 0);
    const uint64_t *below = NULL;
    for (size_t j = 0; j < degrees; j++) {
        size_t rank = indecomp_resolution_rank(live.resolution, j);
        uint64_t *starts = scratch(blocks + 1, sizeof(uint64_t));
        double *values = new_grades(rank, parameters).values;
        Columns map = new_columns(rank, indecomp_resolution_entry_count(live.resolution, j));
        CHECKED(indecomp_resolution_export, live.resolution, j, starts, values, map.offsets, map.indices,
                map.coefficients);
        for (size_t b = 0; b < blocks; b++) {
            size_t count = starts[b + 1] - starts[b];
            mxSetCell(grades, j * blocks + b,
                      grade_matrix(values + starts[b] * parameters, count, parameters));
            if (below)
                mxSetCell(maps, (j - 1) * blocks + b,
                          sparse_matrix(map, below[b + 1] - below[b], starts[b], count));
        }
        below = starts;
    }
    mxArray *both = mxCreateCellMatrix(1, 2);
    mxSetCell(both, 0, grades);
    mxSetCell(both, 1, maps);
    return both;
}

static Points read_points(size_t parameters) {
    const mxArray *at = field(live.settings, 0, "At");
    if (mxIsCell(at)) return read_grid(at, parameters);
    Grades points = new_grades(grade_count(at, parameters, "the points"), parameters);
    append_grades(&points, at);
    return (Points){(double)points.count, NULL, points.values};
}

/* A column for the dimensions, which come in the library's order. */
static mxArray *new_dimensions(double count) {
    if (count > (double)(SIZE_MAX / 16)) out_of_memory();
    mxArray *result = mxCreateNumericMatrix((mwSize)count, 1, mxUINT32_CLASS, mxREAL);
    if (count > 0 && !mxGetData(result)) out_of_memory();
    return result;
}

mxArray *dimensions(const mxArray *subject) {
    load_module(subject);
    Points at = read_points(indecomp_presentation_parameters(live.module));
    mxArray *result = new_dimensions(at.count);
    uint32_t *out = mxGetData(result);
    if (at.lengths) {
        CHECKED(indecomp_presentation_dimensions_on_grid, live.module, at.lengths, at.values, live.options,
                out);
    } else {
        CHECKED(indecomp_presentation_dimensions, live.module, (size_t)at.count, at.values, live.options,
                out);
    }
    return result;
}

mxArray *blockcode(const mxArray *subject) {
    const mxArray *where = field(live.settings, 0, "At");
    load_sum(subject, mxIsCell(where) ? (size_t)mxGetNumberOfElements(where) : mxGetN(where));
    Points at = read_points(indecomp_decomposition_parameters(live.sum));
    mxArray *result = new_dimensions(at.count * (double)indecomp_decomposition_block_count(live.sum));
    if (at.lengths) {
        CHECKED(indecomp_decomposition_blockcode_on_grid, live.sum, at.lengths, at.values, live.options,
                mxGetData(result));
    } else {
        CHECKED(indecomp_decomposition_blockcode, live.sum, (size_t)at.count, at.values, live.options,
                mxGetData(result));
    }
    return result;
}

mxArray *barcode(const mxArray *subject) {
    load_sum(subject, setting("Base") ? (size_t)mxGetNumberOfElements(setting("Base")) : 1);
    size_t parameters = indecomp_decomposition_parameters(live.sum);
    size_t room = indecomp_decomposition_generator_count(live.sum), count;
    double *ends = scratch(2 * room, sizeof(double));
    uint64_t *owners = scratch(room, sizeof(uint64_t));
    const double *base = read_vector(setting("Base"), parameters, "base");
    const double *direction = read_vector(setting("Direction"), parameters, "direction");
    CHECKED(indecomp_decomposition_barcode, live.sum, base, direction, live.options, &count, ends,
            ends + room, owners);
    mxArray *bars = mxCreateDoubleMatrix(count, 3, mxREAL);
    double *out = mxGetPr(bars);
    for (size_t i = 0; i < count; i++) {
        out[i] = ends[i];
        out[count + i] = ends[room + i];
        out[2 * count + i] = (double)owners[i] + 1;
    }
    return bars;
}

mxArray *interval_decomposable(const mxArray *subject) {
    load_sum(subject, 2);
    return mxCreateLogicalScalar(indecomp_decomposition_is_interval_decomposable(live.sum) != 0);
}

mxArray *block_decomposable(const mxArray *subject) {
    load_sum(subject, 2);
    const double *origin = setting("Origin") ? read_vector(setting("Origin"), 2, "origin") : NULL;
    int32_t answer;
    CHECKED(indecomp_decomposition_is_block_decomposable, live.sum, origin, &answer);
    return mxCreateLogicalScalar(answer != 0);
}
