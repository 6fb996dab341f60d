//! Extension of scalars.

use std::borrow::Cow;

use super::Presentation;
use crate::control::Watch;
use crate::error::Result;

impl Presentation {
    /// The same matrix over the field with `order` elements, if there is an order. A minimal one stays minimal.
    pub(crate) fn extended(mut self, order: Option<u32>) -> Result<Self> {
        let Some(order) = order.filter(|&order| order != self.field.order()) else { return Ok(self) };
        let larger = self.field.extension(order)?;
        for columns in self.cycles.iter_mut().chain([&mut self.matrix]) {
            self.field.embed(columns.items_mut(), &larger);
        }
        Ok(Self { field: larger, ..self })
    }

    /// Like [`extended`](Self::extended), with a copy only if one is needed.
    pub(crate) fn over_field(&self, order: Option<u32>, watch: &Watch) -> Result<Cow<'_, Self>> {
        if order.is_none_or(|order| order == self.field.order()) {
            return Ok(Cow::Borrowed(self));
        }
        watch.hold(self.bytes())?.keep();
        self.clone().extended(order).map(Cow::Owned)
    }
}
