// Part of indecomp.hpp: what presentations and decompositions share of their invariants.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef INDECOMP_HPP_INVARIANTS
#define INDECOMP_HPP_INVARIANTS

#include "arrays.hpp"
#include "options.hpp"

namespace indecomp {

/// One degree of the minimal free resolutions of all blocks.
struct FreeModule {
    /// Block b has the basis elements from block_offsets[b] to block_offsets[b + 1] - 1.
    std::vector<std::uint64_t> block_offsets;
    /// The grade of each basis element: the graded Betti numbers.
    std::vector<double> grades;
    /// The map to the degree below. Indices count from the start of the block there.
    Columns matrix;
};

namespace detail {

template <class Function, class Handle>
std::vector<FreeModule> resolve(Function function, Handle handle, std::size_t parameters,
                                const Options &options) {
    const auto owner = Run(options).create<indecomp_resolution>(function, handle);
    const indecomp_resolution *resolution = owner.get();
    std::vector<FreeModule> degrees(indecomp_resolution_degree_count(resolution));
    for (std::size_t degree = 0; degree < degrees.size(); degree++) {
        const std::size_t rank = indecomp_resolution_rank(resolution, degree);
        FreeModule &level = degrees[degree];
        level.block_offsets.resize(indecomp_resolution_block_count(resolution) + 1);
        level.grades.resize(rank * parameters);
        level.matrix = copy_columns(rank, indecomp_resolution_entry_count(resolution, degree),
                                    indecomp_resolution_export, resolution, degree,
                                    level.block_offsets.data(), level.grades.data());
    }
    return degrees;
}

/// Dimensions at points or on a grid, as many as the product of `shape`.
template <class Function, class... Arguments>
std::vector<std::uint32_t> sample(const std::vector<std::uint64_t> &shape, const Options &options,
                                  Function function, Arguments... arguments) {
    std::vector<std::uint32_t> dimensions;
    std::size_t count = 1;
    for (std::uint64_t length : shape) {
        if (length != 0 && count > dimensions.max_size() / length) refuse("there are too many points");
        count *= static_cast<std::size_t>(length);
    }
    dimensions.resize(count);
    Run run(options);
    run.call(function, arguments..., run.get(), dimensions.data());
    return dimensions;
}

template <class Function, class Handle>
std::vector<std::uint32_t> sample_points(Function function, Handle handle, std::size_t parameters,
                                         std::size_t blocks, const std::vector<double> &points,
                                         const Options &options) {
    const std::size_t count = count_groups(points, parameters, "points");
    return sample({count, blocks}, options, function, handle, count, points.data());
}

template <class Function, class Handle>
std::vector<std::uint32_t> sample_grid(Function function, Handle handle, std::size_t parameters,
                                       std::size_t blocks, const std::vector<std::vector<double>> &axes,
                                       const Options &options) {
    auto [lengths, values] = Grid<std::uint64_t>(axes, parameters);
    // The library reads one length for each parameter, so it does not see this last one.
    lengths.push_back(blocks);
    return sample(lengths, options, function, handle, lengths.data(), values.data());
}

} // namespace detail
} // namespace indecomp

#endif
