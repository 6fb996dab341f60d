// Part of indecomp.hpp: Hom and isomorphism.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef INDECOMP_HPP_HOMOMORPHISMS
#define INDECOMP_HPP_HOMOMORPHISMS

#include "presentation.hpp"

namespace indecomp {

/// The coefficient of a generator of the target in the image of a generator of the source.
struct MapEntry {
    std::uint32_t source, target;
    std::int64_t coefficient;
};

/// A basis of all homomorphisms, or one isomorphism, or none. As a bool it tells whether there are any.
struct Homomorphisms {
    std::uint64_t count = 0;
    /// With the option basis, the entries of each.
    std::vector<std::vector<MapEntry>> matrices = {};

    explicit operator bool() const noexcept { return count > 0; }
};

namespace detail {

template <class Function>
Homomorphisms compare(Function function, const Presentation &source, const Presentation &target,
                      const Options &options) {
    const auto maps = Run(options).create<indecomp_homomorphisms>(function, source.get(), target.get());
    Homomorphisms result{indecomp_homomorphisms_count(maps.get())};
    if (!options.basis) return result;
    std::size_t entries = 0;
    call(indecomp_homomorphisms_export, maps.get(), &entries, nullptr, nullptr, nullptr, nullptr);
    std::vector<std::uint64_t> offsets(result.count + 1);
    std::vector<std::uint32_t> sources(entries), targets(entries);
    std::vector<std::int64_t> coefficients(entries);
    call(indecomp_homomorphisms_export, maps.get(), nullptr, offsets.data(), sources.data(), targets.data(),
         coefficients.data());
    result.matrices.resize(result.count);
    for (std::size_t map = 0; map < result.count; map++) {
        for (std::size_t i = offsets[map]; i < offsets[map + 1]; i++) {
            result.matrices[map].push_back({sources[i], targets[i], coefficients[i]});
        }
    }
    return result;
}

} // namespace detail

/// Hom(source, target). Uses the options basis and field.
inline Homomorphisms hom(const Presentation &source, const Presentation &target, const Options &options = {}) {
    return detail::compare(indecomp_hom, source, target, options);
}

/// One isomorphism, or none. Uses the options basis, verify and field.
inline Homomorphisms isomorphism(const Presentation &source, const Presentation &target,
                                 const Options &options = {}) {
    return detail::compare(indecomp_isomorphism, source, target, options);
}

} // namespace indecomp

#endif
