/* Points, distances, images and graphs. The host keeps the data, and a filtration lasts one call. */
#include "gateway.h"

static Grades read_table(const mxArray *source, const char *name) {
    const mxArray *matrix = field(source, 0, name);
    require_dense(matrix, name);
    Grades table = new_grades(mxGetM(matrix), mxGetN(matrix));
    append_grades(&table, matrix);
    return table;
}

static Grades read_values(const mxArray *source, const char *name, size_t count) {
    Grades table = read_table(source, name);
    require(table.count == count, "the field %s of the filtration is damaged", name);
    return table;
}

static void load_points(const mxArray *source) {
    Grades points = read_table(source, "points"), own = read_values(source, "values", points.count);
    CHECKED(indecomp_filtration_from_points, points.count, points.parameters, points.values, own.parameters,
            own.values, live.options, &live.data);
}

static void load_distances(const mxArray *source) {
    Grades distances = read_table(source, "distances"), own = read_table(source, "values");
    CHECKED(indecomp_filtration_from_distances, own.count, distances.count * distances.parameters,
            distances.values, own.parameters, own.values, live.options, &live.data);
}

/* With the axes in reverse, the library numbers the pixels as the host does. */
static void load_image(const mxArray *source) {
    const mxArray *extents = field(source, 0, "shape");
    require_dense(extents, "shape");
    size_t axes = mxGetNumberOfElements(extents), *shape = scratch(axes, sizeof(size_t));
    double count = 1;
    for (size_t axis = 0; axis < axes; axis++) {
        shape[axis] = natural_at(extents, axes - 1 - axis, "shape");
        count *= (double)shape[axis];
    }
    Grades pixels = read_table(source, "pixels");
    require(count == (double)pixels.count, "the field shape of the filtration is damaged");
    CHECKED(indecomp_filtration_from_image, axes, shape, pixels.parameters, pixels.values, live.options,
            &live.data);
}

static void load_graph(const mxArray *source) {
    const mxArray *given = field(source, 0, "edges");
    require_dense(given, "edges");
    size_t count = mxGetNumberOfElements(given) / 2;
    Grades vertices = read_table(source, "vertexValues"), edges = read_values(source, "edgeValues", count);
    uint32_t *ends = scratch(2 * count, sizeof(uint32_t));
    for (size_t i = 0; i < 2 * count; i++) ends[i] = natural_at(given, i % 2 * count + i / 2, "edges") - 1;
    CHECKED(indecomp_filtration_from_graph, vertices.count, vertices.parameters, vertices.values, count, ends,
            edges.parameters, edges.values, live.options, &live.data);
}

/* The recipe is a cell array with each name before its value. */
void load_recipe(const mxArray *subject) {
    const mxArray *recipe = optional_field(subject, "recipe");
    if (!recipe) return;
    require(mxIsCell(recipe), "the field recipe is damaged");
    for (size_t i = 0; i + 1 < (size_t)mxGetNumberOfElements(recipe); i += 2) {
        const char *name = read_text(cell_at(recipe, i), "the name of a setting");
        CHECKED(indecomp_options_set_text, live.options, name, read_text(cell_at(recipe, i + 1), name));
    }
}

int is_filtration(const mxArray *subject) {
    return mxIsStruct(subject) && mxGetFieldNumber(subject, "byPosition") >= 0;
}

void load_filtration(const mxArray *filtration) {
    require(mxGetNumberOfElements(filtration) == 1, "expected one filtration");
    const mxArray *source = field(filtration, 0, "source");
    live.is_by_position = natural(field(filtration, 0, "byPosition"), "byPosition") != 0;
    /* Data serves any field. */
    if (!setting("Field")) {
        CHECKED(indecomp_options_set, live.options, "prime", natural(field(filtration, 0, "prime"), "Prime"));
    }
    load_recipe(filtration);
    if (mxIsUint8(source)) {
        CHECKED(indecomp_filtration_read_buffer, mxGetData(source), mxGetNumberOfElements(source),
                live.options, &live.data);
        return;
    }
    require(mxIsStruct(source) && mxGetNumberOfElements(source) == 1,
            "the source of the filtration is damaged");
    if (mxGetFieldNumber(source, "points") >= 0) {
        load_points(source);
    } else if (mxGetFieldNumber(source, "distances") >= 0) {
        load_distances(source);
    } else if (mxGetFieldNumber(source, "pixels") >= 0) {
        load_image(source);
    } else {
        load_graph(source);
    }
}

/* Gives the number of parameters. The zero module is made to check the prime and the labels. */
mxArray *describe_filtration(const mxArray *subject) {
    load_filtration(subject);
    WARN(indecomp_filtration_warning, live.data);
    size_t parameters = indecomp_filtration_parameters(live.data);
    CHECKED(indecomp_presentation_new, parameters, natural(field(subject, 0, "prime"), "Prime"), &live.module);
    load_labels(subject);
    return mxCreateDoubleScalar((double)parameters);
}
