/* Points, distances, images and graphs, and the text options that filter them. */
#include "probe.h"

#define F64(...) ((const double[]){__VA_ARGS__})

static const double ZEROS[4] = {0};

/* H1 must be one generator and one relation with these grades. Frees the filtration. */
static void check_loop(indecomp_filtration *data, const double *born, const double *filled) {
    indecomp_presentation *module;
    double generator[2], relation[2];
    size_t bytes = CALL(filtration_parameters, data) * sizeof(double);
    ACCEPTED(filtration_homology, data, 1, NULL, &module);
    CALL(filtration_free, data);
    CHECK(bytes <= sizeof generator && indecomp_presentation_generator_count(module) == 1 &&
          indecomp_presentation_relation_count(module) == 1);
    OK(presentation_export, module, generator, relation, NULL, NULL, NULL);
    CHECK(!memcmp(generator, born, bytes) && !memcmp(relation, filled, bytes));
    indecomp_presentation_free(module);
}

static void probe_text(void) {
    static const char *const bad[][2] = {
        {"", "1"},           {"\xff", "1"},         {"datatype", "table"}, {"bifil", ""},
        {"function", "sum"}, {"function", "dtm:0"}, {"function", "\xff"},  {"maxdist", "-1"},
        {"maxdist", "nan"},  {"channels", "0"},     {"cliques", "2"},      {"reverse", "33"},
        {"xreverse", "yes"}, {"ybins", "1.5"},
    };
    indecomp_options *options = with_text("function", "knndensity");
    indecomp_filtration *data;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        REFUSED(options_set_text, options, bad[i][0], bad[i][1]);
    }
    REFUSED(options_set_text, NULL, "bifil", "degree");
    REFUSED(options_set_text, options, NULL, "degree");
    REFUSED(options_set_text, options, "bifil", NULL);
    REFUSED(options_set, options, "maxdist", NAN);
    ACCEPTED(options_set, options, "maxdist", 5);
    ACCEPTED(options_set_text, options, "xreverse", "1");
    OK(filtration_from_points, 4, 2, RECTANGLE, 0, NULL, options, &data);
    check_loop(data, GRADE(-3, 4), GRADE(-3, 5));
    NO(filtration, filtration_from_image, 1, SIZES(4), 1, ZEROS, options);
    indecomp_options_free(options);
}

static void probe_points(void) {
    indecomp_filtration *data;
    NO(filtration, filtration_from_points, 4, 2, NULL, 1, ZEROS, NULL);
    NO(filtration, filtration_from_points, 4, 2, RECTANGLE, 1, NULL, NULL);
    NO(filtration, filtration_from_points, 4, 2, RECTANGLE, 0, NULL, NULL);
    NO(filtration, filtration_from_points, 4, 0, NULL, 1, ZEROS, NULL);
    NO(filtration, filtration_from_points, 1, 2, GRADE(0, NAN), 1, ZEROS, NULL);
    NO(filtration, filtration_from_points, 1, 2, GRADE(0, INFINITY), 1, ZEROS, NULL);
    NO(filtration, filtration_from_points, 1, 2, RECTANGLE, 1, F64(NAN), NULL);
    NO(filtration, filtration_from_points, HUGE_COUNT, 2, RECTANGLE, 1, ZEROS, NULL);
    NO(filtration, filtration_from_points, 4, HUGE_COUNT, RECTANGLE, 1, ZEROS, NULL);
    NO(filtration, filtration_from_points, 4, 2, RECTANGLE, HUGE_COUNT, ZEROS, NULL);
    NO(filtration, filtration_from_points, 0, 2, NULL, HUGE_COUNT, NULL, NULL);
    CANCELLED(filtration, filtration_from_points, 4, 2, RECTANGLE, 1, ZEROS);
    CREATED(filtration, filtration_from_points, 0, 2, NULL, 1, NULL, NULL);
    OK(filtration_from_points, 4, 2, RECTANGLE, 1, F64(0, 7, 0, 0), NULL, &data);

    NO(presentation, filtration_homology, NULL, 0, NULL);
    CANCELLED(presentation, filtration_homology, data, 1);
    CREATED(presentation, filtration_homology, data, SIZE_MAX, NULL);
    NO(decomposition, filtration_decompose, NULL, 0, NULL);
    CANCELLED(decomposition, filtration_decompose, data, 1);
    CREATED(decomposition, filtration_decompose, data, 1, NULL);
    check_loop(data, GRADE(7, 4), GRADE(7, 5));
}

static void probe_distances(void) {
    indecomp_filtration *data;
    NO(filtration, filtration_from_distances, 2, 1, NULL, 1, ZEROS, NULL);
    NO(filtration, filtration_from_distances, 2, 1, ZEROS, 1, NULL, NULL);
    NO(filtration, filtration_from_distances, 2, 3, ZEROS, 1, ZEROS, NULL);
    NO(filtration, filtration_from_distances, 2, 1, F64(-1), 1, ZEROS, NULL);
    NO(filtration, filtration_from_distances, 2, 1, F64(NAN), 1, ZEROS, NULL);
    NO(filtration, filtration_from_distances, 2, 4, F64(0, 1, 2, 0), 1, ZEROS, NULL);
    NO(filtration, filtration_from_distances, 2, 4, F64(1, 1, 1, 0), 1, ZEROS, NULL);
    NO(filtration, filtration_from_distances, 2, HUGE_COUNT, ZEROS, 1, ZEROS, NULL);
    NO(filtration, filtration_from_distances, HUGE_COUNT, 1, ZEROS, 0, NULL, NULL);
    CANCELLED(filtration, filtration_from_distances, 2, 1, ZEROS, 1, ZEROS);
    CREATED(filtration, filtration_from_distances, 0, 0, NULL, 1, NULL, NULL);
    CREATED(filtration, filtration_from_distances, 2, 4, F64(0, INFINITY, INFINITY, 0), 1, ZEROS, NULL);
    OK(filtration_from_distances, 4, 6, F64(3, 5, 4, 4, 5, 3), 1, ZEROS, NULL, &data);
    check_loop(data, GRADE(0, 4), GRADE(0, 5));
}

static void probe_images(void) {
    indecomp_filtration *data;
    NO(filtration, filtration_from_image, 0, NULL, 1, ZEROS, NULL);
    NO(filtration, filtration_from_image, 1, NULL, 1, ZEROS, NULL);
    NO(filtration, filtration_from_image, 4, SIZES(1, 1, 1, 1), 1, ZEROS, NULL);
    NO(filtration, filtration_from_image, HUGE_COUNT, SIZES(1), 1, ZEROS, NULL);
    NO(filtration, filtration_from_image, 2, SIZES(HUGE_COUNT, HUGE_COUNT), 1, ZEROS, NULL);
    NO(filtration, filtration_from_image, 1, SIZES(4), 1, NULL, NULL);
    NO(filtration, filtration_from_image, 1, SIZES(4), 0, NULL, NULL);
    NO(filtration, filtration_from_image, 1, SIZES(4), HUGE_COUNT, ZEROS, NULL);
    NO(filtration, filtration_from_image, 1, SIZES(2), 1, F64(0, NAN), NULL);
    CANCELLED(filtration, filtration_from_image, 1, SIZES(4), 1, ZEROS);
    CREATED(filtration, filtration_from_image, 2, SIZES(0, 5), 1, NULL, NULL);
    OK(filtration_from_image, 2, SIZES(3, 3), 1, F64(1, 1, 1, 1, 9, 1, 1, 2, 1), NULL, &data);
    check_loop(data, F64(2), F64(9));
}

static void probe_graphs(void) {
    indecomp_options *options = with_text("cliques", "1");
    indecomp_filtration *data;
    NO(filtration, filtration_from_graph, 2, 1, NULL, 0, NULL, 0, NULL, NULL);
    NO(filtration, filtration_from_graph, 2, 1, ZEROS, 1, NULL, 0, NULL, NULL);
    NO(filtration, filtration_from_graph, 2, 1, ZEROS, 1, U32(0, 1), 1, NULL, NULL);
    NO(filtration, filtration_from_graph, 2, 0, NULL, 1, U32(0, 1), 0, NULL, NULL);
    NO(filtration, filtration_from_graph, 2, 1, ZEROS, 1, U32(0, 2), 0, NULL, NULL);
    NO(filtration, filtration_from_graph, 2, 1, ZEROS, 1, U32(1, 1), 0, NULL, NULL);
    NO(filtration, filtration_from_graph, 2, 0, NULL, 1, U32(0, 1), 1, F64(NAN), NULL);
    NO(filtration, filtration_from_graph, 2, 0, NULL, 2, U32(0, 1, 1, 0), 1, F64(1, 2), NULL);
    NO(filtration, filtration_from_graph, HUGE_COUNT, 0, NULL, 1, U32(0, 1), 1, ZEROS, NULL);
    NO(filtration, filtration_from_graph, 2, 1, ZEROS, SIZE_MAX, U32(0, 1), 0, NULL, NULL);
    NO(filtration, filtration_from_graph, 0, SIZE_MAX, NULL, 0, NULL, 2, NULL, NULL);
    CANCELLED(filtration, filtration_from_graph, 2, 1, ZEROS, 0, NULL, 0, NULL);
    CREATED(filtration, filtration_from_graph, 0, 1, NULL, 0, NULL, 1, NULL, NULL);
    OK(filtration_from_graph, 4, 1, F64(0, 6, 0, 0), 5, U32(0, 1, 1, 2, 2, 3, 3, 0, 0, 2), 1,
       F64(1, 1, 1, 1, 2), options, &data);
    check_loop(data, GRADE(6, 1), GRADE(6, 2));
    indecomp_options_free(options);
}

static void probe_files(void) {
    static const char table[] = "x,y\n0,0\n3,0\n3,4\n0,4\n";
    indecomp_options *options = with_text("bifil", "degree");
    indecomp_filtration *data;
    FILE *file = fopen("rectangle.csv", "w");
    CHECK(file && fputs(table, file) >= 0 && !fclose(file));
    NO(filtration, filtration_read_file, NULL, options);
    NOT_CREATED(INDECOMP_ERROR_IO, filtration, filtration_read_file, "missing", options);
    CANCELLED(filtration, filtration_read_file, "rectangle.csv");
    CREATED(filtration, filtration_read_file, "rectangle.csv", options);

    NO(filtration, filtration_read_buffer, NULL, 1, options);
    NO(filtration, filtration_read_buffer, table, SIZE_MAX, options);
    NO(filtration, filtration_read_buffer, PAPER_SCC, sizeof PAPER_SCC - 1, NULL);
    NOT_CREATED(INDECOMP_ERROR_PARSE, filtration, filtration_read_buffer, "0,0\n1,1\n2\n", 10, options);
    CREATED(filtration, filtration_read_buffer, NULL, 0, options);
    OK(filtration_read_buffer, table, sizeof table - 1, options, &data);
    check_loop(data, GRADE(-2, 4), GRADE(-2, 5));
    indecomp_options_free(options);
}

void probe_filtrations(void) {
    probe_text();
    probe_points();
    probe_distances();
    probe_images();
    probe_graphs();
    probe_files();
    CHECK(CALL(filtration_parameters, NULL) == 0);
    CALL(filtration_free, NULL);
}
