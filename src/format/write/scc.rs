//! scc2020 and scc2020sum, in the strict form that AIDA, mpfree and multipers all read.

use std::io::Write;

use super::{Piece, write_runs};
use crate::algebra::Entry;
use crate::control::{Options, chunks, supervise};
use crate::decompose::{Decomposition, Summand};
use crate::error::Result;
use crate::presentation::Presentation;

impl Piece {
    #[inline]
    fn entries(&mut self, entries: &[Entry]) -> &mut Self {
        for entry in entries {
            self.text(" ").integer(entry.index);
            if entry.coefficient != 1 {
                self.text(":").integer(entry.coefficient);
            }
        }
        self.text("\n")
    }

    #[inline]
    fn cell(&mut self, grade: &[f64], boundary: &[Entry]) {
        grade.iter().for_each(|&x| _ = self.number(x).text(" "));
        self.text(";").entries(boundary);
    }

    /// Over F2 there is no comment, since AIDA cannot read one.
    fn keyword(&mut self, keyword: &str, prime: u32) -> &mut Self {
        self.text(keyword).text("\n");
        if prime != 2 { self.text("# prime ").integer(prime).text("\n") } else { self }
    }

    fn sizes(&mut self, parameters: usize, relations: usize, generators: usize) {
        self.integer(parameters).text("\n").integer(relations).text(" ").integer(generators).text(" 0\n");
    }

    fn summand(&mut self, summand: Summand) {
        let d = summand.of.parameters();
        self.text("\n").text(summand.kind().name()).text("\nscc2020\n");
        self.sizes(d, summand.relation_count(), summand.generator_count());
        summand
            .relation_grades()
            .chunks_exact(d)
            .zip(summand.relations())
            .for_each(|(grade, column)| self.cell(grade, column));
        summand.generator_grades().chunks_exact(d).for_each(|grade| self.cell(grade, &[]));
    }

    fn combinations<'a>(
        &mut self,
        summand: usize,
        what: &str,
        columns: Option<impl Iterator<Item = &'a [Entry]>>,
    ) {
        for (n, column) in columns.into_iter().flatten().enumerate() {
            self.text("# summand ").integer(summand).text(what).integer(n).text(" =").entries(column);
        }
    }
}

impl Presentation {
    /// Writes the presentation as it stands, in scc2020. AIDA needs it [minimal](Self::minimise).
    /// Its cycles, if it has any, follow as comments.
    pub fn write_scc(&self, mut out: impl Write, options: &Options) -> Result<()> {
        let out: &mut dyn Write = &mut out;
        supervise(options, |watch| {
            // Without generators the relations are zero, and would be read back as generators.
            let (generators, relations) =
                (self.generator_count(), if self.generators.is_empty() { 0 } else { self.relation_count() });
            watch.phase("writing", relations + generators)?;
            let mut header = Piece::default();
            header.keyword("scc2020", self.prime).sizes(self.parameters, relations, generators);
            header.write(out)?;
            write_runs(out, &chunks(relations + generators, 4096), watch, |piece, n| {
                match n.checked_sub(relations) {
                    None => piece.cell(self.relation_grade(n), &self.matrix[n]),
                    Some(generator) => piece.cell(self.generator_grade(generator), &[]),
                }
            })?;
            let Some(cycles) = &self.cycles else { return Ok(()) };
            write_runs(out, &chunks(generators, 1024), watch, |piece, n| {
                _ = piece.text("# cycle ").integer(n).text(" =").entries(&cycles[n])
            })
        })
    }
}

impl Decomposition {
    /// Writes the summands in scc2020sum. A basis change or cycles follow the last one, as comments.
    pub fn write_sccsum(&self, mut out: impl Write, options: &Options) -> Result<()> {
        let out: &mut dyn Write = &mut out;
        supervise(options, |watch| {
            watch.phase("writing", self.len())?;
            let (mut header, batches) = (Piece::default(), self.batches());
            header.keyword("scc2020sum", self.prime).integer(self.len()).text("\n");
            header.write(out)?;
            write_runs(out, &batches, watch, |piece, index| piece.summand(Summand { of: self, index }))?;
            if !self.is_total {
                Piece::default()
                    .text("# The summands may be decomposable: the paper's algorithm met tied grades.\n")
                    .write(out)?;
            }
            if self.basis.is_none() && self.cycles.is_none() {
                return out.flush().map_err(super::failed);
            }
            write_runs(out, &batches, watch, |piece, index| {
                let summand = Summand { of: self, index };
                piece.combinations(index, " generator ", summand.generator_basis());
                piece.combinations(index, " relation ", summand.relation_basis());
                piece.combinations(index, " cycle ", summand.cycles());
            })
        })
    }
}
