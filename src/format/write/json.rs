//! JSON, in the schema of `docs/formats.md`.

use std::io::Write;

use super::{Piece, failed, write_runs};
use crate::algebra::Entry;
use crate::control::{Options, chunks, supervise};
use crate::decompose::{Decomposition, Summand};
use crate::error::Result;
use crate::invariants::Resolution;
use crate::presentation::Labels;

/// Raised only when a key changes its meaning. New keys may come at any time.
const VERSION: u32 = 1;

impl Piece {
    #[inline]
    fn list<T>(&mut self, items: impl Iterator<Item = T>, mut item: impl FnMut(&mut Self, T)) -> &mut Self {
        self.text("[");
        items.for_each(|x| {
            item(self, x);
            self.text(",");
        });
        self.0.pop_if(|last| *last == b',');
        self.text("]")
    }

    /// JSON has no infinite numbers, so they are strings.
    fn grades(&mut self, grades: &[f64], parameters: usize) -> &mut Self {
        self.list(grades.chunks_exact(parameters), |piece, grade| {
            piece.list(grade.iter(), |piece, &x| {
                _ = if x.is_finite() { piece.number(x) } else { piece.text("\"").number(x).text("\"") };
            });
        })
    }

    fn columns<'a>(&mut self, key: &str, columns: Option<impl Iterator<Item = &'a [Entry]>>) {
        let Some(columns) = columns else { return };
        self.text(",\"").text(key).text("\":").matrix(columns);
    }

    fn matrix<'a>(&mut self, columns: impl Iterator<Item = &'a [Entry]>) {
        self.list(columns, |piece, column| {
            piece.list(column.iter(), |piece, e| {
                _ = piece.text("[").integer(e.index).text(",").integer(e.coefficient).text("]")
            });
        });
    }

    fn flag(&mut self, key: &str, value: Option<bool>) -> &mut Self {
        self.text(",\"")
            .text(key)
            .text("\":")
            .text(value.map_or("null", |yes| if yes { "true" } else { "false" }))
    }

    fn string(&mut self, text: &str) -> &mut Self {
        // Labels have no control characters.
        self.text("\"").text(&text.replace('\\', "\\\\").replace('"', "\\\"")).text("\"")
    }

    fn opening(format: &str, parameters: usize, prime: u32, labels: &Labels) -> Self {
        let mut piece = Self::default();
        piece.text("{\"format\":\"").text(format).text("\",\"version\":").integer(VERSION);
        piece.text(",\"parameters\":").integer(parameters).text(",\"prime\":").integer(prime);
        if labels.say_anything() {
            piece.text(",\"axes\":").list(labels.first(parameters), |piece, label| {
                piece
                    .text("{\"name\":")
                    .string(label.name())
                    .flag("negated", Some(label.is_negated()))
                    .text("}");
            });
        }
        piece
    }

    fn start_of_summand(&mut self, index: usize) -> &mut Self {
        self.text(if index == 0 { "\n{" } else { ",\n{" })
    }

    fn described(&mut self, summand: Summand) {
        let d = summand.of.parameters();
        self.start_of_summand(summand.index).text("\"kind\":\"").text(summand.kind().name());
        self.text("\",\"generators\":").grades(summand.generator_grades(), d);
        self.text(",\"relations\":").grades(summand.relation_grades(), d);
        self.columns("matrix", Some(summand.relations()));
        if let Some(corners) = summand.corners() {
            self.text(",\"upper_corners\":")
                .grades(corners.upper.as_flattened(), 2)
                .flag("rectangle", Some(corners.is_rectangle()));
        }
        self.columns("generator_basis", summand.generator_basis());
        self.columns("relation_basis", summand.relation_basis());
        self.columns("cycles", summand.cycles());
        if let Some((cycles, cells)) = summand.cycles().zip(summand.of.cells.as_ref()) {
            let term = |piece: &mut Self, entry: &Entry| {
                let vertices = cells.get(entry.index).unwrap_or_default().iter();
                piece.text("[").list(vertices, |piece, &vertex| _ = piece.integer(vertex));
                piece.text(",").integer(entry.coefficient).text("]");
            };
            self.text(",\"chains\":").list(cycles, |piece, cycle| _ = piece.list(cycle.iter(), term));
        }
        self.text("}");
    }
}

fn close(out: &mut dyn Write) -> Result<()> {
    out.write_all(b"\n]}\n").and_then(|()| out.flush()).map_err(failed)
}

impl Decomposition {
    /// Writes the summands as JSON, with the basis change and the cycles if there are any.
    pub fn write_json(&self, mut out: impl Write, options: &Options) -> Result<()> {
        let out: &mut dyn Write = &mut out;
        supervise(options, |watch| {
            watch.phase("writing", self.len())?;
            Piece::opening("indecomp-decomposition", self.parameters(), self.prime, &self.labels)
                .flag("total", Some(self.is_total))
                .flag("interval_decomposable", Some(self.is_interval_decomposable()))
                .flag("block_decomposable", self.is_block_decomposable(None).ok())
                .text(",\"summands\":[")
                .write(out)?;
            write_runs(out, &self.batches(), watch, |piece, index| {
                piece.described(Summand { of: self, index })
            })?;
            close(out)
        })
    }
}

impl Resolution {
    /// Writes the graded Betti numbers of each summand as JSON.
    pub fn write_json(&self, mut out: impl Write, options: &Options) -> Result<()> {
        self.write_betti(&mut out, false, options)
    }

    /// Like [`write_json`](Self::write_json), with the maps of the resolution.
    pub fn write_json_with_maps(&self, mut out: impl Write, options: &Options) -> Result<()> {
        self.write_betti(&mut out, true, options)
    }

    fn write_betti(&self, out: &mut dyn Write, with_maps: bool, options: &Options) -> Result<()> {
        let d = self.levels[0].parameters;
        supervise(options, |watch| {
            watch.phase("writing", self.summand_count())?;
            Piece::opening("indecomp-betti", d, self.prime, &self.labels)
                .text(",\"summands\":[")
                .write(out)?;
            write_runs(out, &chunks(self.summand_count(), 1024), watch, |piece, summand| {
                let degrees = 0..self.degree_count(summand);
                piece.start_of_summand(summand).text("\"betti\":");
                piece
                    .list(degrees.clone(), |piece, degree| _ = piece.grades(self.grades(summand, degree), d));
                if with_maps {
                    piece.text(",\"maps\":").list(degrees.skip(1), |piece, degree| {
                        piece.matrix(self.differential(summand, degree))
                    });
                }
                piece.text("}");
            })?;
            close(out)
        })
    }
}
