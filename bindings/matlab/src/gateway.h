/*
 * The layer between MATLAB or Octave and the C ABI. But for Ctrl-C, it uses only the API that both have.
 *
 * An error, or a failure to create an array, leaves the gateway at once. So every handle and all
 * scratch memory is parked in `live`, where the next call finds it.
 * A struct can hold anything, so each class and size is checked here before it is used.
 */
#ifndef INDECOMP_GATEWAY_H
#define INDECOMP_GATEWAY_H

#include <stdio.h>
#include <string.h>

#include "indecomp.h"
#include "mex.h"

/* Only mexFunction leaves the gateway. */
#pragma GCC visibility push(hidden)

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

typedef struct {
    const mxArray *settings;
    union Header *allocations;
    indecomp_options *options;
    indecomp_error *error;
    indecomp_complex *filtration;
    indecomp_filtration *data;
    /* 1 if the vertices of `data` are positions, which count from 1 in the host. */
    int is_by_position;
    indecomp_presentation *module, *minimal, *source;
    indecomp_homomorphisms *maps;
    indecomp_decomposition *sum;
    indecomp_picture *picture;
    indecomp_resolution *resolution;
} Live;
extern Live live;

/* Compressed columns that can grow at the end. */
typedef struct {
    size_t count, entries, room;
    uint64_t *offsets;
    uint32_t *indices;
    int64_t *coefficients;
} Columns;

/* Grades, one after another, in room that was counted beforehand. */
typedef struct {
    size_t parameters, count;
    double *values;
} Grades;

typedef struct {
    Grades generators, relations;
    Columns matrix;
} Module;

/* Either a list of points, or with `lengths` the axes of a grid. A double counts them without overflow. */
typedef struct {
    double count;
    uint64_t *lengths;
    double *values;
} Points;

/* messages.c */
void check(indecomp_status status);
#define CHECKED(function, ...) check(function(__VA_ARGS__, &live.error))
void require(int condition, const char *format, ...);
void out_of_memory(void);
/* Raises a warning, and tells whether there was one. */
int warn(const char *message, const indecomp_cause *cause);
/* Raises those that a getter such as indecomp_presentation_warning gives. */
#define WARN(getter, handle) \
    for (indecomp_cause index_ = 0, cause_; warn(getter(handle, (size_t)index_, &cause_), &cause_);) index_++

/* interrupts.c */
/* Makes Ctrl-C cancel the calls with live.options. */
void watch_interrupts(void);

/* gateway.c */
/* Frees all that is live. */
void release(void);
/* An array that lasts until the end of the call. */
void *scratch(size_t count, size_t size);
/* The name-value option, or NULL if it is absent or empty. */
const mxArray *setting(const char *name);
int flag(const char *name);
int wants_cycles(void);

/* from_host.c */
const mxArray *field(const mxArray *structs, size_t index, const char *name);
/* An item of a cell array. One that was never set is []. */
const mxArray *cell_at(const mxArray *cells, size_t index);
/* The field of the first struct, or NULL if it is absent or empty. */
const mxArray *optional_field(const mxArray *structs, const char *name);
void require_dense(const mxArray *array, const char *name);
double number_at(const mxArray *array, size_t index);
uint32_t natural_at(const mxArray *array, size_t index, const char *name);
uint32_t natural(const mxArray *array, const char *name);
const double *read_vector(const mxArray *array, size_t length, const char *name);
const char *read_path(void);
const char *read_text(const mxArray *text, const char *name);
Points read_grid(const mxArray *axes, size_t parameters);
size_t grade_count(const mxArray *array, size_t parameters, const char *name);
void append_grades(Grades *grades, const mxArray *array);
void append_columns(Columns *columns, const mxArray *matrix, size_t rows, size_t count, const char *name);
/* Reads the presentations of a struct array one after another. `starts` gets where each begins. */
Module read_modules(const mxArray *structs, size_t parameters, uint64_t *starts[2]);

/* to_host.c */
Grades new_grades(size_t room, size_t parameters);
Columns new_columns(size_t count, size_t entries);
mxArray *grade_matrix(const double *values, size_t count, size_t parameters);
mxArray *sparse_matrix(Columns columns, size_t rows, size_t first, size_t count);
/* Has the host's `function` convert to or from UTF-8. It destroys `value`. */
mxArray *recoded(const char *function, mxArray *value);
mxArray *text_array(const char *text);
Module new_module(size_t generators, size_t relations, size_t entries, size_t parameters);
void set_module(mxArray *structs, size_t index, Module module, uint32_t prime);

/* fields.c */
/* Creates live.module, or else live.filtration, over the field that the subject's `prime` and `field` name. */
void new_over(const mxArray *subject, size_t parameters, int is_complex);
/* Sets the library's option. NULL stands for none. */
void set_order(const mxArray *order);
/* Gives every struct the order, unless that is the prime. */
void add_order(mxArray *structs, uint32_t order, uint32_t prime);

/* labels.c */
/* Labels live.sum, or without one live.module, from the subject's fields. '' keeps a name. */
void load_labels(const mxArray *subject);
/* A column of structs with these fields, and with `cells` and the labels of live.module where they apply. */
mxArray *new_modules(size_t count, const char *const *names, size_t name_count);
/* Gives one struct the cells of the `count` cycles from `first` on, if they are wanted. */
void set_cells(mxArray *structs, size_t index, Columns cycles, size_t first, size_t count);

/* These fill live.options, live.filtration, live.data, live.module and live.sum. */
void load_recipe(const mxArray *subject);
void load_complex(const mxArray *filtration);
void load_filtration(const mxArray *filtration);
void load_module(const mxArray *module);
void load_sum(const mxArray *summands, size_t parameters_if_empty);
/* Gives live.sum the bases, cycles and cells that all the summands have. */
void load_bases(const mxArray *summands);
int is_complex(const mxArray *subject);
int is_filtration(const mxArray *subject);
int is_summands(const mxArray *subject);

/* The number of cells in the degree whose homology live.module is, or for data those that its cycles use. */
size_t cycle_rows(void);

typedef mxArray *Command(const mxArray *subject);
Command describe_complex, describe_filtration, present, read_module, minimise, coarsen, write_scc;
Command hom, isomorphism, group;
Command decompose, pack, write_sccsum, write_json;
Command prominence, describe_picture, write_svg, write_html;
Command resolve, dimensions, blockcode, barcode, interval_decomposable, block_decomposable;

#pragma GCC visibility pop

#endif
