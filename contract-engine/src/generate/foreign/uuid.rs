//! The identifiers of `uuid`.

use crate::generate::mapped::leaves;
use uuid::Uuid;

/// The halves of the greatest, and of one each of the versions 4, 7, 1 and 5.
const LANDMARKS: [[i128; 2]; 5] = [
    [u64::MAX as i128; 2],
    [0x67E5_5044_10B1_426F, 0x9247_BB68_0E5F_E0C8],
    [0x018C_C251_F400_7000, 0x8000_0000_0000_0000],
    [0xC232_AB00_9414_11EC, 0xB3C8_9F6B_DECE_D846],
    [0x2ED6_657D_E927_568B, 0x95E1_2665_A8AE_A6A2],
];

leaves! {
    Uuid, NONE, |source| {
        source.landmarks_among(&LANDMARKS);
        let (high, low): (u64, u64) = source.draw()?;
        Some(Self::from_u128(u128::from(high) << 64 | u128::from(low)))
    };
    uuid::Error, FOREIGN, |source| Uuid::parse_str(source.one_of(["x", ""])?).err();
}
