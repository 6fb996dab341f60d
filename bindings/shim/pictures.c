/* Pictures, and the files that are written. */
#include "shim.h"

/* What the library takes to say which blocks to show, and which part of which plane. */
typedef struct {
    size_t count;
    uint64_t *blocks;
    uint32_t *axes;
    const double *slice, *corners;
} Shown;

static uint32_t position_at(Value positions, size_t index, const char *name) {
    uint32_t position = natural_at(positions, index, name);
    require(position > 0, "`%s` counts from 1", name);
    return position - 1;
}

static Shown read_shown(const Call *call) {
    Value listed = argument(call, LISTED), top = argument(call, "top");
    Value axes = argument(call, "axes"), slice = argument(call, "slice");
    size_t parameters = parameter_count(call);
    Shown shown = {.count = natural_or(top, 0, "top"), .corners = read_box(call)};
    if (listed) {
        require(!top, "give `" LISTED "` or `top`, not both");
        shown.count = length_of(listed);
        require(shown.count > 0, "`" LISTED "` is empty");
        shown.blocks = scratch(shown.count, sizeof *shown.blocks);
        for (size_t i = 0; i < shown.count; i++) shown.blocks[i] = position_at(listed, i, LISTED);
    }
    if (axes) {
        require(length_of(axes) == 2, "`axes` must have length 2");
        shown.axes = scratch(2, sizeof *shown.axes);
        for (size_t i = 0; i < 2; i++) shown.axes[i] = position_at(axes, i, "axes");
    }
    if (slice && length_of(slice) > 0) shown.slice = read_vector(slice, parameters > 2 ? parameters - 2 : 0, "slice");
    return shown;
}

static void load_module_picture(Call *call) {
    if (flag(call, "whole")) {
        load_whole(call, call->subject);
    } else {
        load_either(call, 2);
    }
    Shown in = read_shown(call);
    if (call->sum) {
        COMPUTE(picture, decomposition_picture, call->sum, in.count, in.blocks, in.axes, in.slice, in.corners);
    } else {
        require(in.count == 0, "the picture of a whole module has no `" LISTED "` or `top`");
        COMPUTE(picture, presentation_picture, call->module, in.axes, in.slice, in.corners);
    }
}

static void load_picture(Call *call) {
    if (argument(call, "grid")) {
        load_grid_picture(call);
    } else if (about(call->subject, "members")) {
        load_feature_picture(call);
    } else if (about(call->subject, "weight")) {
        load_measure_picture(call);
    } else {
        load_module_picture(call);
    }
}

static size_t count_texts(const indecomp_picture *picture, int32_t which) {
    size_t count = 0;
    while (indecomp_picture_text(picture, which, count)) count++;
    return count;
}

static Value layer_value(const indecomp_picture *picture, size_t panel, size_t layer) {
    int32_t shape;
    double size;
    size_t length;
    const double *values = indecomp_picture_items(picture, panel, layer, &shape, &size, &length);
    size_t width = shape == INDECOMP_SHAPE_RECTANGLES || shape == INDECOMP_SHAPE_SEGMENTS ? 4 : 2;
    Value result = new_record();
    put(&result, "shape", scalar(INTEGERS, shape));
    put(&result, "size", scalar(REALS, size));
    put(&result, "items", rows_value(values, length / width, width));
    return result;
}

Value describe_picture(Call *call) {
    /* In the order of the INDECOMP_TEXT_ constants. */
    static const char *const names[] = {"title", "labels", "headings", "names", "colours", "rows"};
    load_picture(call);
    const indecomp_picture *picture = call->picture;
    Value result = new_record();
    for (int32_t which = 0; which < (int32_t)COUNT(names); which++) {
        size_t count = count_texts(picture, which);
        Value texts = new_texts(count);
        for (size_t i = 0; i < count; i++) set_text(texts, i, indecomp_picture_text(picture, which, i));
        put(&result, names[which], as_row(texts));
    }
    put(&result, "limits", rows_value(indecomp_picture_limits(picture), 2, 2));
    size_t panel_count = count_texts(picture, INDECOMP_TEXT_PANEL);
    size_t layer_count = count_texts(picture, INDECOMP_TEXT_LAYER);
    Value panels = new_list(panel_count);
    for (size_t panel = 0; panel < panel_count; panel++) {
        Value layers = new_list(layer_count);
        for (size_t layer = 0; layer < layer_count; layer++)
            set_item(layers, layer, layer_value(picture, panel, layer));
        set_item(panels, panel, layers);
    }
    put(&result, "panels", panels);
    return result;
}

static void write_page(Call *call, const char *path) {
    Value data = argument(call, "data"), title = argument(call, "title");
    load_sum(call, call->subject, 2);
    if (data) {
        load_filtration(call, data);
        load_bases(call, call->subject);
    }
    Shown in = read_shown(call);
    require(!title || text_count(title) == 1, "`title` must be a single text");
    CHECKED(decomposition_write_html, call->sum, path, in.count, in.blocks, in.axes, in.slice, in.corners, call->data,
            text_argument(call, "title"), call->options);
}

Value write_file(Call *call) {
    const char *path = path_of(argument(call, "path"));
    const char *format = text_at(named_argument(call->arguments, "format"), 0, "format");
    if (strcmp(format, "html") == 0) {
        write_page(call, path);
    } else if (strcmp(format, "svg") == 0) {
        load_picture(call);
        CHECKED(picture_write_svg, call->picture, path, call->options);
    } else if (strcmp(format, "scc") == 0) {
        load_module(call, call->subject);
        CHECKED(presentation_write_scc, call->module, path, call->options);
    } else {
        load_sum(call, call->subject, 2);
        load_bases(call, call->subject);
        if (strcmp(format, "json") == 0) {
            CHECKED(decomposition_write_json, call->sum, path, call->options);
        } else {
            CHECKED(decomposition_write_sccsum, call->sum, path, call->options);
        }
    }
    return new_nothing();
}
