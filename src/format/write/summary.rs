//! Short accounts for a person. Their wording may change; programs should read the JSON.

use std::fmt;

use crate::control::{Options, supervise};
use crate::decompose::{Decomposition, Kind};
use crate::format::picture::short;
use crate::homomorphisms::{Classes, Difference, Homomorphisms, Question};
use crate::invariants::Resolution;
use crate::presentation::{Labels, Shown, Taken};

/// The number of summands that are listed.
const LISTED: usize = 10;

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// To five significant digits, unless it is whole.
fn rounded(x: f64) -> f64 {
    if x.fract() == 0.0 { x } else { format!("{x:.4e}").parse().unwrap_or(x) }
}

/// The first few grades of a list.
fn some_grades(grades: &[f64], parameters: usize, most: usize) -> String {
    let show = |grade: &[f64]| Shown(&grade.iter().copied().map(rounded).collect::<Vec<_>>()).to_string();
    let shown: Vec<_> = grades.chunks(parameters).take(most).map(show).collect();
    shown.join(" ") + if grades.len() > most * parameters { " ..." } else { "" }
}

/// A line that names the axes, if any has a name or is negated.
fn axes(labels: &Labels, parameters: usize) -> String {
    let names: Vec<_> = (0..parameters).map(|axis| labels.shown(axis)).collect();
    if labels.say_anything() { format!("\naxes: {}", names.join(", ")) } else { String::new() }
}

impl fmt::Display for Taken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cokernel => write!(f, "taken: the module that is presented"),
            Self::Kernel => write!(f, "taken: degree 1, the kernel of the presentation's matrix"),
            Self::Resolved => write!(f, "taken: degree 0, the module that is resolved"),
            Self::Homology(degree) => write!(f, "taken: the homology in degree {degree}"),
        }
    }
}

impl fmt::Display for Decomposition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.summarise(f, None)
    }
}

impl fmt::Display for Classes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.representatives().summarise(f, Some(self.multiplicities()))
    }
}

impl fmt::Display for Homomorphisms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let difference = match self.question {
            Question::Hom => return write!(f, "{}", self.count()),
            Question::Isomorphism(None) => return write!(f, "isomorphic"),
            Question::Isomorphism(Some(difference)) => difference,
        };
        writeln!(f, "not isomorphic")?;
        match difference {
            Difference::Grades => write!(f, "their minimal presentations have different grades"),
            Difference::GradesOfSummands => write!(f, "their summands have different grades"),
            Difference::Unmatched(summand) => {
                write!(f, "summand {summand} of the second has no partner in the first")
            }
        }
    }
}

impl Decomposition {
    /// With `multiplicities`, the summands stand for their classes.
    fn summarise(&self, f: &mut fmt::Formatter<'_>, multiplicities: Option<&[u64]>) -> fmt::Result {
        let copies = |summand: usize| multiplicities.map_or(1, |counts| counts[summand] as usize);
        write!(f, "{}", counted((0..self.len()).map(copies).sum(), "summand"))?;
        if multiplicities.is_some() {
            write!(f, " in {} isomorphism class{}", self.len(), if self.len() == 1 { "" } else { "es" })?;
        }
        let parameters = counted(self.parameters(), "parameter");
        write!(f, " ({parameters}, over {}){}", self.field, axes(&self.labels, self.parameters()))?;
        if self.left_out() > 0 {
            write!(f, "\nThis is a selection, which leaves out {}.", counted(self.left_out(), "summand"))?;
        }
        if !self.is_total {
            write!(f, "\nThey may be decomposable: the paper's algorithm met tied grades.")?;
        }
        if self.is_empty() {
            return write!(f, "\n{}", self.labels.taken);
        }
        let count = |kind| (0..self.len()).filter(|&n| self.kinds[n] == kind).map(copies).sum::<usize>();
        let counts = Kind::ALL.map(|kind| format!("{} {kind}", count(kind)));
        write!(f, "\n{}", counts.join(", "))?;
        let answer = |yes| ["unknown", "no", "yes"][if yes { 2 } else { usize::from(self.is_total) }];
        write!(f, "\ninterval decomposable: {}", answer(self.is_interval_decomposable()))?;
        if let Ok(yes) = self.is_block_decomposable(None) {
            write!(f, "; block decomposable: {}", answer(yes))?;
        }
        write!(f, "\n{}", self.labels.taken)?;
        let first = if multiplicities.is_some() { "  class  multiplicity" } else { "summand" };
        // A summary has no options, so it starts no thread.
        let volumes =
            supervise(&Options::new().threads(1), |watch| self.quick_volumes(None, watch)).ok().flatten();
        let order = volumes.as_ref().map_or_else(|| (0..self.len()).collect(), |volumes| volumes.ranking());
        write!(f, "\n\n{first}  kind          generators  relations  prominence  generated at")?;
        for summand in order.into_iter().take(LISTED).filter_map(|index| self.get(index)) {
            let (generators, relations) = (summand.generator_count(), summand.relation_count());
            let grades = some_grades(summand.generator_grades(), self.parameters(), 2);
            let prominence =
                volumes.as_ref().map_or("?".into(), |all| short(rounded(all.prominence(summand.index))));
            write!(f, "\n{:7}", summand.index)?;
            multiplicities.iter().try_for_each(|counts| write!(f, "  {:12}", counts[summand.index]))?;
            write!(f, "  {:12}  {generators:10}  {relations:9}  {prominence:>10}  {grades}", summand.kind())?;
        }
        if self.len() > LISTED {
            let measure = if volumes.is_some() { "more prominent" } else { "larger" };
            write!(f, "\nand {} more, none {measure}", self.len() - LISTED)?;
        }
        Ok(())
    }
}

impl fmt::Display for Resolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let d = self.levels[0].parameters;
        let totals: Vec<_> = self.levels.iter().map(|level| (level.grades.len() / d).to_string()).collect();
        write!(
            f,
            "{}, with total Betti numbers {}{}",
            if self.is_whole { "the whole module".into() } else { counted(self.summand_count(), "summand") },
            totals.join(" "),
            axes(&self.labels, d)
        )?;
        write!(f, "\n{}", self.labels.taken)?;
        for summand in 0..self.summand_count().min(LISTED) {
            if self.is_whole { writeln!(f) } else { write!(f, "\n\nsummand {summand}") }?;
            for degree in 0..self.degree_count(summand) {
                let grades = self.grades(summand, degree);
                write!(f, "\n  degree {degree}: {} at {}", grades.len() / d, some_grades(grades, d, 4))?;
            }
        }
        if self.summand_count() > LISTED {
            write!(f, "\n\nand {} more, none larger", self.summand_count() - LISTED)
        } else {
            Ok(())
        }
    }
}
