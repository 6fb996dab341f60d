//! The dual graph of function-Delaunay in the plane.
//!
//! The complex has three dimensions: each triangle that a point displaces spans a tetrahedron with it. At the greatest
//! value it collapses onto the last triangulation, whatever the radius. So a cone over that triangulation fills it.

use super::{Base, Delaunay};
use crate::algebra::NONE;
use crate::control::{Watch, bytes_of};
use crate::error::Result;
use crate::filtration::dual::{CellGrade, DualGraph, OUTSIDE};

/// The cells that have a facet, of which a manifold has at most two.
type Sides = [u32; 2];

fn add_side(sides: &mut Sides, cell: u32) {
    sides[usize::from(sides[0] != OUTSIDE)] = cell;
}

impl Delaunay {
    /// Whether each edge and each triangle is in the `last` triangulation.
    fn mark(&self, last: &[Base], watch: &Watch) -> Result<[Vec<bool>; 2]> {
        let [mut edges, mut triangles] =
            [1, 2].map(|dimension| vec![false; self.levels[dimension].radii.len()]);
        for &[a, b, c, _] in last {
            if c != NONE {
                let triangle = self.levels[2].find(c, &[a, b, NONE, NONE]);
                triangles[triangle as usize] = true;
                self.facets(2, triangle).iter().for_each(|&edge| edges[edge as usize] = true);
            } else if b != NONE {
                edges[self.levels[1].find(b, &[a, NONE, NONE, NONE]) as usize] = true;
            }
            watch.tick(32)?;
        }
        Ok([edges, triangles])
    }

    /// Collapses the cells of a dimension that are not `settled`, each through a free facet of its own radius that is not
    /// settled either, and then is. Tells whether all went.
    fn collapses(
        &self,
        dimension: usize,
        settled: &[bool],
        settled_facets: &mut [bool],
        watch: &Watch,
    ) -> Result<bool> {
        let (radii, facet_radii) = (&self.levels[dimension].radii, &self.levels[dimension - 1].radii);
        let level_facets = |cell: u32| {
            let facets = self.facets(dimension, cell).iter().map(|&facet| facet as usize);
            facets.filter(move |&facet| facet_radii[facet] == radii[cell as usize])
        };
        // The number of each facet's cells, and the exclusive or of theirs, which names the last.
        let mut cofacets = vec![(0u32, 0u32); facet_radii.len()];
        let _held = watch.hold(2 * bytes_of(&cofacets))?;
        let mut left = 0;
        for cell in (0..radii.len() as u32).filter(|&cell| !settled[cell as usize]) {
            for facet in level_facets(cell) {
                cofacets[facet] = (cofacets[facet].0 + 1, cofacets[facet].1 ^ cell);
            }
            left += 1;
            watch.tick(16)?;
        }
        let mut pending = vec![];
        for first in 0..cofacets.len() {
            pending.push(first);
            while let Some(free) = pending.pop() {
                let ((1, cell), false) = (cofacets[free], settled_facets[free]) else { continue };
                settled_facets[free] = true;
                for facet in level_facets(cell) {
                    cofacets[facet] = (cofacets[facet].0 - 1, cofacets[facet].1 ^ cell);
                    pending.push(facet);
                }
                left -= 1;
                watch.tick(16)?;
            }
        }
        Ok(left == 0)
    }

    /// Whether the complex collapses onto the marked triangulation at every radius. It does with exact radii, but points
    /// on one circle may have radii that differ by rounding.
    fn collapses_onto(&self, [mut edges, mut triangles]: [Vec<bool>; 2], watch: &Watch) -> Result<bool> {
        let tetrahedra = vec![false; self.levels[3].radii.len()];
        if !(self.collapses(3, &tetrahedra, &mut triangles, watch)?
            && self.collapses(2, &triangles, &mut edges, watch)?)
        {
            return Ok(false);
        }
        // What is left of the edges may only join repeated points to their twins.
        let joins_twins = |edge: u32| {
            let ends = self.facets(1, edge);
            self.points[ends[0] as usize] == self.points[ends[1] as usize]
        };
        Ok((0..).zip(edges).all(|(edge, is_settled)| is_settled || joins_twins(edge)))
    }

    /// What lies beyond the greatest radius appears only at infinity.
    fn cut_grade(&self, dimension: usize, cell: u32) -> CellGrade {
        let [value, radius] = self.grade(dimension, cell);
        [value, if radius <= self.greatest_radius { radius } else { f64::INFINITY }]
    }

    /// There is none if the complex does not collapse onto the `last` triangulation.
    pub(super) fn dual_graph<'a>(&self, last: &[Base], watch: &Watch<'a>) -> Result<Option<DualGraph<'a>>> {
        watch.phase("pairing", 0)?;
        let marked = self.mark(last, watch)?;
        if !self.collapses_onto(marked.clone(), watch)? {
            return Ok(None);
        }
        let cone_grade = |dimension, cell| [f64::INFINITY, self.cut_grade(dimension, cell)[1]];
        let [mut at_edges, mut at_triangles] =
            [1, 2].map(|dimension| vec![[OUTSIDE; 2]; self.levels[dimension].radii.len()]);
        let _held = watch.hold(bytes_of(&at_edges) + 3 * bytes_of(&at_triangles))?;
        let mut vertices = vec![];
        for tetrahedron in 0..self.levels[3].radii.len() as u32 {
            for &triangle in self.facets(3, tetrahedron) {
                add_side(&mut at_triangles[triangle as usize], tetrahedron);
            }
            vertices.push(self.cut_grade(3, tetrahedron));
            watch.tick(16)?;
        }
        for triangle in (0..at_triangles.len() as u32).filter(|&triangle| marked[1][triangle as usize]) {
            let cone = vertices.len() as u32;
            add_side(&mut at_triangles[triangle as usize], cone);
            self.facets(2, triangle).iter().for_each(|&edge| add_side(&mut at_edges[edge as usize], cone));
            vertices.push(cone_grade(2, triangle));
            watch.tick(16)?;
        }
        let mut graph = DualGraph::new(vertices, watch)?;
        for (triangle, sides) in (0..).zip(at_triangles) {
            graph.add_edge(sides, self.cut_grade(2, triangle))?;
            watch.tick(16)?;
        }
        for (edge, sides) in (0..).zip(at_edges).filter(|(_, sides)| sides[0] != OUTSIDE) {
            graph.add_edge(sides, cone_grade(1, edge))?;
            watch.tick(16)?;
        }
        Ok(Some(graph))
    }
}
