//! Encodings, line ends, compression and limits, which are the same for every format.

use std::io::{self, Read, Write};
use std::{fs, iter};

use flate2::{Compression, write::GzEncoder};
use fulkerson_formats::{ErrorKind, read_network_from};

use crate::cases::folder;
use crate::{options, refused, value};

const FLAGS: &str = "--source 1 --sink 3";
const SAMPLES: [&str; 3] = [
    "c Mühle\np max 3 2\na 1 2 5\na 2 3 4\n",
    "from,to,capacity\n1,Mühle €,5\nMühle €,3,4\n",
    "<NUMBER OF NODES> 3\n~ Mühle\n1 2 5 ;\n2 3 4 ;\n",
];

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let mut all = vec![encoding_rs::WINDOWS_1252.encode(text).0.into_owned()];
    for text in [text.to_owned(), format!("\u{FEFF}{text}")] {
        all.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        all.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        all.push(text.into_bytes());
    }
    all
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_format_reads_in_every_encoding_line_end_and_case() {
    for sample in SAMPLES
        .map(String::from)
        .into_iter()
        .chain(SAMPLES.map(str::to_uppercase))
    {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            for bytes in encodings(&sample.replace('\n', end)) {
                assert_eq!(value(&bytes, FLAGS), "4");
                assert_eq!(value(gzip(&bytes), FLAGS), "4");
            }
        }
    }
}

#[test]
fn compressed_files_are_read_to_their_last_member_and_checked() {
    for ending in ["gz", "bz2", "xz", "zst"] {
        let path = folder().join(format!("../compressed/two_members.{ending}"));
        let mut bytes = fs::read(path).unwrap();
        assert_eq!(value(&bytes, ""), "6");
        refused(
            &bytes[..bytes.len() - 3],
            "--lenient",
            "damaged or cut short",
        );
        let late = bytes.len() - 6;
        bytes[late] ^= 1;
        refused(&bytes, "--lenient", "damaged or cut short");
    }
}

#[test]
fn padding_is_no_damage() {
    for ending in ["gz", "bz2", "xz", "zst"] {
        let path = folder().join(format!("../compressed/two_members.{ending}"));
        let padded = [fs::read(path).unwrap(), vec![0; 10_240]].concat();
        assert_eq!(value(&padded, ""), "6");
        refused([&padded[..], b"more"].concat(), "", "damaged");
    }
}

#[test]
fn a_window_past_the_limit_is_no_damage() {
    let mut bytes = fs::read(folder().join("../files/long_window.max.zst")).unwrap();
    bytes[5] = 22 << 3;
    refused(bytes, "", "needs a window past the limit");
}

#[test]
fn other_kinds_of_file_are_named() {
    for (bytes, expected) in [
        (&b" \n\n"[..], "empty"),
        (b"PK\x03\x04\x14\0", "Excel"),
        (b"\xFF\xFE\0\0p\0\0\0", "UTF-32"),
        (b"\x7FELF\x02\x01\0\0\x03\x01\x01\x01", "binary"),
        (b"<!DOCTYPE html>\n", "web page"),
        (b"{\"nodes\": [1, 2, 3]}", "JSON"),
        (
            b"/* by hand */\ndigraph G\n{\n1 -> 3 [capacity=5]\n}",
            "DOT",
        ),
        (b"<?xml version='1.0'?>\n<gexf>", "read_gexf"),
        (b"edgedef>node1,node2,weight\n1,3,5\n", "GDF"),
    ] {
        refused(bytes, FLAGS, expected);
    }
}

#[test]
fn an_endless_line_is_refused_with_its_number() {
    for start in SAMPLES {
        let endless = start.as_bytes().chain(io::repeat(b'7'));
        let error = read_network_from(endless, "in", &options(FLAGS)).unwrap_err();
        assert_eq!(error.line(), Some(start.lines().count() as u64 + 1));
        assert!(error.to_string().contains("limit"), "{error}");
    }
}

#[test]
fn numbers_past_the_limits_are_refused() {
    refused(format!("s t {}\n", "9".repeat(100_000)), "", "limit");
    let fractions: String = [1, 3, 7]
        .map(|last| format!("s t 1/1{last:02000}\n"))
        .concat();
    refused(fractions, "", "denominator is past the limit");
}

/// A zstd frame of blocks that each repeat one byte: four bytes for 128 KiB.
fn zstd_bomb(blocks: usize) -> Vec<u8> {
    let block = |size: u32, byte| [&(size << 3 | 2).to_le_bytes()[..3], &[byte]].concat();
    let comment = [block(128 << 10, b'c'), block(1, b'\n')].concat();
    let header = vec![0x28, 0xB5, 0x2F, 0xFD, 0, 0x38];
    let body = iter::repeat_n(comment, blocks).flatten();
    header.into_iter().chain(body).collect()
}

#[test]
fn endless_expansion_is_refused() {
    let mut options = options(FLAGS);
    options.format = Some(fulkerson_formats::Format::Dimacs);
    let error = read_network_from(&zstd_bomb(10_000)[..], "in", &options).unwrap_err();
    assert!(
        error.to_string().contains("expands past the limit"),
        "{error}"
    );
}

struct Failing;

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("the disk is gone"))
    }
}

#[test]
fn a_failing_disk_is_not_blamed_on_the_file() {
    let text: String = (0..2000).map(|i| format!("1 3 {i}\n")).collect();
    for bytes in [text.as_bytes(), &gzip(text.as_bytes())] {
        let failing = bytes[..1000].chain(Failing);
        let error = read_network_from(failing, "in", &options(FLAGS)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Io);
    }
}
