/* Pictures and the page. */
#include "probe.h"

#include <string.h>

static const double upside_down[] = {1, 1, 0, 0};

static void probe_items(const indecomp_picture *picture) {
    int32_t shape = 9;
    double size = 9;
    size_t length = 9;
    CHECK(!CALL(picture_text, NULL, 0, 0) && !CALL(picture_limits, NULL));
    CHECK(!indecomp_picture_text(picture, -1, 0) && !indecomp_picture_text(picture, 6, 0));
    CHECK(!indecomp_picture_text(picture, INDECOMP_TEXT_PANEL, 1));
    CHECK(!strcmp(indecomp_picture_text(picture, INDECOMP_TEXT_PANEL, 0), "summand 2\ncyclic with 1 generator"));
    CHECK(!strcmp(indecomp_picture_text(picture, INDECOMP_TEXT_LAYER, 0), "dimension 1"));
    CHECK(indecomp_picture_limits(picture)[0] < 1 && indecomp_picture_limits(picture)[3] > 2);
    CHECK(!CALL(picture_items, NULL, 0, 0, NULL, NULL, NULL));
    CHECK(!indecomp_picture_items(picture, 0, SIZE_MAX, &shape, &size, &length) && !shape && size == 0 && !length);
    const double *square = indecomp_picture_items(picture, 0, 0, &shape, &size, &length);
    CHECK(shape == INDECOMP_SHAPE_RECTANGLES && length == 4);
    CHECK(square[0] == 1 && square[1] == 1 && square[2] == 2 && square[3] == 2);
}

static void probe_pages(void) {
    indecomp_options *options;
    indecomp_filtration *data, *fewer;
    indecomp_presentation *loop;
    indecomp_decomposition *sum;
    const double points[] = {0, 0, 1, 0, 1, 1, 0, 1}, values[] = {0, 0, 0, 0};
    OK(options_new, &options);
    OK(options_set, options, "cycles", 1);
    OK(filtration_from_points, 4, 2, points, 1, values, NULL, &data);
    OK(filtration_from_points, 2, 2, points, 1, values, NULL, &fewer);
    OK(filtration_homology, data, 1, options, &loop);
    OK(decompose, loop, NULL, &sum);
    REFUSED(decomposition_write_html, NULL, "out", 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    REFUSED(decomposition_write_html, sum, NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    REFUSED(decomposition_write_html, sum, "out.svg", 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    REFUSED(decomposition_write_html, sum, "out", 1, U64(1), NULL, NULL, NULL, NULL, NULL, NULL);
    REFUSED(decomposition_write_html, sum, "out", 0, NULL, NULL, NULL, upside_down, NULL, NULL, NULL);
    REFUSED(decomposition_write_html, sum, "out", 0, NULL, NULL, NULL, NULL, fewer, NULL, NULL);
    FAILS(INDECOMP_ERROR_CANCELLED, decomposition_write_html, sum, "out", 0, NULL, NULL, NULL, NULL, NULL, NULL,
          cancelled);
    ACCEPTED(decomposition_write_html, sum, "out", SIZE_MAX, NULL, U32(1, 0), NULL, NULL, data, "\xff", NULL);
    ACCEPTED(decomposition_write_html, sum, "out", 0, U64(0), NULL, NULL, NULL, NULL, NULL, NULL);
    ACCEPTED(decomposition_write_html, zero_sum, "out", 0, NULL, NULL, NULL, NULL, data, NULL, NULL);
    indecomp_decomposition_free(sum);
    indecomp_presentation_free(loop);
    indecomp_filtration_free(fewer);
    indecomp_filtration_free(data);
    indecomp_options_free(options);
}

void probe_pictures(void) {
    indecomp_options *options;
    indecomp_picture *picture;
    NO(picture, decomposition_picture, NULL, 0, NULL, NULL, NULL, NULL, NULL);
    NO(picture, decomposition_picture, paper_sum, 1, U64(2), NULL, NULL, NULL, NULL);
    NO(picture, decomposition_picture, paper_sum, 0, NULL, NULL, NULL, upside_down, NULL);
    CANCELLED(picture, decomposition_picture, paper_sum, 0, NULL, NULL, NULL, NULL);
    CREATED(picture, decomposition_picture, zero_sum, 0, NULL, NULL, NULL, NULL, NULL);
    NO(picture, presentation_picture, NULL, NULL, NULL, NULL, NULL);
    NO(picture, presentation_picture, paper, U32(1, 1), NULL, NULL, NULL);
    CANCELLED(picture, presentation_picture, paper, NULL, NULL, NULL);
    CREATED(picture, presentation_picture, paper, NULL, NULL, NULL, NULL);
    CREATED(picture, presentation_picture, zero, NULL, NULL, NULL, NULL);

    OK(options_new, &options);
    OK(options_set, options, "one_based", 1);
    OK(decomposition_picture, paper_sum, 1, U64(1), NULL, NULL, NULL, options, &picture);
    probe_items(picture);
    REFUSED(picture_write_svg, NULL, "out", NULL);
    REFUSED(picture_write_svg, picture, NULL, NULL);
    ACCEPTED(picture_write_svg, picture, "out", NULL);
    indecomp_picture_free(picture);
    CALL(picture_free, NULL);
    indecomp_options_free(options);
    probe_pages();
}
