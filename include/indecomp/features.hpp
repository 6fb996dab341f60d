// Part of indecomp.hpp: the real or the longest loops or clusters, and their picture.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef INDECOMP_HPP_FEATURES
#define INDECOMP_HPP_FEATURES

#include "decomposition.hpp"

namespace indecomp {

/// As the number of features, this lists all that pass the options alpha and min_lifetime, or else the ten longest.
inline constexpr std::size_t default_top = INDECOMP_DEFAULT_TOP;

/// The `top` longest features of the homology in one degree, with the columns summand, lifetime, birth, death, cut,
/// cycle, coefficients, members and outline, and with the option alpha also p_value. Bars are cut at the box with these
/// `corners`, if there is one.
inline Table features(const Filtration &data, std::size_t degree, std::size_t top = default_top,
                      const std::vector<double> &corners = {}, const Options &options = {}) {
    return detail::tabulate(options, indecomp_filtration_feature_table, data.get(), degree, top,
                            detail::or_null(corners, 2 * data.parameters(), "corners"));
}

/// The same for summands. Cycles, members, outlines and p-values need the option locate, or the option cycles and their `data`.
inline Table features(const Decomposition &sum, std::size_t top = default_top, const std::vector<double> &corners = {},
                      const Filtration *data = nullptr, const Options &options = {}) {
    return detail::tabulate(options, indecomp_decomposition_feature_table, sum.get(), data ? data->get() : nullptr, top,
                            detail::or_null(corners, 2 * sum.parameters(), "corners"));
}

/// For each of `count` points, pixels or vertices, the first row of the features that has it as a member, or -1.
inline std::vector<std::int64_t> point_labels(const Table &found, std::size_t count) {
    std::vector<std::int64_t> labels(count);
    detail::call(indecomp_table_feature_labels, detail::handed_back(found).get(), count, labels.data());
    return labels;
}

/// The features for a person, with a line for each. The wording may change.
inline std::string listing(const Table &found) {
    return detail::copy_text(indecomp_table_feature_listing, detail::handed_back(found).get(), nullptr);
}

namespace detail {

inline Owner<indecomp_picture> describe(const Table &found, const Filtration &data, const Options &options) {
    return Run(options).create<indecomp_picture>(indecomp_table_feature_picture, handed_back(found).get(), data.get());
}

} // namespace detail

/// Features on their points or their image, for a square panel.
inline Picture picture(const Table &found, const Filtration &data, const Options &options = {}) {
    return detail::copy_picture(detail::describe(found, data, options).get());
}

inline void write_svg(const Table &found, const Filtration &data, const std::string &path,
                      const Options &options = {}) {
    detail::call_with(options, indecomp_picture_write_svg, detail::describe(found, data, options).get(),
                      detail::c_path(path));
}

} // namespace indecomp

#endif
