//! The data that a module came from, flattened to a plane so that cycles can be drawn on it.

/// A place is a fraction of the width from the left, and of the height from the top.
#[derive(Debug)]
pub(crate) enum Scene {
    Points {
        /// On a square.
        places: Vec<[f32; 2]>,
        /// Their places along further axes at right angles, in the same scale, so that a page can turn them.
        depths: Vec<Vec<f32>>,
        /// The coordinates of its left and right side, and of its bottom and top.
        sides: [[f64; 2]; 2],
        /// The number of coordinates that they had.
        dimension: usize,
    },
    Image {
        grid: PixelGrid,
        /// A small copy: its width, and the red, green and blue of each pixel, row by row.
        width: usize,
        colours: Vec<u8>,
    },
}

impl Scene {
    /// The place of a point, or of the centre of a pixel.
    pub(crate) fn place(&self, vertex: u32) -> Option<[f32; 2]> {
        let vertex = vertex as usize;
        match self {
            Self::Points { places, .. } => places.get(vertex).copied(),
            Self::Image { grid, .. } => (vertex < grid.pixels).then(|| {
                let position = grid.position(vertex);
                [0, 1].map(|axis| (position[axis] as f32 + 0.5) / grid.size[axis] as f32)
            }),
        }
    }
}

/// Where the pixels of an image are shown.
#[derive(Debug)]
pub(crate) struct PixelGrid {
    /// The number of pixels across and down, and in all. A volume has several layers.
    pub(crate) size: [usize; 2],
    pub(crate) pixels: usize,
    /// How far apart neighbours across and down are among the pixels, and whether their numbers fall that way.
    pub(crate) strides: [usize; 2],
    pub(crate) is_flipped: [bool; 2],
}

impl PixelGrid {
    /// The column and the row of a pixel.
    #[inline]
    pub(crate) fn position(&self, pixel: usize) -> [usize; 2] {
        [0, 1].map(|axis| {
            let stored = pixel / self.strides[axis] % self.size[axis];
            if self.is_flipped[axis] { self.size[axis] - 1 - stored } else { stored }
        })
    }
}
