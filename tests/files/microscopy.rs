//! TIFF as microscopes and their programs save it, against the same values in an array.

use indecomp::Cause::{GuessedLayout, NeedsChannels};

use crate::common::*;

const HEIGHT: usize = 3;
const WIDTH: usize = 5;
const AREA: usize = HEIGHT * WIDTH;

/// A tag's values.
#[derive(Clone)]
enum Values {
    Bytes(Vec<u8>),
    Numbers(Vec<usize>),
}

#[derive(Clone)]
struct Page {
    tags: Vec<(u16, Values)>,
    /// Strips, or tiles if there is a tag for their width.
    pieces: Vec<Vec<u8>>,
}

impl Page {
    fn grey(pixels: &[u8]) -> Self {
        let page = Self { tags: vec![], pieces: vec![pixels.to_vec()] };
        page.with(256, &[WIDTH]).with(257, &[HEIGHT]).with(258, &[8]).with(262, &[1])
    }

    fn with_values(mut self, tag: u16, values: Values) -> Self {
        self.tags.retain(|other| other.0 != tag);
        self.tags.push((tag, values));
        self
    }

    fn with(self, tag: u16, numbers: &[usize]) -> Self {
        self.with_values(tag, Values::Numbers(numbers.to_vec()))
    }

    fn described(self, text: &str) -> Self {
        self.with_values(270, Values::Bytes(format!("{text}\0").into_bytes()))
    }
}

/// A big-endian file.
fn tiff(pages: Vec<Page>) -> Vec<u8> {
    let long = |number: usize| (number as u32).to_be_bytes();
    let (mut file, mut link) = (b"MM\0*\0\0\0\0".to_vec(), 4);
    for page in pages {
        let append = |piece: &Vec<u8>| {
            file.extend(piece);
            file.len() - piece.len()
        };
        let offsets: Vec<usize> = page.pieces.iter().map(append).collect();
        let lengths: Vec<usize> = page.pieces.iter().map(Vec::len).collect();
        let [offsets_tag, lengths_tag] =
            if page.tags.iter().any(|tag| tag.0 == 322) { [324, 325] } else { [273, 279] };
        let mut tags = page.with(offsets_tag, &offsets).with(lengths_tag, &lengths).tags;
        tags.sort_by_key(|tag| tag.0);
        let mut directory = (tags.len() as u16).to_be_bytes().to_vec();
        for (tag, values) in tags {
            let (kind, count, mut bytes) = match values {
                Values::Bytes(bytes) => (1u16, bytes.len(), bytes),
                Values::Numbers(numbers) if numbers.iter().all(|&number| number < 1 << 16) => {
                    (3, numbers.len(), numbers.into_iter().flat_map(|n| (n as u16).to_be_bytes()).collect())
                }
                Values::Numbers(numbers) => (4, numbers.len(), numbers.into_iter().flat_map(long).collect()),
            };
            if bytes.len() > 4 {
                let start = file.len();
                file.append(&mut bytes);
                bytes.extend(long(start));
            }
            bytes.resize(4, 0);
            directory.extend([&tag.to_be_bytes()[..], &kind.to_be_bytes(), &long(count), &bytes].concat());
        }
        let start = long(file.len());
        file[link..link + 4].copy_from_slice(&start);
        file.extend(directory);
        link = file.len();
        file.extend([0; 4]);
    }
    file
}

fn value(slice: usize, pixel: usize, channel: usize) -> u8 {
    ((slice * 31 + pixel + 7 * channel + 3).pow(3) % 101) as u8
}

fn plane(slice: usize, channel: usize) -> Vec<u8> {
    (0..AREA).map(|pixel| value(slice, pixel, channel)).collect()
}

fn interleaved(slices: usize, channels: usize) -> Vec<u8> {
    (0..slices * AREA * channels)
        .map(|n| value(n / channels / AREA, n / channels % AREA, n % channels))
        .collect()
}

fn twin(slices: usize, channels: usize) -> (Vec<u8>, &'static str) {
    (byte_array(&[slices, HEIGHT, WIDTH, channels], &interleaved(slices, channels)), "")
}

/// A page for each slice and channel in this order.
fn stack(description: &str, planes: &[(usize, usize)]) -> Vec<Page> {
    planes.iter().map(|&(slice, channel)| Page::grey(&plane(slice, channel)).described(description)).collect()
}

const CHANNELS_FIRST: [(usize, usize); 6] = [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (2, 1)];
const SLICES_FIRST: [(usize, usize); 6] = [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1)];

#[test]
fn imagej_says_which_pages_are_channels() {
    let described = |keys: &str| stack(&format!("ImageJ=1.54\nimages=6\n{keys}\n"), &CHANNELS_FIRST);
    assert_twins((tiff(described("channels=2\nslices=3")), ""), twin(3, 2), None);
    assert_twins((tiff(described("channels=2\nframes=3")), ""), twin(3, 2), Some(GuessedLayout));
    assert_refused(tiff(described("slices=2\nframes=3")), "3 frames of 2 slices");
    assert_refused(tiff(described("channels=2\nslices=4")), "ImageJ that announces 8 planes");
    let turned = stack("ImageJ=1.54\nchannels=2\nslices=3\norder=zct\n", &SLICES_FIRST);
    assert_twins((tiff(turned), ""), twin(3, 2), None);

    let mut pages = described("channels=2");
    let pixels = pages.iter().flat_map(|page| page.pieces.concat()).collect();
    let alone = Page { pieces: vec![pixels], ..pages[0].clone() };
    assert_twins((tiff(vec![alone.clone()]), ""), twin(3, 2), None);
    assert_refused(tiff(vec![alone.described("ImageJ=1\nimages=600")]), "600 planes");

    let metadata = b"IJIJinfo\0\0\0\x01labl\0\0\0\x02\0?\0D\0\xb5\0G\0\n\0x".to_vec();
    let coloured = |page: Page| page.with(262, &[3]).with(320, &[0; 768]);
    pages[0] = pages[0].clone().with(50838, &[20, 2, 4, 6]).with_values(50839, Values::Bytes(metadata));
    let file = tiff(pages.into_iter().map(coloured).collect());
    assert_twins((&file, ""), twin(3, 2), None);
    assert_eq!([labels(&file, ""), labels(&file, "channels=2")], ["Dµ, G", "G"]);
}

#[test]
fn ome_and_tifffile_say_so_too() {
    let ome = |order: &str, inside: &str, after: &str| {
        let pixels =
            format!("<o:Pixels DimensionOrder='{order}' SizeC='2' SizeZ='3' SizeT='1'>{inside}</o:Pixels>");
        format!("<?xml version='1.0'?><!-- <Pixels> --><o:OME><o:Image>{pixels}</o:Image>{after}</o:OME>")
    };
    let named = ome("XYCZT", "<Channel Name='a &amp; b'/><Channel/><TiffData/>", "");
    assert_eq!(labels(tiff(stack(&named, &CHANNELS_FIRST)), ""), "a & b, channel 2");
    let mut swapped = SLICES_FIRST;
    swapped.rotate_left(3);
    let placed = "<TiffData IFD='3' PlaneCount='3'/><TiffData FirstC='1' IFD='0' PlaneCount='3'/>";
    for (description, planes) in [
        (named, CHANNELS_FIRST),
        (ome("XYZTC", "", ""), SLICES_FIRST),
        (ome("XYZCT", placed, ""), swapped),
        (r#"{"shape": [2, 1, 3, 3, 5], "axes": "CTZYX"}"#.into(), SLICES_FIRST),
    ] {
        assert_twins((tiff(stack(&description, &planes)), ""), twin(3, 2), None);
    }
    let mut series = stack(&ome("XYCZT", "<TiffData/>", "<Image><Pixels/></Image>"), &CHANNELS_FIRST);
    series.push(Page::grey(&[0; 3]).with(256, &[1]));
    assert_twins((tiff(series), ""), twin(3, 2), Some(GuessedLayout));
    // The other channel is in another file.
    let half = stack(&ome("XYZCT", "<TiffData/>", ""), &SLICES_FIRST[..3]);
    assert_refused(tiff(half), "one of several files");
    assert_twins((tiff(stack("", &CHANNELS_FIRST[..2])), "channels=1,2"), twin(1, 2), None);
}

#[test]
fn a_layout_is_followed_in_full_or_refused_by_name() {
    let row = |pixels: &[u8]| Page::grey(pixels).with(256, &[2]).with(257, &[WIDTH]);
    let rows = |description: &str| -> Vec<Page> {
        interleaved(1, 2).chunks(2 * WIDTH).map(|pixels| row(pixels).described(description)).collect()
    };
    assert_twins((tiff(rows(r#"{"shape": [3, 5, 2], "axes": "YXC"}"#)), ""), twin(1, 2), None);
    assert_refused(tiff(rows(r#"{"shape": [3, 5, 2], "axes": "YCX"}"#)), "YCX");

    let series = tiff(stack(r#"{"shape": [2, 3, 5], "axes": "CYX"}"#, &CHANNELS_FIRST));
    assert_twins((series, ""), twin(1, 2), Some(GuessedLayout));
    let singles = tiff(stack(r#"{"shape": [3, 5]}"#, &SLICES_FIRST[..3]));
    assert_eq!(cause_of(&singles, ""), Some(NeedsChannels));
    assert_twins((singles, "datatype=volume"), twin(3, 1), None);

    let first = Page::grey(&plane(0, 0));
    for (pages, name) in [
        (vec![first.clone().described(r#"{"shape": [6, 3, 5], "truncated": true}"#)], "truncated"),
        (stack(r#"{"shape": [2, 3, 3, 5]}"#, &SLICES_FIRST), "several axes"),
        (vec![first.clone().with(33629, &[0; 6])], "STK"),
        (vec![first.clone().with(32997, &[6])], "ImageDepth"),
        (vec![first.described("<OME><BinaryOnly/></OME>")], "OME-TIFF"),
    ] {
        assert_refused(tiff(pages.clone()), name);
        assert_refused(tiff(pages), ".npy");
    }
}

#[test]
fn samples_are_taken_as_stored() {
    assert_twins((tiff(vec![Page::grey(&plane(0, 0)).with(262, &[0])]), ""), twin(1, 1), None);
    let mixed = |samples: usize| Page::grey(&interleaved(1, samples)).with(277, &[samples]);
    assert_twins((tiff(vec![mixed(2).with(338, &[2])]), ""), twin(1, 1), None);
    assert_twins((tiff(vec![mixed(2).with(338, &[2])]), "channels=1,2"), twin(1, 2), None);
    assert_twins((tiff(vec![mixed(3).with(338, &[0, 0])]), ""), twin(1, 3), None);
    assert_twins((tiff(vec![mixed(4).with(262, &[2]).with(338, &[0])]), ""), twin(1, 3), Some(NeedsChannels));

    let level = |n: usize| if n % 256 < AREA { 257 * usize::from(value(0, n % 256, n / 256)) } else { 0 };
    let positions: Vec<u8> = (0..AREA as u8).collect();
    let indexed = Page::grey(&positions).with(262, &[3]).with(320, &(0..768).map(level).collect::<Vec<_>>());
    assert_twins((tiff(vec![indexed]), ""), twin(1, 3), None);

    let nibbles = Page::grey(&[0x15, 0x2f, 0x30, 0x90, 0x87, 0x40, 0x6b, 0x1c, 0x20]).with(258, &[4]);
    let unpacked = byte_array(&[3, 5, 1], &[1, 5, 2, 15, 3, 9, 0, 8, 7, 4, 6, 11, 1, 12, 2]);
    assert_twins((tiff(vec![nibbles.clone()]), ""), (unpacked, ""), None);
    for (tag, number, words) in
        [(258, 12, "12 bits"), (262, 6, "YCbCr"), (259, 50_000, "compression"), (266, 2, "reverse")]
    {
        assert_refused(tiff(vec![nibbles.clone().with(tag, &[number])]), words);
    }
}

#[test]
fn tiles_and_planes() {
    // Tiles of 2 by 2 reach beyond both edges.
    let tile = |channel: usize, number: usize| {
        let pixel = |n: usize| (number / 3 * 2 + n / 2) * WIDTH + number % 3 * 2 + n % 2;
        (0..4).map(|n| value(0, pixel(n), channel)).collect()
    };
    let page = Page { pieces: (0..18).map(|n| tile(n / 6, n % 6)).collect(), ..Page::grey(&[]) };
    let planar =
        tiff(vec![page.with(262, &[2]).with(277, &[3]).with(284, &[2]).with(322, &[2]).with(323, &[2])]);
    assert_twins((&planar, ""), twin(1, 3), None);

    let planes = byte_array(&[3, HEIGHT, WIDTH, 1], &[0, 1, 2].map(|channel| plane(0, channel)).concat());
    assert_twins((&planar, "datatype=volume"), (planes, ""), None);
    let mixed = tiff(vec![Page::grey(&interleaved(1, 4)).with(262, &[2]).with(277, &[4]).with(338, &[2])]);
    let thin = byte_array(&[HEIGHT, WIDTH, 4, 1], &interleaved(1, 4));
    assert_twins((mixed, "datatype=volume"), (thin, ""), None);

    let squares: Vec<u8> = (0..16 * 19).map(|n: usize| (2 * n * n % 251) as u8).collect();
    let packed = include_bytes!("../../fuzz/seeds/lzw_tiles.tif");
    assert_twins((packed, ""), (byte_array(&[16, 19, 1], &squares), ""), None);
}

#[test]
fn only_pictures_follow_the_orientation() {
    let picture = |file: &[u8]| {
        let options = degree(0).locate(true);
        let summands = indecomp::Presentation::read(file, &options).unwrap().decompose(&options).unwrap();
        written(|out, options| summands.features(0, None, None, options)?.write_svg(out, options))
    };
    for orientation in 1..=8 {
        let stored = tiff(vec![Page::grey(&plane(0, 0)).with(274, &[orientation])]);
        assert_twins((&stored, ""), twin(1, 1), None);
        // Where the stored first row and first column are shown, in the words of the standard.
        let sides = [
            "top left",
            "top right",
            "bottom right",
            "bottom left",
            "left top",
            "right top",
            "right bottom",
            "left bottom",
        ];
        let (row_side, column_side) = sides[orientation - 1].split_once(' ').unwrap();
        let [height, width] = if orientation > 4 { [WIDTH, HEIGHT] } else { [HEIGHT, WIDTH] };
        let from = |side: &str, n: usize| match side {
            "top" => n / width,
            "bottom" => height - 1 - n / width,
            "left" => n % width,
            _ => width - 1 - n % width,
        };
        let upright: Vec<u8> =
            (0..AREA).map(|n| value(0, from(row_side, n) * WIDTH + from(column_side, n), 0)).collect();
        assert_eq!(picture(&stored), picture(&byte_array(&[height, width, 1], &upright)), "{orientation}");
    }
}

#[test]
fn no_changed_byte_is_an_internal_error() {
    let file = tiff(stack("ImageJ=1\nchannels=2", &CHANNELS_FIRST[..2]));
    for (at, byte) in (0..file.len()).flat_map(|at| [0, 2, 0x7f, 0xff].map(|byte| (at, byte))) {
        let changed = [&file[..at], &[byte], &file[at + 1..]].concat();
        if let Err(fault) = indecomp::Presentation::read(&changed[..], &with("")) {
            assert!(!fault.to_string().contains("gave up"), "{byte} at {at}");
        }
    }
}
