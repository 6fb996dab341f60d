//! The drawing primitives of the pictures.

use std::fmt::{self, Write};

/// The width of a digit, in pixels.
const DIGIT: f64 = 7.0;

/// A number in a label, without the noise of its last bits.
pub(super) fn short(x: f64) -> String {
    let rounded: f64 = format!("{x:.13e}").parse().unwrap_or(x);
    if x == 0.0 || (1e-4..1e6).contains(&x.abs()) { format!("{rounded}") } else { format!("{rounded:e}") }
}

fn widest(ticks: &[(f64, String)]) -> f64 {
    DIGIT * ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(0) as f64
}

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

    /// Round values in the range, with their labels: as many as fit into `length` pixels, if each
    /// needs the `room` that the widest label asks for.
    fn ticks(self, length: f64, room: impl Fn(f64) -> f64) -> Vec<(f64, String)> {
        let range = self.high - self.low;
        let unit = 10f64.powf((range / 12.0).log10().floor());
        let mut ticks = vec![];
        for step in [1.0, 2.0, 5.0, 10.0, 20.0, 50.0].map(|multiple| multiple * unit) {
            let values = (0..=120).map(|n| ((self.low / step).ceil() + f64::from(n)) * step + 0.0);
            ticks = values.take_while(|&x| x <= self.high).map(|x| (x, short(x))).collect();
            if length * (step / range) >= room(widest(&ticks)) {
                break;
            }
        }
        ticks
    }

    fn vertical_ticks(self, height: f64) -> Vec<(f64, String)> {
        self.ticks(height, |_| 28.0)
    }

    /// The pixels to the left of a frame that a vertical axis and its label take.
    pub(super) fn margin(self, height: f64) -> f64 {
        widest(&self.vertical_ticks(height)) + 28.0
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
        for (value, text) in scale.ticks(width, |label| label.max(width / 20.0) + 2.0 * DIGIT) {
            let (x, y) = (frame.x(scale, value), top + height);
            self.add(format_args!(r##"<path d="M{x:.1} {y}v4" stroke="#444"/>"##));
            self.text((x, y + 16.0), r#"text-anchor="middle""#, &text);
        }
        self.text((left + width / 2.0, top + height + 32.0), r#"text-anchor="middle""#, label);
    }

    pub(super) fn vertical_axis(&mut self, frame: Frame, scale: Scale, label: &str) {
        for (value, text) in scale.vertical_ticks(frame.height) {
            let (x, y) = (frame.left, frame.y(scale, value));
            self.add(format_args!(r##"<path d="M{x} {y:.1}h-4" stroke="#444"/>"##));
            self.text((x - 6.0, y + 4.0), r#"text-anchor="end""#, &text);
        }
        self.vertical_label(frame, scale.margin(frame.height), label);
    }

    pub(super) fn vertical_label(&mut self, frame: Frame, margin: f64, label: &str) {
        let at = (-frame.top - frame.height / 2.0, frame.left - margin + 14.0);
        self.text(at, r#"text-anchor="middle" transform="rotate(-90)""#, label);
    }

    pub(super) fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}
