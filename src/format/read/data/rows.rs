//! The rows of a table in text, under a header or not, and with row names or not.

use super::fields::{Field, Separator, is_empty_row};
use crate::control::{Watch, bytes_of};
use crate::error::{Cause, Error, ErrorKind, Result, ensure, error};
use crate::filtration::{Metric, Table};
use crate::format::read::text::Text;
use crate::format::read::token::{as_name, is_keyword, natural, quoted};

/// What a column of row names is called, where its names could be numbers.
const INDEX_NAMES: [&str; 9] = ["", "id", "index", "row", "name", "rowname", "row.names", "unnamed: 0", "no"];

/// The first two lines of a table, on which its layout is judged.
pub(super) struct Opening {
    pub(super) first: Vec<u8>,
    pub(super) number: u64,
    pub(super) second: Option<Vec<u8>>,
    pub(super) separator: Separator,
}

fn peek_row(text: &mut Text) -> Result<Option<Vec<u8>>> {
    while text.peek()?.is_some_and(|(line, _)| is_empty_row(line)) {
        text.take("a row")?;
    }
    Ok(text.peek()?.map(|(line, _)| line.to_vec()))
}

/// Parses all remaining lines, as [`Text::take_lines`] does.
pub(super) fn take_rows<T: Default + Send>(
    text: &mut Text,
    parse: impl Fn(&[u8], u64, &mut T) -> Result<()> + Sync,
    keep: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    text.take_lines(usize::MAX, Some(&parse), keep)?;
    text.failed_row.map_or(Ok(()), |line| {
        Err(error!(Parse, "line {line}: column 1 has a spreadsheet's error, not a number"))
    })
}

impl Opening {
    /// Takes the first line and leaves the second.
    pub(super) fn read(text: &mut Text) -> Result<Option<Self>> {
        let Some(_) = peek_row(text)? else { return Ok(None) };
        let ((first, number), second) = (text.take("a row")?, peek_row(text)?);
        // The second line is data, but may be a single number.
        let separator = match (Separator::of(&first), second.as_deref().map(Separator::of)) {
            (Separator::Semicolon, _) => Separator::Semicolon,
            (Separator::Blanks, Some(Separator::Tab)) => Separator::Blanks,
            (_, Some(own)) if second.as_deref().is_some_and(|line| own.split(line).count() > 1) => own,
            (own, _) => own,
        };
        Ok(Some(Self { first, number, second, separator }))
    }

    pub(super) fn fields(&self) -> [Vec<Field<'_>>; 2] {
        [&self.first[..], self.second.as_deref().unwrap_or_default()]
            .map(|line| self.separator.split(line).collect())
    }

    pub(super) fn not_a_header(&self) -> Error {
        error!(
            Parse,
            "line {}: {} is neither a row nor a header with a name for each column; a title needs a # in front",
            self.number,
            quoted(&self.first)
        )
    }

    /// The names of the columns if the first line has them, and why a row's first field is its name, if it is.
    fn layout(&self) -> Result<(Option<Vec<String>>, RowNames)> {
        let ([first, second], is_numeric) = (self.fields(), |field: &Field| self.separator.is_numeric(field));
        let is_word = |field: &Field| !is_numeric(field);
        let starts_with_name =
            |row: &[Field]| row.len() > 1 && (is_word(&row[0]) || row[0].is_quoted && !row[1].is_quoted);
        let is_header = match &first[..] {
            [only] => is_word(only),
            [corner, rest @ ..] if !corner.text.is_empty() => {
                rest.iter().all(|field| {
                    is_word(field) || field.is_quoted && second.last().is_some_and(|last| !last.is_quoted)
                }) && (is_word(corner) || corner.is_quoted)
            }
            // Beside an empty corner, numbers are names only if they count, or start the rows too.
            [_, rest @ ..] => {
                let are_counted = rest
                    .windows(2)
                    .all(|pair| natural(pair[0].text).is_some_and(|n| natural(pair[1].text) == Some(n + 1)));
                let name_rows = second.first().is_some_and(|name| name.text == rest[0].text);
                rest.iter().all(|field| is_word(field) || field.is_quoted)
                    || natural(rest[0].text).is_some() && (are_counted || name_rows)
            }
            [] => false,
        };
        if !is_header {
            let has_names = starts_with_name(&first) && (second.is_empty() || starts_with_name(&second));
            ensure!(has_names || first.first().is_none_or(is_numeric), Parse, "{}", self.not_a_header());
            return Ok((None, if has_names { RowNames::Words } else { RowNames::None }));
        }
        let mut names: Vec<String> = first.iter().map(|field| as_name(field.text)).collect();
        let is_index = names.len() > 1 && INDEX_NAMES.contains(&names[0].to_lowercase().as_str());
        let row_names = match second.len().wrapping_sub(first.len()) {
            _ if second.len() > 1 && second[1..].iter().all(is_word) && is_word(&second[0]) => {
                return Err(self.not_a_header());
            }
            1 if starts_with_name(&second) => RowNames::Words,
            1 if natural(second[0].text).is_some_and(|number| number <= 1) => RowNames::Counted,
            _ if !second.is_empty() && second.len() != first.len() => {
                return Err(self.not_a_header().hint(&format!(
                    "it has {} fields, and the next row has {}",
                    first.len(),
                    second.len()
                )));
            }
            _ if is_index || starts_with_name(&second) => {
                names.remove(0);
                if is_index { RowNames::Given } else { RowNames::Words }
            }
            _ => RowNames::None,
        };
        Ok((Some(names), row_names))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RowNames {
    None,
    /// The header says so.
    Given,
    /// The first row starts with a word. Unless all do, that is a faulty number.
    Words,
    /// The header is one name short, and the first column is what R and pandas count rows with. Or else
    /// the header is a title: the other rows have to show it.
    Counted,
}

/// Rows of any lengths.
#[derive(Default)]
pub(super) struct Rows {
    pub(super) values: Vec<f64>,
    /// Where each row ends among the values, and its line.
    ends: Vec<usize>,
    lines: Vec<u64>,
    names: Vec<String>,
}

impl Rows {
    #[inline]
    fn add(&mut self, line: &[u8], number: u64, separator: Separator, row_names: RowNames) -> Result<()> {
        if is_empty_row(line) {
            return Ok(());
        }
        let mut fields = separator.split(line).enumerate();
        if matches!(row_names, RowNames::Given | RowNames::Words) {
            let name = fields.next().map(|field| field.1);
            let is_total = name.is_some_and(|name| {
                ["total", "totals", "sum"].iter().any(|word| is_keyword(name.text, word))
            });
            ensure!(!is_total, Parse, "this seems to be a row of totals, not a point: remove or rename it");
            let name = name.filter(|name| row_names == RowNames::Words && !name.is_quoted);
            ensure!(
                name.is_none_or(|name| separator.number(name, 0).is_err()),
                Parse,
                "column 1 has a number here and a word in the first row: mend that, or if they are row names call the column id"
            );
        }
        for (column, field) in fields {
            self.values.push(separator.number(field, column)?);
        }
        self.ends.push(self.values.len());
        self.lines.push(number);
        Ok(())
    }

    /// Reads to the end of the file. After RIVET's flags, tabs are blanks.
    pub(super) fn read(text: &mut Text, has_flags: bool) -> Result<Self> {
        let mut rows = Self::default();
        let Some(mut opening) = Opening::read(text)? else { return Ok(rows) };
        if has_flags && opening.separator == Separator::Tab {
            opening.separator = Separator::Blanks;
        }
        let ((names, row_names), separator) = (opening.layout()?, opening.separator);
        match names {
            Some(names) => rows.names = names,
            None => rows
                .add(&opening.first, opening.number, separator, row_names)
                .map_err(|e| e.at(format_args!("line {}", opening.number)))?,
        }
        let mut held = text.watch.hold(0)?;
        let parse = |line: &[u8], number, part: &mut Self| part.add(line, number, separator, row_names);
        take_rows(text, parse, |part| {
            held.set(2 * (rows.bytes() + part.bytes()))?;
            rows.ends.extend(part.ends.iter().map(|end| rows.values.len() + end));
            rows.values.extend(part.values);
            rows.lines.extend(part.lines);
            Ok(())
        })?;
        if row_names == RowNames::Counted {
            rows.drop_counter().ok_or_else(|| opening.not_a_header())?;
        }
        rows.refuse_numbered_columns(&opening)?;
        Ok(rows)
    }

    /// Removes a first column that counts the rows. Fails if it does not.
    fn drop_counter(&mut self) -> Option<()> {
        let (mut values, mut start) = (Vec::with_capacity(self.values.len()), 0);
        for (end, number) in self.ends.iter_mut().zip(self.values[0] as u32..) {
            values.extend(self.values[start..*end].strip_prefix(&[number.into()])?);
            (start, *end) = (*end, values.len());
        }
        self.values = values;
        Some(())
    }

    /// pandas names columns 0, 1, 2, and nothing marks those as a header.
    fn refuse_numbered_columns(&self, opening: &Opening) -> Result<()> {
        let [first, _] = opening.fields();
        let are_counted =
            first.len() > 1 && first.iter().zip(0..).all(|(field, n)| field.text == n.to_string().as_bytes());
        ensure!(
            !(are_counted
                && self.names.is_empty()
                && self.ends.len() > 8
                && self.values[first.len()..].iter().all(|x| x.fract() != 0.0)),
            Parse,
            "line {}: {} may be a point or the numbers of the columns: put a # in front, or write 0.0 for 0",
            opening.number,
            quoted(&opening.first)
        );
        Ok(())
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.values) + bytes_of(&self.ends) + bytes_of(&self.lines)
    }

    pub(super) fn line_of_value(&self, position: usize) -> Option<u64> {
        self.lines.get(self.ends.partition_point(|&end| end <= position)).copied()
    }

    fn length(&self, row: usize) -> usize {
        self.ends[row] - row.checked_sub(1).map_or(0, |previous| self.ends[previous])
    }

    /// Refuses the first row that has not the length that is `due`.
    fn check_lengths(&self, due: impl Fn(usize) -> usize, reason: &str) -> Result<()> {
        let Some(row) = (0..self.ends.len()).find(|&row| self.length(row) != due(row)) else { return Ok(()) };
        Err(error!(
            Parse,
            "line {}: {} numbers, where {reason} {}",
            self.lines[row],
            self.length(row),
            due(row)
        ))
    }

    /// All rows must have this width.
    pub(super) fn into_width(self, width: usize, reason: &str) -> Result<Table> {
        self.check_lengths(|_| width, reason)?;
        Ok(Table {
            height: self.ends.len(),
            width,
            values: self.values,
            names: self.names,
            lines: self.lines,
        })
    }

    pub(super) fn into_table(self) -> Result<Table> {
        let (width, count) = (self.ends.first().copied().unwrap_or(self.names.len()), self.ends.len());
        let is_triangle = count > 2 && (0..count).all(|row| self.length(row) == count - row);
        let table = self.into_width(width, "the first row has");
        table.map_err(|e| {
            if is_triangle {
                e.hint("a triangle of distances needs the datatype metric").because(Cause::LooksLikeDistances)
            } else {
                e
            }
        })
    }

    /// A square, or a triangle above the diagonal. A function that came first has given the `count`.
    pub(super) fn into_metric(self, count: Option<usize>, watch: &Watch) -> Result<Metric> {
        let (rows, width) = (self.ends.len(), self.ends.first().copied().unwrap_or(0));
        let is_square = match rows {
            0 => count != Some(1),
            1 => width == 1 && count.map_or(self.values[0] == 0.0, |count| count == 1),
            _ => self.length(1) == width,
        };
        let reason = if is_square { "the first row has" } else { "a triangle above the diagonal needs" };
        let metric = self
            .check_lengths(|row| if is_square { width } else { width.saturating_sub(row) }, reason)
            .and_then(|()| {
                ensure!(
                    rows == width,
                    Parse,
                    "the distances have {rows} rows, but the first row has {width} numbers"
                );
                match is_square {
                    true => Metric::of_square(rows, &self.values, &self.lines, watch),
                    false => Metric::of_triangle(rows + 1, &self.values, |n| self.line_of_value(n), watch),
                }
            });
        let is_function = count.is_none()
            && (self.values[..width].iter().any(|&x| x < 0.0) || is_square && rows == width + 1);
        metric.map_err(|e| match e.kind() {
            ErrorKind::Argument | ErrorKind::Parse if is_function => {
                e.hint("if the first line is a function, the datatype is metric_fn")
            }
            _ => e,
        })
    }
}

/// A line with a function's value at each point, as a column.
pub(super) fn read_function(text: &mut Text) -> Result<Table> {
    let Some(_) = peek_row(text)? else { return Ok(Table::new(0, 1, vec![])) };
    let ((line, number), mut row) = (text.take("the function")?, Rows::default());
    let separator =
        Some(Separator::of(&line)).filter(|&own| own != Separator::Tab).unwrap_or(Separator::Blanks);
    row.add(&line, number, separator, RowNames::None).map_err(|e| e.at(format_args!("line {number}")))?;
    Ok(Table { lines: vec![number; row.values.len()], ..Table::new(row.values.len(), 1, row.values) })
}
