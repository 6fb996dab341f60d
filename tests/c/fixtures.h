/* The modules and complexes that the tests share. */
#ifndef FIXTURES_H
#define FIXTURES_H

#include <string.h>

#include "check.h"

/* The working example of Dey and Xin. */
static const double PAPER_GENERATORS[] = {0, 1, 1, 0, 1, 1}, PAPER_RELATIONS[] = {1, 1, 1, 2, 2, 1};
static const uint64_t PAPER_OFFSETS[] = {0, 2, 4, 6};
static const uint32_t PAPER_INDICES[] = {0, 1, 0, 2, 1, 2};
static const char PAPER_SCC[] = "scc2020\n2\n3 3 0\n1 1 ; 0 1\n1 2 ; 0 2\n2 1 ; 1 2\n0 1 ;\n1 0 ;\n1 1 ;\n";

static inline indecomp_presentation *paper_example(void) {
    indecomp_presentation *module;
    OK(presentation_new, 2, 2, &module);
    OK(presentation_add_generators, module, 3, PAPER_GENERATORS);
    OK(presentation_add_relations, module, 3, PAPER_RELATIONS, PAPER_OFFSETS, 6, PAPER_INDICES, NULL);
    return module;
}

/* Four points whose loop closes at the scale 4, and is filled at 5. */
static const double RECTANGLE[] = {0, 0, 3, 0, 3, 4, 0, 4};

/* A fixed function that looks random, with values from 0 to 999. */
static inline double height(uint32_t vertex, uint32_t axis) {
    uint64_t state = (2 * (uint64_t)vertex + axis + 1) * 0x9e3779b97f4a7c15u;
    state = (state ^ state >> 29) * 0xbf58476d1ce4e5b9u;
    return (double)((state >> 33) % 1000);
}

typedef void simplex_visitor(void *user, size_t count, const uint32_t *vertices, const double *grade);

/* Visits a triangulated square of side * side vertices, filtered by the sublevel sets of two heights. */
static inline void visit_terrain(uint32_t side, simplex_visitor *visit, void *user) {
    /* Sets of the corners of a cell, as bits: the vertex, three edges and two triangles. */
    static const unsigned shapes[] = {1, 3, 5, 9, 11, 13};
    for (uint32_t cell = 0; cell < side * side; cell++) {
        for (size_t shape = 0; shape < 6; shape++) {
            uint32_t vertices[3];
            double grade[2] = {0, 0};
            size_t count = 0;
            int inside = 1;
            for (uint32_t corner = 0; corner < 4; corner++) {
                if (!(shapes[shape] >> corner & 1)) continue;
                uint32_t x = cell % side + corner % 2, y = cell / side + corner / 2, vertex = y * side + x;
                inside = inside && x < side && y < side;
                vertices[count++] = vertex;
                for (uint32_t axis = 0; axis < 2; axis++) {
                    if (grade[axis] < height(vertex, axis)) grade[axis] = height(vertex, axis);
                }
            }
            if (inside) visit(user, count, vertices, grade);
        }
    }
}

static inline void add_simplex(void *filtration, size_t count, const uint32_t *vertices,
                               const double *grade) {
    OK(complex_add_simplex, (indecomp_complex *)filtration, count, vertices, 1, grade);
}

static inline indecomp_complex *terrain(uint32_t side) {
    indecomp_complex *filtration;
    OK(complex_new, 2, 3, &filtration);
    visit_terrain(side, add_simplex, filtration);
    return filtration;
}

#endif
