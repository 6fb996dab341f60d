//! The drawing primitives of the pictures.

use std::fmt::{self, Write};

/// Maps a range of real values to pixels. Infinite values land on the ends.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Scale {
    /// The range of the finite `values`, with a margin in which to see what has no end.
    pub(super) fn around(values: impl Iterator<Item = f64>) -> Self {
        // The bound keeps differences finite.
        let finite = values.filter(|x| x.is_finite()).map(|x| x.clamp(-1e300, 1e300));
        let (low, high) =
            finite.map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 0.0));
        let width =
            if high > low { (high - low).max(high.abs() * 1e-12).max(1e-290) } else { low.abs().max(1.0) };
        Self { low: low - 0.06 * width, high: high + 0.2 * width }
    }

    /// From 0 at the low end to 1 at the high end.
    pub(super) fn fraction(self, value: f64) -> f64 {
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    /// Round values in the range, about `count` of them, with their labels.
    fn ticks(self, count: f64) -> impl Iterator<Item = (f64, String)> {
        let rough = (self.high - self.low) / count;
        let exponent = rough.log10().floor();
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|m| m * 10f64.powf(exponent))
            .into_iter()
            .find(|&s| s >= rough)
            .unwrap_or(rough);
        let values = (0..12).map(move |n| ((self.low / step).ceil() + f64::from(n)) * step + 0.0);
        values.filter(move |&x| x <= self.high).map(move |x| {
            let rounded: f64 = format!("{x:.13e}").parse().unwrap_or(x);
            (
                x,
                if x == 0.0 || (1e-4..1e6).contains(&x.abs()) {
                    format!("{rounded}")
                } else {
                    format!("{rounded:e}")
                },
            )
        })
    }
}

/// A rectangle of the page that holds a plot.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Frame {
    pub(super) fn x(self, scale: Scale, value: f64) -> f64 {
        self.left + self.width * scale.fraction(value)
    }

    pub(super) fn y(self, scale: Scale, value: f64) -> f64 {
        self.top + self.height * (1.0 - scale.fraction(value))
    }
}

pub(super) struct Svg(String);

impl Svg {
    pub(super) fn new(width: f64, height: f64) -> Self {
        let mut svg = Self(String::new());
        svg.add(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="11">"#
        ));
        svg.add(format_args!(r#"<rect width="{width}" height="{height}" fill="white"/>"#));
        svg
    }

    pub(super) fn add(&mut self, element: fmt::Arguments) {
        let _ = writeln!(self.0, "{element}");
    }

    /// Whatever `text` holds stays text.
    pub(super) fn text(&mut self, (x, y): (f64, f64), attributes: &str, text: &str) {
        let allowed = text.chars().filter(|c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}'));
        let escaped =
            allowed.collect::<String>().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.add(format_args!(r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{escaped}</text>"#));
    }

    /// The outline of a frame, and its horizontal axis.
    pub(super) fn horizontal_axis(&mut self, frame: Frame, scale: Scale, label: &str) {
        let Frame { left, top, width, height } = frame;
        self.add(format_args!(
            r##"<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="none" stroke="#444"/>"##
        ));
        for (value, text) in scale.ticks(width / 48.0) {
            let (x, y) = (frame.x(scale, value), top + height);
            self.add(format_args!(r##"<path d="M{x:.1} {y}v4" stroke="#444"/>"##));
            self.text((x, y + 16.0), r#"text-anchor="middle""#, &text);
        }
        self.text((left + width / 2.0, top + height + 32.0), r#"text-anchor="middle""#, label);
    }

    pub(super) fn vertical_axis(&mut self, frame: Frame, scale: Scale, label: &str) {
        for (value, text) in scale.ticks(frame.height / 40.0) {
            let (x, y) = (frame.left, frame.y(scale, value));
            self.add(format_args!(r##"<path d="M{x} {y:.1}h-4" stroke="#444"/>"##));
            self.text((x - 6.0, y + 4.0), r#"text-anchor="end""#, &text);
        }
        self.text(
            (-frame.top - frame.height / 2.0, frame.left - 54.0),
            r#"text-anchor="middle" transform="rotate(-90)""#,
            label,
        );
    }

    pub(super) fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}
