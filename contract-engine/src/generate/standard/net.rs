//! Network addresses.

use crate::generate::mapped::leaves;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, Shutdown, SocketAddr, SocketAddrV4, SocketAddrV6};

/// One address of each kind that code treats apart.
const V4: [[i128; 4]; 11] = [
    [127, 0, 0, 1],
    [255, 255, 255, 255],
    [10, 0, 0, 1],
    [192, 168, 0, 1],
    [172, 16, 0, 1],
    [172, 31, 255, 255],
    [169, 254, 0, 1],
    [100, 64, 0, 1],
    [224, 0, 0, 1],
    [192, 0, 2, 1],
    [8, 8, 8, 8],
];
const V6: [[i128; 8]; 8] = [
    [0, 0, 0, 0, 0, 0, 0, 1],
    [0xFFFF; 8],
    [0, 0, 0, 0, 0, 0xFFFF, 0x7F00, 1],
    [0, 0, 0, 0, 0, 0xFFFF, 0x0A00, 1],
    [0xFE80, 0, 0, 0, 0, 0, 0, 1],
    [0xFD00, 0, 0, 0, 0, 0, 0, 1],
    [0xFF02, 0, 0, 0, 0, 0, 0, 1],
    [0x2001, 0xDB8, 0, 0, 0, 0, 0, 1],
];

leaves! {
    Ipv4Addr, NONE, |source| {
        source.landmarks_among(&V4);
        Some(Self::new(source.draw()?, source.draw()?, source.draw()?, source.draw()?))
    };
    Ipv6Addr, NONE, |source| {
        source.landmarks_among(&V6);
        source.draw::<(u16, u16, u16, u16, u16, u16, u16, u16)>().map(|segments| <[u16; 8]>::from(segments).into())
    };
    IpAddr, NONE, |source| source.draw::<Result<_, _>>().map(|either| either.map_or_else(Self::V6, Self::V4));
    SocketAddrV4, NONE, |source| Some(Self::new(source.draw()?, source.draw()?));
    SocketAddrV6, NONE, |source| Some(Self::new(source.draw()?, source.draw()?, source.draw()?, source.draw()?));
    SocketAddr, NONE, |source| source.draw::<Result<_, _>>().map(|either| either.map_or_else(Self::V6, Self::V4));
    Shutdown, NONE, |source| source.one_of([Self::Read, Self::Write, Self::Both]);
}
