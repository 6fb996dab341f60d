// Prints what `summands print` does, through the C++ header.
#include <iostream>

#include <indecomp.hpp>

#include "fixtures.h"

static void print_summands(const indecomp::Decomposition &sum) {
    std::cout << "scc2020sum\n" << sum.size() << '\n';
    for (auto block : sum) {
        const auto generators = block.generator_grades(), relations = block.relation_grades();
        const auto matrix = block.matrix();
        std::cout << '\n' << to_string(block.kind()) << "\nscc2020\n2\n";
        std::cout << block.relation_count() << ' ' << block.generator_count() << " 0\n";
        for (std::size_t r = 0; r < block.relation_count(); r++) {
            std::cout << relations[2 * r] << ' ' << relations[2 * r + 1] << " ;";
            for (auto entry = matrix.offsets[r]; entry < matrix.offsets[r + 1]; entry++) {
                std::cout << ' ' << matrix.indices[entry] << ':' << matrix.coefficients[entry];
            }
            std::cout << '\n';
        }
        for (std::size_t g = 0; g < generators.size(); g += 2) {
            std::cout << generators[g] << ' ' << generators[g + 1] << " ;\n";
        }
    }
}

int main() {
    indecomp::Presentation module(2);
    module.add_generators({0, 1, 1, 0, 1, 1});
    module.add_relations({1, 1, 1, 2, 2, 1}, {{0, 2, 4, 6}, {0, 1, 0, 2, 1, 2}});
    print_summands(indecomp::decompose(module));

    indecomp::Complex complex(2, 3);
    const auto add = [](void *user, std::size_t count, const std::uint32_t *vertices, const double *grade) {
        static_cast<indecomp::Complex *>(user)->add_simplex({vertices, vertices + count},
                                                            {grade[0], grade[1]});
    };
    visit_terrain(12, add, &complex);
    print_summands(indecomp::decompose(complex.homology(1)));
}
