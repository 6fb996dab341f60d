//! scc2020, and the sums of several modules in it.

use super::blocks::{self, Layout};
use super::text::Text;
use super::token::{is_keyword, natural, not_a, quoted, trim, without_comment};
use super::{Contents, Found, choose_prime};
use crate::error::{Result, ensure, error};
use crate::homology::doubt_degree;
use crate::presentation::{Presentation, check_ring};

/// Reads one scc2020 complex, from its keyword on.
fn read_scc(text: &mut Text, degree: Option<usize>) -> Result<Contents> {
    let (line, number) = text.take("the keyword scc2020")?;
    ensure!(is_keyword(&line, "scc2020"), Parse, "line {number}: expected scc2020, found {}", quoted(&line));
    let (line, number) = text.take("the number of parameters")?;
    let word = trim(without_comment(&line));
    let parameters = natural(word.strip_suffix(b"Z").or(word.strip_suffix(b"z")).unwrap_or(word))
        .ok_or_else(|| {
            error!(Parse, "line {number}: expected the number of parameters, found {}", quoted(word))
        })?;
    check_ring(parameters, 2).map_err(|e| error!(Parse, "line {number}: {e}"))?;
    blocks::read(text, Layout::new(parameters, false, &text.watch.options().recipe), degree)
}

/// Adds the next scc2020 module of the file to `sum`. The file may call it a summand.
fn add_next(text: &mut Text, degree: Option<usize>, is_summand: bool, sum: &mut Presentation) -> Result<()> {
    let number = text.peek()?.map_or(0, |(_, number)| number);
    let mut contents = read_scc(text, degree)?;
    contents.complex.header.iter_mut().for_each(|header| header.is_summand = is_summand);
    let next = contents.into_module(text.watch)?;
    if sum.generators.is_empty() {
        *sum =
            Presentation { labels: next.labels.clone(), ..Presentation::zero(next.parameters, next.prime) };
    }
    ensure!(
        next.generators.is_empty() || next.parameters == sum.parameters,
        Parse,
        "line {number}: this module has {} parameters, and the earlier ones have {}",
        next.parameters,
        sum.parameters
    );
    if next.generators.is_empty() { Ok(()) } else { sum.add_summand(&next) }
}

fn read_summands(text: &mut Text, degree: Option<usize>) -> Result<Presentation> {
    let taken = degree
        .filter(|&degree| degree > 0)
        .map(|degree| doubt_degree(degree, "a sum of presentations", text.watch));
    text.take("the keyword")?;
    let (line, number) = text.take("the number of summands")?;
    let count = natural(trim(without_comment(&line)))
        .ok_or_else(|| not_a("a number of summands", &line).at(format_args!("line {number}")))?;
    text.peek()?;
    let mut sum = Presentation::zero(2, 2);
    for n in 0..count {
        let next =
            text.peek()?.ok_or_else(|| error!(Parse, "the file ends after {n} of its {count} summands"))?;
        if !is_keyword(next.0, "scc2020") {
            text.take("the kind of a summand")?;
        }
        add_next(text, degree, true, &mut sum)?;
    }
    if count == 0 {
        sum = Presentation::new(2, choose_prime(text)?.0)?;
    }
    sum.labels.taken = taken.unwrap_or_default();
    Ok(sum)
}

/// Whether this first line starts scc2020 or scc2020sum.
pub(super) fn recognises(line: &[u8]) -> bool {
    is_keyword(line, "scc2020") || is_keyword(line, "scc2020sum") || is_keyword(line, "sccsum")
}

pub(super) fn read(text: &mut Text, is_one_module: bool) -> Result<Found> {
    let options = text.watch.options();
    // As a complex a sum has two dimensions, and its homology is taken later.
    let degree = options.degree.filter(|&degree| is_one_module || degree == 0);
    ensure!(options.recipe.datatype.is_none(), Argument, "the file is in scc2020, which takes no datatype");
    let has_next =
        |text: &mut Text| text.peek().map(|next| next.is_some_and(|(line, _)| is_keyword(line, "scc2020")));
    if !has_next(text)? {
        return read_summands(text, degree).map(Found::Sum);
    }
    let contents = read_scc(text, options.degree)?;
    if !has_next(text)? {
        return Ok(Found::One(contents));
    }
    ensure!(degree == options.degree, Argument, "the file holds several complexes: read it as a module");
    let mut sum = contents.into_module(text.watch)?;
    while has_next(text)? {
        add_next(text, degree, false, &mut sum)?;
    }
    Ok(Found::Sum(sum))
}
