/*
 * What a host provides: its values, its scratch memory and its errors.
 *
 * A name is given in snake_case, and a message quotes it in `backticks`. The host spells both in its own way.
 */
#ifndef INDECOMP_VALUES_H
#define INDECOMP_VALUES_H

#include "host.h"
#include "indecomp.h"

/* Only the host's entry point leaves the module. */
#pragma GCC visibility push(hidden)

typedef enum { A_PRESENTATION, A_SUM, A_COMPLEX, A_FILTRATION } Sort;
typedef enum { REALS, INTEGERS, FLAGS } Type;
/* An array has an index for the rows of a table, and at most one more than there can be parameters. */
enum { MOST_INDICES = 34 };

/* The host's own storage of a matrix. A dense one has no starts and no indices. */
typedef struct {
    size_t rows, columns, length;
    HostIndex *starts, *indices;
    Value values;
} Matrix;

/* An array of zeros that lasts until the end of the call. */
void *scratch(size_t count, size_t size);
/* Leaves the routine, whose handles are then released. */
void raise_error(indecomp_status status, const char *message, const char *cause);
void raise_warning(const char *message, const char *cause);

/* Reading. Each test is false for NULL, but for is_absent. */
int is_absent(Value value);
int is_numbers(Value value);
int is_matrix(Value value);
int is_sparse(Value value);
int is_list(Value value);
int is_bytes(Value value);
size_t length_of(Value value);
size_t rows_of(Value matrix);
size_t columns_of(Value matrix);
/* What is not a number gives NaN. */
double number_at(Value numbers, size_t index);
Value item_at(Value list, size_t index);
const void *bytes_of(Value bytes);
/* 0 for what is neither a text nor a list of texts. */
size_t text_count(Value texts);
const char *text_at(Value texts, size_t index, const char *name);
/* The name of the first setting, then its value, and so on. NULL after the last. */
const char *recipe_at(Value recipe, size_t index);
const char *path_of(Value path);
/* Valid until it is called again. */
Matrix matrix_of(Value matrix, const char *name);

/* An object is one record with named members, and summands are a record each. */
Sort sort_of(Value object);
size_t record_count(Value records);
/* These give NULL if there is none. `about` gives what all the records have in common. */
Value member(Value records, size_t index, const char *name);
Value about(Value records, const char *name);
Value named_argument(Value arguments, const char *name);

/* Writing. A new value must be put into its list or record before another one is, like brackets that nest. */
Value new_nothing(void);
/* The first index varies fastest. With rank 1 it is a column, and so is a list. */
Value new_array(Type type, size_t rank, const size_t *shape);
Value new_text(const char *text);
Value new_texts(size_t count);
Value new_list(size_t count);
Value new_record(void);
/* Fills in the storage of a matrix whose rows, columns and length are set. */
Value new_sparse(Matrix *matrix);
Value as_row(Value column);
void set_number(Value numbers, size_t index, double number);
void set_text(Value texts, size_t index, const char *text);
void set_item(Value list, size_t index, Value item);
void put(Value *record, const char *name, Value value);

#pragma GCC visibility pop

#endif
