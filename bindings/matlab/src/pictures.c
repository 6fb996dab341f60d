/* Prominence, pictures and the page. */
#include "gateway.h"

/* What the library takes to say which blocks to show, and which part of which plane. */
typedef struct {
    size_t count;
    uint64_t *blocks;
    uint32_t *axes;
    const double *slice, *corners;
} Shown;

static uint32_t position(const char *name, size_t index) {
    require_dense(setting(name), name);
    uint32_t value = natural_at(setting(name), index, name);
    require(value > 0, "%s counts from 1", name);
    return value - 1;
}

static const double *read_box(size_t parameters) {
    if (!setting("Box")) return NULL;
    require(grade_count(setting("Box"), parameters, "Box") == 2,
            "Box must have two rows: its lower and its upper corner");
    Grades corners = new_grades(2, parameters);
    append_grades(&corners, setting("Box"));
    return corners.values;
}

static Shown read_shown(size_t parameters) {
    Shown shown = {setting("Top") ? natural(setting("Top"), "Top") : 0, NULL, NULL, NULL, read_box(parameters)};
    if (setting("Summands")) {
        require(!setting("Top"), "give Summands or Top, not both");
        shown.count = mxGetNumberOfElements(setting("Summands"));
        shown.blocks = scratch(shown.count, sizeof(uint64_t));
        for (size_t i = 0; i < shown.count; i++) shown.blocks[i] = position("Summands", i);
    }
    if (setting("Axes")) {
        require(mxGetNumberOfElements(setting("Axes")) == 2, "Axes must have length 2");
        shown.axes = scratch(2, sizeof(uint32_t));
        for (size_t i = 0; i < 2; i++) shown.axes[i] = position("Axes", i);
    }
    if (setting("Slice")) shown.slice = read_vector(setting("Slice"), parameters > 2 ? parameters - 2 : 0, "Slice");
    return shown;
}

/* Gives {prominence, range}. */
mxArray *prominence(const mxArray *subject) {
    load_sum(subject, setting("Box") ? mxGetN(setting("Box")) : 2);
    size_t count = indecomp_decomposition_block_count(live.sum);
    size_t parameters = indecomp_decomposition_parameters(live.sum);
    double *values = scratch(count, sizeof(double)), *range = new_grades(2, parameters).values;
    CHECKED(indecomp_decomposition_prominence, live.sum, read_box(parameters), live.options, values);
    CHECKED(indecomp_decomposition_range, live.sum, range);
    mxArray *both = mxCreateCellMatrix(1, 2);
    mxSetCell(both, 0, grade_matrix(values, count, 1));
    mxSetCell(both, 1, grade_matrix(range, 2, parameters));
    return both;
}

static void load_picture(const mxArray *subject) {
    if (!is_summands(subject)) {
        load_module(subject);
    } else {
        load_sum(subject, 2);
        if (flag("Whole")) CHECKED(indecomp_decomposition_presentation, live.sum, &live.module);
    }
    if (live.module) {
        Shown in = read_shown(indecomp_presentation_parameters(live.module));
        require(in.count == 0, "the picture of a whole module has no Summands or Top");
        CHECKED(indecomp_presentation_picture, live.module, in.axes, in.slice, in.corners, live.options,
                &live.picture);
    } else {
        Shown in = read_shown(indecomp_decomposition_parameters(live.sum));
        CHECKED(indecomp_decomposition_picture, live.sum, in.count, in.blocks, in.axes, in.slice, in.corners,
                live.options, &live.picture);
    }
}

static size_t text_count(int32_t which) {
    size_t count = 0;
    while (indecomp_picture_text(live.picture, which, count)) count++;
    return count;
}

/* A struct for each layer, in a column for each panel. */
static mxArray *layer_structs(void) {
    const char *names[] = {"shape", "size", "items"};
    size_t layers = text_count(INDECOMP_TEXT_LAYER), panels = text_count(INDECOMP_TEXT_PANEL), length;
    mxArray *result = mxCreateStructMatrix(layers, panels, COUNT(names), names);
    for (size_t i = 0; i < layers * panels; i++) {
        int32_t shape;
        double size;
        const double *values = indecomp_picture_items(live.picture, i / layers, i % layers, &shape, &size, &length);
        size_t width = shape == INDECOMP_SHAPE_RECTANGLES ? 4 : 2;
        mxSetField(result, i, "shape", mxCreateDoubleScalar(shape));
        mxSetField(result, i, "size", mxCreateDoubleScalar(size));
        mxSetField(result, i, "items", grade_matrix(values, length / width, width));
    }
    return result;
}

mxArray *describe_picture(const mxArray *subject) {
    load_picture(subject);
    /* The texts come first, in the order of their constants. */
    const char *names[] = {"title", "labels", "headings", "names", "colours", "rows", "limits", "layers"};
    mxArray *result = mxCreateStructMatrix(1, 1, COUNT(names), names);
    for (int32_t which = 0; which <= INDECOMP_TEXT_ROW; which++) {
        size_t count = text_count(which);
        mxArray *texts = mxCreateCellMatrix(1, count);
        for (size_t i = 0; i < count; i++) {
            mxSetCell(texts, i, text_array(indecomp_picture_text(live.picture, which, i)));
        }
        mxSetField(result, 0, names[which], texts);
    }
    mxSetField(result, 0, "limits", grade_matrix(indecomp_picture_limits(live.picture), 2, 2));
    mxSetField(result, 0, "layers", layer_structs());
    return result;
}

mxArray *write_svg(const mxArray *subject) {
    load_picture(subject);
    CHECKED(indecomp_picture_write_svg, live.picture, read_path(), live.options);
    return NULL;
}

mxArray *write_html(const mxArray *subject) {
    load_sum(subject, 2);
    if (setting("Data")) {
        require(is_filtration(setting("Data")), "Data must be a filtration, as from indecomp.fromPoints");
        load_filtration(setting("Data"));
        load_bases(subject);
    }
    Shown in = read_shown(indecomp_decomposition_parameters(live.sum));
    const char *title = setting("Title") ? read_text(setting("Title"), "Title") : NULL;
    CHECKED(indecomp_decomposition_write_html, live.sum, read_path(), in.count, in.blocks, in.axes, in.slice,
            in.corners, live.data, title, live.options);
    return NULL;
}
