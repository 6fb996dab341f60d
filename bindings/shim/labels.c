/* What the axes of a module stand for in the input. */
#include "shim.h"

const char *read_scales(Value scales) {
    size_t count = text_count(scales), length = 0;
    require(count > 0, "`scales` must have a name such as log for each parameter");
    for (size_t axis = 0; axis < count; axis++) length += strlen(text_at(scales, axis, "scales")) + 1;
    char *listed = strcpy(scratch(length, 1), text_at(scales, 0, "scales"));
    for (size_t axis = 1; axis < count; axis++) strcat(strcat(listed, ","), text_at(scales, axis, "scales"));
    return listed;
}

Value scales_value(const char *listed) {
    char *next = strcpy(scratch(strlen(listed) + 1, 1), listed);
    size_t count = 1;
    for (char *comma = next; (comma = strchr(comma, ',')); count++) *comma++ = '\0';
    Value scales = new_texts(count);
    for (size_t axis = 0; axis < count; axis++, next += strlen(next) + 1) set_text(scales, axis, next);
    return as_row(scales);
}

/* An empty name keeps what is there. */
void load_labels(Call *call, Value object) {
    Value names = optional(object, "labels");
    size_t parameters = parameter_count(call);
    const double *signs = read_vector(optional(object, "negated"), parameters, "negated");
    require(!names || text_count(names) == parameters, "`labels` must have a name for each of the %zu parameters",
            parameters);
    for (size_t axis = 0; (names || signs) && axis < parameters; axis++) {
        int32_t is_negated = 0;
        const char *own = OF_EITHER(label, axis, &is_negated);
        const char *name = names ? text_at(names, axis, "labels") : "";
        /* The module's own name is copied, since setting the label frees it. */
        if (!*name) name = strcpy(scratch(strlen(own) + 1, 1), own);
        if (signs) is_negated = natural_at(optional(object, "negated"), axis, "negated") != 0;
        EITHER(set_label, axis, name, is_negated);
    }
    if (optional(object, "scales")) EITHER(set_scales, read_scales(optional(object, "scales")));
    Value calibration = optional(object, "calibration");
    if (calibration) EITHER(set_calibration, text_at(calibration, 0, "calibration"));
}

static void put_scales(const Call *call, Value *record) {
    size_t room = OF_EITHER(scales, NULL, 0) + 1;
    char *listed = scratch(room, 1);
    OF_EITHER(scales, listed, room);
    if (strstr(listed, "log")) put(record, "scales", scales_value(listed));
}

static void put_calibration(const Call *call, Value *record) {
    size_t room = OF_EITHER(calibration, NULL, 0) + 1;
    char *text = scratch(room, 1);
    OF_EITHER(calibration, text, room);
    if (*text) put(record, "calibration", new_text(text));
}

/* An object has these members only if they say anything. */
void put_labels(const Call *call, Value *record) {
    put_scales(call, record);
    put_calibration(call, record);
    size_t parameters = parameter_count(call);
    int32_t *is_negated = scratch(parameters, sizeof *is_negated);
    int says_anything = 0;
    for (size_t axis = 0; axis < parameters; axis++) {
        says_anything |= *OF_EITHER(label, axis, &is_negated[axis]) || is_negated[axis];
    }
    if (!says_anything) return;
    Value names = new_texts(parameters);
    for (size_t axis = 0; axis < parameters; axis++) set_text(names, axis, OF_EITHER(label, axis, NULL));
    put(record, "labels", as_row(names));
    Value signs = new_array(FLAGS, 1, &parameters);
    for (size_t axis = 0; axis < parameters; axis++) set_number(signs, axis, is_negated[axis]);
    put(record, "negated", as_row(signs));
}
