//! Generators on which every endomorphism of their block has the same diagonal coefficient.
//!
//! If no cycle j → … → j of possible coefficients passes through other generators of j's grade, then
//! the coefficient of j in f(j) is multiplicative in f. The endomorphisms of an indecomposable block
//! are local, so that coefficient is the one scalar by which f differs from a nilpotent. The scalar
//! gets a multiplier of its own. Otherwise the solver would walk through a whole block only to find
//! the identity.

use super::homomorphism::Homomorphism;
use super::swept::Swept;
use crate::algebra::{Columns, Field, Term};
use crate::control::Watch;
use crate::error::Result;

/// How many generators of one grade, and how many of those in one block, are worth a look.
const LONGEST_TIE: usize = 256;
const MOST_PEERS: usize = 12;
/// In a smaller block, the walk is cheaper than the proof that it is needless.
const SMALLEST_BLOCK: usize = 32;

/// Some rigid generators of `relations`, ascending. Missing one costs time only.
pub(super) fn rigid_generators<F: Field, const D: usize>(
    relations: &Columns<F::Term>,
    swept: &Swept<F, D>,
    map: &mut Homomorphism<F>,
    watch: &Watch,
) -> Result<Vec<u32>> {
    let mut generators: Vec<u32> = relations.items().iter().map(|term| term.index()).collect();
    generators.sort_unstable();
    generators.dedup();
    let mut rigid = vec![];
    for generator in generators {
        if is_rigid(generator, swept, map, watch)? {
            rigid.push(generator);
        }
    }
    Ok(rigid)
}

fn is_rigid<F: Field, const D: usize>(
    j: u32,
    swept: &Swept<F, D>,
    map: &mut Homomorphism<F>,
    watch: &Watch,
) -> Result<bool> {
    let block = swept.blocks.class(j);
    if swept.blocks.size(block) == 1 {
        return Ok(true);
    }
    let is_tied = |&i: &u32| swept.grade(i) == swept.grade(j);
    let tied =
        (0..j).rev().take_while(is_tied).chain((j + 1..swept.generators.len() as u32).take_while(is_tied));
    if tied.clone().nth(LONGEST_TIE).is_some() {
        return Ok(false);
    }
    let mut unreached: Vec<u32> = tied.filter(|&i| swept.blocks.class(i) == block).collect();
    if unreached.len() > MOST_PEERS || swept.blocks.size(block) < SMALLEST_BLOCK {
        return Ok(unreached.is_empty());
    }
    let mut reached = vec![j];
    while let Some(source) = reached.pop() {
        if source != j && !map.refutes((source, j), swept, watch)? {
            return Ok(false);
        }
        for n in (0..unreached.len()).rev() {
            if !map.refutes((source, unreached[n]), swept, watch)? {
                reached.push(unreached.swap_remove(n));
            }
        }
    }
    Ok(true)
}
