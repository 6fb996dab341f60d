// Decomposes the homology of a boundary matrix held as PHAT-style code holds one: a single vector of
// columns over F2, whose entries are positions in that same vector.
#include <array>
#include <cstdint>
#include <iostream>
#include <vector>

#include <indecomp.hpp>

struct BoundaryMatrix {
    std::vector<std::vector<std::int64_t>> columns;
    std::vector<std::size_t> dimensions;
    std::vector<std::array<double, 2>> grades;
};

// The library numbers cells within their dimension. Returns the global index of each, by dimension.
static std::vector<std::vector<std::size_t>> add_cells(indecomp::Complex &complex,
                                                       const BoundaryMatrix &matrix) {
    std::vector<std::vector<std::size_t>> global;
    std::vector<std::uint32_t> local;
    for (std::size_t dimension : matrix.dimensions) {
        if (global.size() <= dimension) global.resize(dimension + 1);
        global[dimension].push_back(local.size());
        local.push_back(static_cast<std::uint32_t>(global[dimension].size() - 1));
    }
    for (std::size_t dimension = 0; dimension < global.size(); dimension++) {
        std::vector<double> grades;
        indecomp::Columns boundary;
        for (std::size_t cell : global[dimension]) {
            grades.insert(grades.end(), matrix.grades[cell].begin(), matrix.grades[cell].end());
            for (auto face : matrix.columns[cell]) boundary.indices.push_back(local.at(std::size_t(face)));
            boundary.offsets.push_back(boundary.indices.size());
        }
        complex.add_cells(dimension, grades, boundary);
    }
    return global;
}

int main() try {
    // The triangle of Dey and Xin's working example, filled at (3, 3). Dimensions are interleaved.
    const BoundaryMatrix matrix{
        {{}, {}, {0, 1}, {}, {0, 3}, {1, 3}, {2, 4, 5}},
        {0, 0, 1, 0, 1, 1, 2},
        {{0, 1}, {1, 0}, {1, 1}, {1, 1}, {1, 2}, {2, 1}, {3, 3}},
    };
    indecomp::Complex complex(2);
    const auto global = add_cells(complex, matrix);

    indecomp::Options options;
    options.cycles = true;
    for (std::size_t degree : {0u, 1u}) {
        for (auto block : indecomp::decompose(complex.homology(degree, options), options)) {
            std::cout << 'H' << degree << ": " << to_string(block.kind()) << '\n';
            const auto grades = block.generator_grades();
            const auto cycles = block.cycles();
            for (std::size_t g = 0; g < block.generator_count(); g++) {
                std::cout << "  born at (" << grades[2 * g] << ", " << grades[2 * g + 1] << "), cells";
                for (auto entry = cycles.offsets[g]; entry < cycles.offsets[g + 1]; entry++) {
                    std::cout << ' ' << global[degree][cycles.indices[entry]];
                }
                std::cout << '\n';
            }
        }
    }
} catch (const indecomp::Error &error) {
    std::cerr << "boundary_matrix: " << error.what() << '\n';
    return 1;
}
