//! What lifetimes are measured against on an axis, beside its scale.
//!
//! It goes wherever the labels go. So a summand has the same lifetime alone as among the others.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, error};

/// The least and the greatest of some finite values.
pub(crate) type Ends = [f64; 2];

/// The least range that holds both.
pub(crate) fn hull(ends: Ends, other: Option<Ends>) -> Ends {
    other.map_or(ends, |other| [ends[0].min(other[0]), ends[1].max(other[1])])
}

/// As text it is a list of words, such as `whole=3.0:9.0 data=0.0:255.0 wall`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Calibration {
    /// The range of the grades of the decomposition that the module was taken from.
    pub(crate) whole: Option<Ends>,
    /// The range of the data on this axis, which is the unit of a linear scale.
    pub(crate) data: Option<Ends>,
    /// Whether lines end where they pass the greatest value of the data, as they do in an image's channel.
    pub(crate) is_wall: bool,
    /// If the axis measures a length, its value for points that are 1 apart. For a radius that is a half.
    pub(crate) length: Option<f64>,
    /// Lengths up to this one are errors of rounding between points that are meant to coincide.
    pub(crate) resolution: Option<f64>,
    /// Whether its grades were moved up to a grid, and so are no longer those of the data.
    pub(crate) is_coarse: bool,
    /// Whether the module was eroded along it.
    pub(crate) is_eroded: bool,
}

impl Calibration {
    /// That of an axis with these values in the data.
    pub(crate) fn of_data(values: impl Iterator<Item = f64>) -> Self {
        let ends = values.filter(|x| x.is_finite()).map(|x| [x, x]);
        Self { data: ends.reduce(|ends, next| hull(ends, Some(next))), ..Self::default() }
    }

    /// A list with commas between the axes, which is empty if nothing is known.
    pub(crate) fn listed(axes: &[Self]) -> String {
        axes.iter().map(Self::to_string).collect::<Vec<_>>().join(",").trim_end_matches(',').to_owned()
    }

    pub(crate) fn parse_list(text: &str) -> Result<Vec<Self>> {
        text.split(',').map(str::parse).collect()
    }
}

fn parse_number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|x: &f64| x.is_finite())
}

fn parse_length(text: &str) -> Option<f64> {
    parse_number(text).filter(|&length| length > 0.0)
}

fn parse_ends(text: &str) -> Option<Ends> {
    let (low, high) = text.split_once(':')?;
    Some([parse_number(low)?, parse_number(high)?]).filter(|[low, high]| low <= high)
}

impl FromStr for Calibration {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut axis = Self::default();
        for word in text.split_whitespace() {
            let fault = || error!(Argument, "{word:?} is no part of the calibration of an axis");
            match word.split_once('=').unwrap_or((word, "")) {
                ("whole", ends) => axis.whole = Some(parse_ends(ends).ok_or_else(fault)?),
                ("data", ends) => axis.data = Some(parse_ends(ends).ok_or_else(fault)?),
                ("length", value) => axis.length = Some(parse_length(value).ok_or_else(fault)?),
                ("resolution", value) => axis.resolution = Some(parse_length(value).ok_or_else(fault)?),
                ("wall", "") => axis.is_wall = true,
                ("coarse", "") => axis.is_coarse = true,
                ("eroded", "") => axis.is_eroded = true,
                _ => return Err(fault()),
            }
        }
        Ok(axis)
    }
}

impl fmt::Display for Calibration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = [
            self.whole.map(|[low, high]| format!("whole={low:?}:{high:?}")),
            self.data.map(|[low, high]| format!("data={low:?}:{high:?}")),
            self.length.map(|length| format!("length={length:?}")),
            self.resolution.map(|resolution| format!("resolution={resolution:?}")),
            self.is_wall.then(|| "wall".to_owned()),
            self.is_coarse.then(|| "coarse".to_owned()),
            self.is_eroded.then(|| "eroded".to_owned()),
        ];
        f.write_str(&words.into_iter().flatten().collect::<Vec<_>>().join(" "))
    }
}
