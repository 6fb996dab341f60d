/*
 * The layer between R and the C ABI.
 *
 * Any call into R may leave by a long jump. So every handle lives in the Call, which is released
 * however the routine ends, and every array comes from R_alloc. R code can put anything into a
 * list, so each type and length is checked here before it is used.
 */
#ifndef INDECOMP_SHIM_H
#define INDECOMP_SHIM_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <R.h>
#include <Rinternals.h>

#include "indecomp.h"

typedef struct Call {
    SEXP (*routine)(struct Call *call);
    SEXP arguments;
    SEXP settings;
    SEXP continuation;
    int is_unwinding;
    indecomp_options *options;
    indecomp_error *error;
    indecomp_complex *filtration;
    indecomp_filtration *data;
    indecomp_presentation *module;
    indecomp_presentation *minimal;
    indecomp_presentation *source;
    indecomp_homomorphisms *maps;
    indecomp_decomposition *sum, *whole;
    indecomp_picture *picture;
    indecomp_resolution *resolution;
} Call;

/* One grade after another, as the library holds them. */
typedef struct {
    size_t count;
    double *values;
} Grades;

typedef struct {
    size_t rows, count, entries;
    uint64_t *offsets;
    uint32_t *indices;
    int64_t *coefficients;
} Columns;

typedef struct {
    Grades generators, relations;
    Columns matrix;
} GradedMatrix;

/* The values of each axis, one axis after another. A double counts the points without overflow. */
typedef struct {
    uint64_t *lengths;
    double *values, points;
} Grid;

/* call.c */
SEXP run(SEXP (*routine)(Call *), SEXP arguments, SEXP settings);
void check(Call *call, indecomp_status status);
#define CHECKED(function, ...) check(call, function(__VA_ARGS__, &call->error))
void require(int condition, const char *format, ...);
/* Raises a warning, and tells whether there was one. */
int warn(const char *message, const indecomp_cause *cause);
/* Raises those that a getter such as indecomp_presentation_warning gives. */
#define WARN(getter, handle) \
    for (indecomp_cause index_ = 0, cause_; warn(getter(handle, (size_t)index_, &cause_), &cause_);) index_++
SEXP call_package(const char *function, SEXP first, SEXP second);
void *scratch(size_t count, size_t size);

/* from_r.c */
SEXP field(SEXP list, const char *name);
SEXP argument(const Call *call, const char *name);
int flag(const Call *call, const char *name);
const char *path_of(SEXP path);
double number_at(SEXP numbers, size_t index);
uint32_t natural_at(SEXP numbers, size_t index, const char *name);
uint32_t natural(SEXP number, const char *name);
Grades read_grades(SEXP grades, size_t parameters, const char *name);
const double *read_grade(SEXP grade, size_t parameters, const char *name);
Grid read_grid(SEXP grid, size_t parameters);
Columns read_columns(SEXP matrix, const char *name);
GradedMatrix read_graded_matrix(SEXP module, size_t parameters);

/* to_r.c */
Grades new_grades(size_t count, size_t parameters);
Columns new_columns(size_t rows, size_t count, size_t entries);
GradedMatrix new_graded_matrix(size_t generators, size_t relations, size_t entries, size_t parameters);
SEXP grade_matrix(const double *values, size_t count, size_t parameters);
SEXP sparse_matrix(Columns columns);
SEXP module_list(const char **names, GradedMatrix graded, size_t parameters, uint32_t prime);
/* A named list with the items of both. `more` may be NULL. Neither needs protection. */
SEXP joined(SEXP list, SEXP more);

/* fields.c */
/* Creates call->module, or else call->filtration, over the field that the items `prime` and `field` name. */
void new_over(Call *call, SEXP about, size_t parameters, int is_complex);
/* Sets the library's option. NULL stands for none. */
void set_order(Call *call, SEXP order);
/* An item for a result, or NULL if the field is prime. */
SEXP order_item(uint32_t order, uint32_t prime);

/* labels.c */
/* Labels call->sum, or without one call->module. NULL, NA and "" keep what is there. */
void load_labels(Call *call, SEXP names, SEXP negated);
/* These give items for a result, or NULL if the axes have no labels or the cells are not wanted. */
SEXP label_items(const indecomp_presentation *module);
SEXP cell_items(const Call *call, Columns cycles);

/* These fill call->options, call->filtration, call->data, call->module and call->sum from R's objects. */
void load_recipe(Call *call, SEXP recipe);
void load_complex(Call *call, SEXP filtration);
void load_filtration(Call *call, SEXP filtration);
void load_module(Call *call, SEXP module);
void load_sum(Call *call, SEXP summands);
/* Gives call->sum the bases, cycles and cells that all the summands have. */
void load_bases(Call *call, SEXP summands);

/* The number of cells in the degree whose homology call->module is, or for data those that its cycles use. */
size_t cycle_rows(const Call *call);

#define ROUTINES(X)          \
    X(as_doubles)            \
    X(describe_complex)      \
    X(describe_filtration)   \
    X(present)               \
    X(coarsen)               \
    X(write_scc)             \
    X(decompose)             \
    X(write_summands)        \
    X(describe_picture)      \
    X(write_picture)         \
    X(write_page)            \
    X(prominence)            \
    X(compare)               \
    X(group)                 \
    X(resolve)               \
    X(dimensions)            \
    X(barcode)               \
    X(interval_decomposable) \
    X(block_decomposable)

#define DECLARE(name) SEXP name(Call *call);
ROUTINES(DECLARE)

#endif
