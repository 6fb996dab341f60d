/* Features, their picture, scales and erosion. */
#include "probe.h"

static void probe_scales(void) {
    indecomp_presentation *module = paper_example(), *eroded;
    indecomp_decomposition *sum;
    char text[32] = "x";
    CHECK(CALL(presentation_scales, NULL, text, sizeof text) == 0 && !*text);
    CHECK(CALL(decomposition_scales, NULL, NULL, 0) == 0);
    CHECK(indecomp_presentation_scales(module, text, 4) == 13 && !strcmp(text, "lin"));
    REFUSED(presentation_set_scales, NULL, "log,log");
    REFUSED(presentation_set_scales, module, NULL);
    REFUSED(presentation_set_scales, module, "log");
    REFUSED(presentation_set_scales, module, "log,cubic");
    ACCEPTED(presentation_set_scales, module, "log1p,log");
    OK(decompose, module, NULL, &sum);
    CHECK(indecomp_decomposition_scales(sum, text, sizeof text) == 13 && !strcmp(text, "log1p,log:1.0"));
    REFUSED(decomposition_set_whole, NULL, GRADE(0, 0, 9, 9), 1);
    REFUSED(decomposition_set_whole, sum, NULL, 1);
    REFUSED(decomposition_set_whole, sum, GRADE(0, 0, 9, NAN), 1);
    ACCEPTED(decomposition_set_whole, sum, GRADE(0, 0, 9, 9), 1);
    REFUSED(decomposition_set_scales, NULL, "log,log");
    REFUSED(decomposition_set_scales, sum, "log,log:0");
    ACCEPTED(decomposition_set_scales, sum, "linear,linear");

    NO(presentation, presentation_erode, NULL, 2, GRADE(1, 1), NULL);
    NO(presentation, presentation_erode, module, 2, NULL, NULL);
    NO(presentation, presentation_erode, module, 1, GRADE(1, 1), NULL);
    NO(presentation, presentation_erode, module, 2, GRADE(1, -1), NULL);
    NO(presentation, presentation_erode, module, 2, GRADE(NAN, 1), NULL);
    CANCELLED(presentation, presentation_erode, module, 2, GRADE(1, 1));
    CREATED(presentation, presentation_erode, zero, 2, GRADE(1, 1), NULL);
    OK(presentation_erode, module, 2, GRADE(1, 1), NULL, &eroded);
    CHECK(indecomp_presentation_generator_count(eroded) == 2);
    indecomp_presentation_free(eroded);
    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
}

static void probe_calibration(void) {
    indecomp_presentation *module = paper_example();
    indecomp_decomposition *sum;
    char text[64] = "x";
    CHECK(CALL(presentation_calibration, NULL, text, sizeof text) == 0 && !*text);
    CHECK(CALL(decomposition_calibration, NULL, NULL, 0) == 0);
    REFUSED(presentation_set_calibration, NULL, "");
    REFUSED(presentation_set_calibration, module, NULL);
    REFUSED(presentation_set_calibration, module, "whole=2:1");
    REFUSED(presentation_set_calibration, module, "wall,wall,wall");
    ACCEPTED(presentation_set_calibration, module, "whole=0:9");
    OK(decompose, module, NULL, &sum);
    indecomp_decomposition_calibration(sum, text, sizeof text);
    CHECK(!strcmp(text, "whole=0.0:9.0,whole=0.0:2.0"));
    REFUSED(decomposition_set_calibration, NULL, "");
    REFUSED(decomposition_set_calibration, sum, "length=0");
    ACCEPTED(decomposition_set_calibration, sum, "");
    indecomp_decomposition_free(sum);
    indecomp_presentation_free(module);
}

/* Two features, with the members 3 and 0, 3. */
static void probe_handing_back(const indecomp_filtration *data) {
    indecomp_table *table;
    int64_t labels[4] = {9, 9, 9, 9};
    char text[256];
    REFUSED(table_new, NULL);
    ACCEPTED(table_new, &table);
    REFUSED(table_add_column, NULL, "members", 2, U64(0, 1, 3), 3, 1, GRADE(3, 0, 3));
    REFUSED(table_add_column, table, NULL, 2, U64(0, 1, 3), 3, 1, GRADE(3, 0, 3));
    REFUSED(table_add_column, table, "members", 2, U64(0, 1, 4), 3, 1, GRADE(3, 0, 3));
    REFUSED(table_add_column, table, "members", 2, NULL, 3, 1, GRADE(3, 0, 3));
    REFUSED(table_add_column, table, "members", 2, NULL, 2, 0, NULL);
    REFUSED(table_add_column, table, "members", 2, NULL, 2, HUGE_COUNT, GRADE(3, 0));
    ACCEPTED(table_add_column, table, "members", 2, U64(0, 1, 3), 3, 1, GRADE(3, 0, 3));
    REFUSED(table_feature_labels, table, 4, labels);
    REFUSED(table_add_column, table, "members", 2, NULL, 2, 1, GRADE(3, 0));
    REFUSED(table_add_column, table, "lifetime", 1, NULL, 1, 1, GRADE(2));
    OK(table_add_column, table, "lifetime", 2, NULL, 2, 1, GRADE(2, 1));

    REFUSED(table_feature_labels, NULL, 4, labels);
    REFUSED(table_feature_labels, table, 4, NULL);
    REFUSED(table_feature_labels, table, 3, labels);
    CHECK(labels[0] == 9);
    ACCEPTED(table_feature_labels, table, 4, labels);
    CHECK(labels[0] == 1 && labels[1] == -1 && labels[2] == -1 && labels[3] == 0);
    CHECK(CALL(table_feature_listing, NULL, NULL, text, sizeof text) == 0 && !*text);
    CHECK(indecomp_table_feature_listing(table, NULL, text, sizeof text) == strlen(text) && strstr(text, "members"));
    NO(picture, table_feature_picture, NULL, data, NULL);
    NO(picture, table_feature_picture, table, NULL, NULL);
    CREATED(picture, table_feature_picture, table, data, NULL);
    indecomp_table_free(table);
}

void probe_features(void) {
    indecomp_options *options = with_text("function", "knndensity");
    indecomp_filtration *data;
    indecomp_table *table;
    const double *lifetimes = GRADE(1, 2);
    OK(filtration_from_points, 4, 2, RECTANGLE, 0, NULL, options, &data);
    CHECK(CALL(filtration_vertex_count, NULL) == 0 && indecomp_filtration_vertex_count(data) == 4);
    NO(table, filtration_feature_table, NULL, 1, 1, NULL, NULL);
    NO(table, filtration_feature_table, data, 1, 1, ((const double[]){0, 0, NAN, 1}), NULL);
    CANCELLED(table, filtration_feature_table, data, 1, 1, NULL);
    CREATED(table, filtration_feature_table, data, 7, SIZE_MAX, NULL, NULL);
    OK(filtration_feature_table, data, 1, 10, NULL, NULL, &table);
    CHECK(indecomp_table_row_count(table) == 1 && indecomp_table_offsets(table, "cycle")[1] == 4);
    CHECK(indecomp_table_type(table, "cycle") == INDECOMP_COLUMN_VERTEX);
    CHECK(!CALL(table_scales, NULL) && !strcmp(indecomp_table_scales(table), "log,log"));
    indecomp_table_free(table);

    NO(table, decomposition_feature_table, NULL, NULL, 1, NULL, NULL);
    CANCELLED(table, decomposition_feature_table, paper_sum, NULL, 1, NULL);
    CREATED(table, decomposition_feature_table, zero_sum, data, 0, NULL, NULL);

    NO(picture, filtration_picture, NULL, 1, lifetimes, U64(0, 1), 1, 2, U32(0, 1), NULL);
    NO(picture, filtration_picture, data, 1, NULL, U64(0, 1), 1, 2, U32(0, 1), NULL);
    NO(picture, filtration_picture, data, 1, lifetimes, U64(0, 2), 1, 2, U32(0, 1), NULL);
    NO(picture, filtration_picture, data, 1, lifetimes, U64(0, 1), 1, 0, U32(0, 1), NULL);
    NO(picture, filtration_picture, data, 1, lifetimes, U64(0, 1), 1, 2, U32(0, 4), NULL);
    CREATED(picture, filtration_picture, data, 1, lifetimes, U64(0, 1), 1, 2, U32(0, 3), NULL);
    CREATED(picture, filtration_picture, data, 0, NULL, NULL, 0, 1, NULL, NULL);
    probe_handing_back(data);

    REFUSED(options_set, options, "alpha", 0);
    REFUSED(options_set, options, "alpha", NAN);
    REFUSED(options_set, options, "min_lifetime", -1);
    OK(options_set, options, "min_lifetime", 0.3);
    OK(filtration_feature_table, data, 1, INDECOMP_DEFAULT_TOP, NULL, options, &table);
    CHECK(indecomp_table_row_count(table) == 0);
    indecomp_table_free(table);
    indecomp_filtration_free(data);
    indecomp_options_free(options);
    probe_calibration();
    probe_scales();
}
