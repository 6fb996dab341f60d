//! NumPy's `.npy`.

use crate::common::*;

fn npy(kind: &str, is_transposed: bool, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let order = if is_transposed { "True" } else { "False" };
    let header = format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': ({shape}), }}  \n");
    let start = [&b"\x93NUMPY\x01\x00"[..], &(header.len() as u16).to_le_bytes(), header.as_bytes()].concat();
    start.into_iter().chain(data).collect()
}

fn bytes(shape: &str, data: &[u8]) -> Vec<u8> {
    npy("|u1", false, shape, data.iter().copied())
}

#[test]
fn every_real_type_and_order_gives_the_same_points() {
    let (rows, columns) = ([0i8, 0, -3, 0, -3, 4, 0, 4], [0i8, -3, -3, 0, 0, 0, 4, 4]);
    let half = |x: i8| [(0, 0u16), (-3, 0xc200), (4, 0x4400)].into_iter().find(|pair| pair.0 == x).unwrap().1;
    for file in [
        npy("<f8", false, "4, 2", rows.into_iter().flat_map(|x| f64::from(x).to_le_bytes())),
        npy(">f4", true, "4, 2", columns.into_iter().flat_map(|x| f32::from(x).to_be_bytes())),
        npy("<f2", false, "4, 2", rows.into_iter().flat_map(|x| half(x).to_le_bytes())),
        npy("<i8", true, "4L, 2L", columns.into_iter().flat_map(|x| i64::from(x).to_le_bytes())),
        npy(">i2", false, "4, 2", rows.into_iter().flat_map(|x| i16::from(x).to_be_bytes())),
    ] {
        assert_eq!(shape_with(file, &with("function=knndensity degree=1")), "3 4 / 3 5");
    }
}

#[test]
fn the_datatype_and_the_shape_say_what_an_array_is() {
    let square = bytes("4, 4", &[0, 3, 5, 4, 3, 0, 4, 5, 5, 4, 0, 3, 4, 5, 3, 0]);
    assert_refused_with(&square, &with("bifil=degree"), "metric or points");
    for file in [square, bytes("6,", &[3, 5, 4, 4, 5, 3])] {
        assert_eq!(shape_with(file, &with("datatype=metric bifil=degree degree=1")), "-2 4 / -2 5");
    }
    let ring = [1, 2, 1, 2, 9, 2, 1, 3, 1];
    for file in [
        bytes("3, 3", &ring),
        bytes("3, 3, 1", &ring),
        bytes("1, 3, 3, 1", &ring),
        b"1 2 1\n2 9 2\n1 3 1\n".to_vec(),
    ] {
        assert_eq!(shape_with(file, &with("datatype=image degree=1")), "3 / 9");
    }
    assert_eq!(shape(bytes("1, 2, 2", &[1, 5, 4, 2])), PAIR_SHAPE);
    assert_eq!(
        shape_with(bytes("2, 3", &[5, 0, 1, 2, 0, 4]), &with("datatype=image channels=3,1")),
        PAIR_SHAPE
    );
    assert_eq!(shape(bytes("1, 1, 33", &[7; 33])), "7");
}

#[test]
fn a_bad_array_is_refused() {
    for (file, cause) in [
        (bytes("4, 2", &[0; 7]), "but 7 bytes follow"),
        (bytes("4000000000, 4000000000, 4000000000", &[0; 7]), "but 7 bytes follow"),
        (bytes("4000000000, 0", &[]), "but 0 bytes follow"),
        (bytes("4, x", &[]), "damaged"),
        (bytes("", &[1]), "shape []"),
        (npy("<c16", false, "1,", [0; 16]), "not real numbers"),
        (npy("|O", false, "1,", [0; 8]), "not real numbers"),
        (npy("<i8", false, "1,", ((1i64 << 53) + 1).to_le_bytes()), "9007199254740993 is too large"),
        (
            npy("<f4", false, "2,", [0.0, f32::NAN].into_iter().flat_map(f32::to_le_bytes)),
            "row 1: a coordinate is NaN",
        ),
    ] {
        assert_refused_with(file, &with("function=dtm"), cause);
    }
    assert_refused(bytes("1, 1, 8", &[0; 8]), "channels or depth");
}

#[test]
fn infinity_masks_whichever_way_the_axis_runs() {
    let ring = "inf inf inf\ninf 5 inf\ninf inf inf\n";
    assert_eq!(shape_with(ring, &with("datatype=image xreverse=1 degree=1")), "");
    assert_eq!(shape_with(ring, &with("datatype=image xreverse=1")), "-5");
    assert_eq!(shape_with("0,inf\n9,2\n", &with("function=column:2 xreverse=1")), "-2 0");
    // Offsets neither cross a mask nor fill it.
    assert_eq!(shape_with("1 inf 2\n", &with("datatype=image bifil=offset")), "1 0 + 2 0");
    assert_eq!(shape_with("1 1 1\n1 inf 1\n1 1 1\n", &with("datatype=image bifil=offset degree=1")), "1 0");
}
