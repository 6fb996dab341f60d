//! Bowyer-Watson insertion in a given order, which reports what each point displaces.
//!
//! Two choices make degenerate input ordinary. All points lie inside one simplex with distant corners, so
//! the triangulation always has full dimension. And a point on a sphere counts as outside it, which is the
//! triangulation for infinitesimal weights that fall steeply along the order.

use robust::{Coord, Coord3D};

use super::Base;
use crate::algebra::{Columns, NONE};
use crate::control::{Watch, bytes_of};
use crate::error::Result;

/// Coordinates lie between -2 and 2. A simplex with one of the corners therefore appears only after the
/// points have become one ball, and can be left out.
const FAR: f64 = 64.0;

/// With `N` vertices, positively oriented.
#[derive(Clone, Copy)]
struct Simplex<const N: usize> {
    vertices: [u32; N],
    /// The simplex opposite each vertex.
    neighbours: [u32; N],
    /// Twice the last point that was tested against it, plus one if that was a conflict.
    verdict: u32,
}

struct Triangulation<const N: usize> {
    /// The points, and then the distant corners.
    points: Vec<[f64; 3]>,
    simplices: Vec<Simplex<N>>,
    vacant: Vec<u32>,
    /// For each point that has been inserted, a simplex at it.
    around: Vec<u32>,
    cavity: Vec<u32>,
    /// The sides of new simplices that face each other: the vertices but the new point, a simplex, its side.
    seams: Vec<(u64, u32, usize)>,
}

fn flat([x, y, _]: [f64; 3]) -> Coord<f64> {
    Coord { x, y }
}

fn solid([x, y, z]: [f64; 3]) -> Coord3D<f64> {
    Coord3D { x, y, z }
}

impl<const N: usize> Triangulation<N> {
    fn new(points: &[[f64; 3]]) -> Self {
        let corner = |n: usize| std::array::from_fn(|axis| if axis + 1 == n { 3.0 * FAR } else { -FAR });
        let vertices = std::array::from_fn(|n| (points.len() + n) as u32);
        let mut all = Self {
            points: points.iter().copied().chain((0..N).map(corner)).collect(),
            simplices: vec![Simplex { vertices, neighbours: [NONE; N], verdict: NONE }],
            vacant: vec![],
            around: vec![0; points.len() + N],
            cavity: vec![],
            seams: vec![],
        };
        if all.orientation(vertices) < 0.0 {
            all.simplices[0].vertices.swap(0, 1);
        }
        all
    }

    #[inline]
    fn orientation(&self, vertices: [u32; N]) -> f64 {
        let at = |n: usize| self.points[vertices[n] as usize];
        match N {
            3 => robust::orient2d(flat(at(0)), flat(at(1)), flat(at(2))),
            _ => robust::orient3d(solid(at(0)), solid(at(1)), solid(at(2)), solid(at(N - 1))),
        }
    }

    #[inline]
    fn conflicts(&self, vertices: [u32; N], point: u32) -> bool {
        let (at, point) = (|n: usize| self.points[vertices[n] as usize], self.points[point as usize]);
        0.0 < match N {
            3 => robust::incircle(flat(at(0)), flat(at(1)), flat(at(2)), flat(point)),
            _ => robust::insphere(solid(at(0)), solid(at(1)), solid(at(2)), solid(at(N - 1)), solid(point)),
        }
    }

    /// Ascending, and with `NONE` for the others.
    #[inline]
    fn vertices_before(&self, simplex: u32, end: u32) -> Base {
        let vertices = self.simplices[simplex as usize].vertices;
        let mut earlier =
            std::array::from_fn(|n| vertices.get(n).copied().filter(|&v| v < end).unwrap_or(NONE));
        earlier.sort_unstable();
        earlier
    }

    /// Walks to a simplex that contains the point. In a Delaunay triangulation no walk goes round.
    fn locate(&self, point: u32, start: u32, watch: &Watch) -> Result<u32> {
        let (mut here, mut previous) = (start, NONE);
        loop {
            let simplex = &self.simplices[here as usize];
            let is_beyond = |&side: &usize| {
                let mut vertices = simplex.vertices;
                vertices[side] = point;
                simplex.neighbours[side] != previous && self.orientation(vertices) < 0.0
            };
            let Some(side) = (0..N).find(is_beyond) else { return Ok(here) };
            (here, previous) = (simplex.neighbours[side], here);
            watch.tick(16)?;
        }
    }

    /// Replaces the simplices in conflict with the point by the cone over their boundary. They stay
    /// readable, in `cavity`, until the next insertion.
    fn insert(&mut self, point: u32, containing: u32) {
        self.vacant.append(&mut self.cavity);
        self.cavity.push(containing);
        self.simplices[containing as usize].verdict = 2 * point + 1;
        let mut next = 0;
        while let Some(&inside) = self.cavity.get(next) {
            for side in 0..N {
                let outside = self.simplices[inside as usize].neighbours[side];
                if outside == NONE || !self.joins_cavity(outside, point) {
                    self.raise(point, inside, side);
                }
            }
            next += 1;
        }
        self.seams.sort_unstable_by_key(|seam| seam.0);
        for pair in self.seams.chunks_exact(2) {
            self.simplices[pair[0].1 as usize].neighbours[pair[0].2] = pair[1].1;
            self.simplices[pair[1].1 as usize].neighbours[pair[1].2] = pair[0].1;
        }
        self.seams.clear();
    }

    #[inline]
    fn joins_cavity(&mut self, simplex: u32, point: u32) -> bool {
        let Simplex { vertices, mut verdict, .. } = self.simplices[simplex as usize];
        if verdict / 2 != point {
            verdict = 2 * point + u32::from(self.conflicts(vertices, point));
            self.simplices[simplex as usize].verdict = verdict;
            self.cavity.extend((verdict % 2 == 1).then_some(simplex));
        }
        verdict % 2 == 1
    }

    /// Adds the simplex between the point and a side of the cavity.
    #[inline]
    fn raise(&mut self, point: u32, inside: u32, side: usize) {
        let mut simplex = Simplex { verdict: NONE, ..self.simplices[inside as usize] };
        simplex.vertices[side] = point;
        let new = self.vacant.pop().unwrap_or_else(|| {
            self.simplices.push(simplex);
            self.simplices.len() as u32 - 1
        });
        self.simplices[new as usize] = simplex;
        if let Some(outside) = self.simplices.get_mut(simplex.neighbours[side] as usize) {
            outside.neighbours.iter_mut().filter(|other| **other == inside).for_each(|other| *other = new);
        }
        simplex.vertices.iter().for_each(|&vertex| self.around[vertex as usize] = new);
        for other in (0..N).filter(|&other| other != side) {
            let ridge = (0..N).filter(|&n| n != side && n != other).map(|n| simplex.vertices[n]);
            let (low, high) =
                ridge.fold((u32::MAX, 0), |(low, high), vertex| (vertex.min(low), vertex.max(high)));
            self.seams.push((u64::from(low) << 32 | u64::from(high), new, other));
        }
    }
}

/// For each point, the simplices with `N` vertices that it conflicts with. Their vertices ascend, and
/// are padded with `NONE`, which also stands for the distant corners. A repeated point gets its twin.
/// After them come the simplices that are left in the end.
///
/// The search for each point starts at its `guide`, an earlier point nearby.
pub(super) fn conflicts<const N: usize>(
    points: &[[f64; 3]],
    guides: &[u32],
    watch: &Watch,
) -> Result<(Columns<Base>, Vec<Base>)> {
    watch.phase("triangulating", points.len())?;
    let (mut triangulation, mut conflicts, mut held) =
        (Triangulation::<N>::new(points), Columns::default(), watch.hold(0)?);
    let mut twins: Vec<u32> = (0..points.len() as u32).collect();
    for (point, &guide) in (0..).zip(guides) {
        let start = triangulation.around[twins[guide as usize] as usize];
        let containing = triangulation.locate(point, start, watch)?;
        let is_twin = |&vertex: &u32| points.get(vertex as usize) == Some(&points[point as usize]);
        if let Some(twin) = triangulation.simplices[containing as usize].vertices.into_iter().find(is_twin) {
            twins[point as usize] = twin;
            conflicts.add([twin, NONE, NONE, NONE]);
        } else {
            triangulation.insert(point, containing);
            for &simplex in &triangulation.cavity {
                conflicts.add(triangulation.vertices_before(simplex, point));
            }
        }
        conflicts.close();
        // Two lists that grow by turns leave their old copies behind.
        held.set(
            2 * (conflicts.bytes() + bytes_of(&triangulation.simplices)) + bytes_of(&triangulation.points),
        )?;
        watch.tick(64 * triangulation.cavity.len())?;
        watch.advance(1);
    }
    let mut is_left = vec![true; triangulation.simplices.len()];
    triangulation.vacant.iter().chain(&triangulation.cavity).for_each(|&gone| is_left[gone as usize] = false);
    let left = (0..is_left.len() as u32).filter(|&simplex| is_left[simplex as usize]);
    Ok((conflicts, left.map(|simplex| triangulation.vertices_before(simplex, points.len() as u32)).collect()))
}
