//! Edge lists. A row is two vertices and the values of their edge. A row that names one vertex twice has
//! the values of that vertex.

use rustc_hash::FxHashMap;

use super::fields::{Field, Separator, is_empty_row};
use super::rows::{Opening, take_rows};
use crate::algebra::Columns;
use crate::error::{Cause, Result, Warnings, ensure, error};
use crate::filtration::{EdgeList, Table};
use crate::format::read::text::Text;
use crate::format::read::token::{as_name, natural, quoted};

/// What the first column is called, where vertices have names too.
const FIRST_COLUMNS: [&str; 6] = ["source", "from", "src", "node1", "vertex1", "start"];

#[derive(Default)]
struct Part {
    /// Two for each row.
    ends: Columns<u8>,
    values: Columns<f64>,
    lines: Vec<u64>,
}

impl Part {
    fn add(&mut self, line: &[u8], number: u64, separator: Separator, skipped: usize) -> Result<()> {
        let mut fields = separator.split(line).enumerate().skip(skipped);
        let Some((_, first)) = fields.next().filter(|_| !is_empty_row(line)) else { return Ok(()) };
        let second = fields.next().map_or(first, |field| field.1);
        for end in [first, second] {
            let is_fraction =
                fast_float2::parse(end.text).is_ok_and(|x: f64| x.is_finite() && x.fract() != 0.0);
            ensure!(
                !end.text.is_empty() && !is_fraction,
                Parse,
                "{} is not the number or the name of a vertex",
                quoted(end.text)
            );
            self.ends.push_slice(end.text);
        }
        fields.try_for_each(|(column, field)| {
            separator.number(field, column).map(|value| self.values.add(value))
        })?;
        self.values.close();
        self.lines.push(number);
        Ok(())
    }

    /// The position of each end among the vertices, and their numbers. If they have names, they are
    /// numbered as they come.
    fn vertices(&self) -> (Vec<u32>, Vec<u32>) {
        let numbers: Option<Vec<u32>> = self.ends.iter().map(|name| natural(name)?.try_into().ok()).collect();
        if let Some(ends) = numbers {
            let mut numbers = ends.clone();
            numbers.sort_unstable();
            numbers.dedup();
            return (
                ends.iter().map(|end| numbers.partition_point(|other| other < end) as u32).collect(),
                numbers,
            );
        }
        let mut known = FxHashMap::default();
        let mut position = |name| {
            let next = known.len() as u32;
            *known.entry(name).or_insert(next)
        };
        (self.ends.iter().map(&mut position).collect(), (0..known.len() as u32).collect())
    }

    /// One name makes all vertices names, so a missing or misspelt number would pass for one more.
    fn doubt_names(&self, warnings: &Warnings) {
        let names = || self.ends.iter().enumerate().filter(|(_, name)| natural(name).is_none());
        if let Some((end, name)) = names().next()
            && 2 * names().count() <= self.ends.len()
        {
            let message = format!(
                "{} is taken for the name of one more vertex, though most vertices are numbers",
                quoted(name)
            );
            warnings.add(Cause::NamedVertex, Some(self.lines[end / 2]), message);
        }
    }

    /// Adds the values of a row to a table, whose rows all have as many.
    fn copy_row(&self, row: usize, table: &mut Table) -> Result<()> {
        let values = &self.values[row];
        ensure!(
            table.height == 0 || values.len() == table.width,
            Parse,
            "line {}: {} values, where {} has {}",
            self.lines[row],
            values.len(),
            table.place(0),
            table.width
        );
        (table.height, table.width) = (table.height + 1, values.len());
        table.values.extend_from_slice(values);
        table.lines.push(self.lines[row]);
        Ok(())
    }

    fn into_list(self, names: Vec<String>) -> Result<EdgeList> {
        let (ends, numbers) = self.vertices();
        let (mut list, mut own_rows) = (EdgeList::default(), vec![None; numbers.len()]);
        for (row, &[a, b]) in ends.as_chunks().0.iter().enumerate() {
            if a != b {
                list.ends.push([a, b]);
                self.copy_row(row, &mut list.edges)?;
            } else if !self.values[row].is_empty() {
                let first = *own_rows[a as usize].get_or_insert(row);
                ensure!(
                    self.values[first] == self.values[row],
                    Parse,
                    "line {}: the vertex has other values on line {}",
                    self.lines[row],
                    self.lines[first]
                );
            }
        }
        if let Some(&example) = own_rows.iter().flatten().next() {
            for (vertex, row) in own_rows.iter().enumerate() {
                let name = || {
                    quoted(
                        &self.ends
                            [ends.iter().position(|&end| end as usize == vertex).expect("a row names it")],
                    )
                };
                let lacks = || {
                    error!(
                        Parse,
                        "line {} joins a vertex to itself, which gives it values, but vertex {} has none",
                        self.lines[example],
                        name()
                    )
                };
                self.copy_row(row.ok_or_else(lacks)?, &mut list.vertices)?;
            }
        }
        list.vertices.height = numbers.len();
        let named = if list.edges.width > 0 { &mut list.edges } else { &mut list.vertices };
        ensure!(
            names.len() <= named.width,
            Parse,
            "the header names {} values, but the rows have {}; a title needs a # in front",
            names.len(),
            named.width
        );
        named.names = names;
        Ok(EdgeList { names: Some(numbers), ..list })
    }
}

pub(super) fn read(text: &mut Text) -> Result<EdgeList> {
    let opening = Opening::read(text)?.ok_or_else(|| error!(Parse, "the edge list is empty"))?;
    let ([first, second], separator) = (opening.fields(), opening.separator);
    // An empty first name stands above the numbers of the rows.
    let skipped = usize::from(first[0].text.is_empty());
    let is_word = |field: &Field| !separator.is_numeric(field);
    let is_header = skipped == 1
        || first.iter().all(is_word)
            && (first.len() > 2
                || !second.is_empty() && !second.iter().any(is_word)
                || FIRST_COLUMNS.contains(&as_name(first[0].text).to_lowercase().as_str()));
    let (mut all, mut held) = (Part::default(), text.watch.hold(0)?);
    let is_vertex_row = || second[skipped].text == second[skipped + 1].text;
    let names_values = second.len() > 2 && second.iter().all(is_word);
    if is_header && (first.len() < 2 || names_values || second.len() > first.len() && !is_vertex_row()) {
        return Err(opening.not_a_header());
    } else if !is_header {
        // No edge has a word among its values.
        ensure!(
            !first.iter().skip(2).any(is_word) || !first.iter().take(2).any(is_word),
            Parse,
            "{}",
            opening.not_a_header()
        );
        all.add(&opening.first, opening.number, separator, 0)
            .map_err(|e| e.at(format_args!("line {}", opening.number)))?;
    }
    let parse = |line: &[u8], number, part: &mut Part| part.add(line, number, separator, skipped);
    take_rows(text, parse, |part| {
        all.ends.append(&part.ends);
        all.values.append(&part.values);
        all.lines.extend(part.lines);
        held.set(3 * (all.ends.bytes() + all.values.bytes()))
    })?;
    all.doubt_names(text.watch.warnings());
    all.into_list(
        first.iter().skip(skipped + 2).filter(|_| is_header).map(|field| as_name(field.text)).collect(),
    )
}
