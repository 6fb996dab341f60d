// Part of indecomp.hpp: what axes, and the cells of cycles, stand for in the input.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef INDECOMP_HPP_LABELS
#define INDECOMP_HPP_LABELS

#include "arrays.hpp"

namespace indecomp {

/// The name of an axis in UTF-8, which may be empty, and whether grades hold the negative of that quantity.
struct Label {
    std::string name = {};
    bool is_negated = false;
};

/// The cells that cycles name: `size` ascending points, pixels or vertices of the input for one cell after
/// another. Without cycles, or for a chain complex, `size` is 0.
struct Cells {
    std::size_t size = 0;
    std::vector<std::uint32_t> vertices = {};
};

namespace detail {

template <class Function, class Handle> std::vector<Label> copy_labels(Function function, Handle handle) {
    std::vector<Label> labels;
    std::int32_t is_negated = 0;
    while (const char *name = function(handle, labels.size(), &is_negated)) {
        labels.push_back({name, is_negated != 0});
    }
    return labels;
}

template <class Function, class Handle>
void set_label(Function function, Handle handle, std::size_t axis, const Label &label) {
    call(function, handle, axis, c_text(label.name, "label"), label.is_negated);
}

/// Calls a function that writes a text as snprintf does.
template <class Function, class... Arguments> std::string copy_text(Function function, Arguments... arguments) {
    std::string text(function(arguments..., nullptr, 0), '\0');
    function(arguments..., text.data(), text.size() + 1);
    return text;
}

template <class Function, class Handle> Cells copy_cells(Function function, Handle handle) {
    std::size_t count = 0, size = 0;
    const std::uint32_t *first = function(handle, &count, &size);
    return {size, std::vector<std::uint32_t>(first, first + count * size)};
}

} // namespace detail
} // namespace indecomp

#endif
