/*
 * The layer between MATLAB or Octave and the C ABI. It uses only the MEX API that both have.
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
    indecomp_presentation *module, *minimal;
    indecomp_decomposition *sum;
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

/* gateway.c */
void check(indecomp_status status);
#define CHECKED(function, ...) check(function(__VA_ARGS__, &live.error))
void require(int condition, const char *format, ...);
void out_of_memory(void);
/* An array that lasts until the end of the call. */
void *scratch(size_t count, size_t size);
/* The name-value option, or NULL if it is absent or empty. */
const mxArray *setting(const char *name);
int flag(const char *name);

/* from_host.c */
const mxArray *field(const mxArray *structs, size_t index, const char *name);
void require_dense(const mxArray *array, const char *name);
double number_at(const mxArray *array, size_t index);
uint32_t natural_at(const mxArray *array, size_t index, const char *name);
uint32_t natural(const mxArray *array, const char *name);
const double *read_vector(const mxArray *array, size_t length, const char *name);
const char *read_path(void);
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
Module new_module(size_t generators, size_t relations, size_t entries, size_t parameters);
void set_module(mxArray *structs, size_t index, Module module, uint32_t prime);

/* These fill live.filtration, live.module and live.sum. */
void load_complex(const mxArray *filtration);
void load_module(const mxArray *module);
void load_sum(const mxArray *summands, size_t parameters_if_empty);
int is_complex(const mxArray *subject);
int is_summands(const mxArray *subject);

/* The number of cells in the degree whose homology live.module is, or 0 without a complex. */
size_t cycle_rows(void);

typedef mxArray *Command(const mxArray *subject);
Command describe_complex, present, read_module, minimise, write_scc;
Command decompose, write_sccsum, write_json, write_svg;
Command resolve, dimensions, blockcode, barcode, interval_decomposable, block_decomposable;

#pragma GCC visibility pop

#endif
