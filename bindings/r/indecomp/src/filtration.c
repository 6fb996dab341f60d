/* Points, distances, images and graphs. R keeps the data, and the library's filtration lasts one call. */
#include "shim.h"

/* One row after another. */
typedef struct {
    size_t rows, width;
    const double *values;
} Table;

static Table read_table(SEXP source, const char *name) {
    SEXP table = field(source, name);
    require(Rf_isMatrix(table), "the item `%s` of the filtration is damaged", name);
    size_t width = (size_t)Rf_ncols(table);
    return (Table){(size_t)Rf_nrows(table), width, read_grades(table, width, name).values};
}

static Table read_values(SEXP source, const char *name, size_t count) {
    Table table = read_table(source, name);
    require(table.rows == count, "the item `%s` of the filtration is damaged", name);
    return table;
}

static void load_points(Call *call, SEXP source) {
    Table points = read_table(source, "points"), own = read_values(source, "values", points.rows);
    CHECKED(indecomp_filtration_from_points, points.rows, points.width, points.values, own.width, own.values,
            call->options, &call->data);
}

static void load_distances(Call *call, SEXP source) {
    SEXP given = field(source, "distances");
    size_t width = Rf_isMatrix(given) ? (size_t)Rf_ncols(given) : 1;
    Table own = read_table(source, "values");
    CHECKED(indecomp_filtration_from_distances, own.rows, (size_t)Rf_xlength(given),
            read_grades(given, width, "distances").values, own.width, own.values, call->options, &call->data);
}

/* With the axes in reverse, the library numbers the pixels as R does. */
static void load_image(Call *call, SEXP source) {
    SEXP extents = field(source, "shape");
    size_t axes = (size_t)Rf_xlength(extents), *shape = scratch(axes, sizeof(size_t));
    double count = 1;
    for (size_t axis = 0; axis < axes; axis++) {
        shape[axis] = natural_at(extents, axes - 1 - axis, "shape");
        count *= (double)shape[axis];
    }
    Table pixels = read_table(source, "pixels");
    require(count == (double)pixels.rows, "the item `shape` of the filtration is damaged");
    CHECKED(indecomp_filtration_from_image, axes, shape, pixels.width, pixels.values, call->options,
            &call->data);
}

static void load_graph(Call *call, SEXP source) {
    SEXP given = field(source, "edges");
    size_t count = (size_t)Rf_xlength(given) / 2;
    Table vertices = read_table(source, "vertex_values"), edges = read_values(source, "edge_values", count);
    uint32_t *ends = scratch(2 * count, sizeof(uint32_t));
    for (size_t i = 0; i < 2 * count; i++) ends[i] = natural_at(given, i % 2 * count + i / 2, "edges") - 1;
    CHECKED(indecomp_filtration_from_graph, vertices.rows, vertices.width, vertices.values, count, ends,
            edges.width, edges.values, call->options, &call->data);
}

void load_recipe(Call *call, SEXP recipe) {
    SEXP names = PROTECT(Rf_getAttrib(recipe, R_NamesSymbol));
    require(Rf_isNull(names) || Rf_isString(recipe), "the item `recipe` is damaged");
    for (R_xlen_t i = 0; i < Rf_xlength(names); i++) {
        CHECKED(indecomp_options_set_text, call->options, CHAR(STRING_ELT(names, i)),
                Rf_translateCharUTF8(STRING_ELT(recipe, i)));
    }
    UNPROTECT(1);
}

void load_filtration(Call *call, SEXP filtration) {
    SEXP source = field(filtration, "source"), bytes = field(source, "bytes");
    /* Data serves any field. */
    if (Rf_isNull(field(call->settings, "field"))) {
        CHECKED(indecomp_options_set, call->options, "prime", natural(field(filtration, "prime"), "prime"));
    }
    load_recipe(call, field(source, "recipe"));
    if (TYPEOF(bytes) == RAWSXP) {
        CHECKED(indecomp_filtration_read_buffer, RAW(bytes), XLENGTH(bytes), call->options, &call->data);
    } else if (!Rf_isNull(field(source, "points"))) {
        load_points(call, source);
    } else if (!Rf_isNull(field(source, "distances"))) {
        load_distances(call, source);
    } else if (!Rf_isNull(field(source, "pixels"))) {
        load_image(call, source);
    } else {
        load_graph(call, source);
    }
}

/* Gives the number of parameters. The zero module is made to check the prime. */
SEXP describe_filtration(Call *call) {
    SEXP x = argument(call, "x");
    load_filtration(call, x);
    WARN(indecomp_filtration_warning, call->data);
    size_t parameters = indecomp_filtration_parameters(call->data);
    CHECKED(indecomp_presentation_new, parameters, natural(field(x, "prime"), "prime"), &call->module);
    return Rf_ScalarInteger((int)parameters);
}
