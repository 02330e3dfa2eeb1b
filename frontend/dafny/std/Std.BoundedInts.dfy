// The integers of machine words.
abstract module Std.BoundedInts {
  const TWO_TO_THE_0: int := 0x1
  const TWO_TO_THE_1: int := 0x2
  const TWO_TO_THE_2: int := 0x4
  const TWO_TO_THE_4: int := 0x10
  const TWO_TO_THE_5: int := 0x20
  const TWO_TO_THE_7: int := 0x80
  const TWO_TO_THE_8: int := 0x100
  const TWO_TO_THE_15: int := 0x8000
  const TWO_TO_THE_16: int := 0x10000
  const TWO_TO_THE_24: int := 0x1000000
  const TWO_TO_THE_31: int := 0x80000000
  const TWO_TO_THE_32: int := 0x100000000
  const TWO_TO_THE_40: int := 0x10000000000
  const TWO_TO_THE_48: int := 0x1000000000000
  const TWO_TO_THE_56: int := 0x100000000000000

  newtype uint8 = x: int | 0 <= x < 0x100
  newtype int8 = x: int | -0x80 <= x < 0x80
  newtype nat8 = x: int | 0 <= x < 0x80
  newtype uint16 = x: int | 0 <= x < 0x10000
  newtype int16 = x: int | -0x8000 <= x < 0x8000
  newtype nat16 = x: int | 0 <= x < 0x8000
  newtype uint32 = x: int | 0 <= x < 0x100000000
  newtype int32 = x: int | -0x80000000 <= x < 0x80000000
  newtype nat32 = x: int | 0 <= x < 0x80000000
  newtype uint64 = x: int | 0 <= x < 0x10000000000000000
  newtype int64 = x: int | -0x8000000000000000 <= x < 0x8000000000000000
  newtype nat64 = x: int | 0 <= x < 0x8000000000000000

  const UINT8_MAX: uint8 := 0xFF
  const INT8_MIN: int8 := -0x80
  const INT8_MAX: int8 := 0x7F
  const NAT8_MAX: nat8 := 0x7F
  const UINT16_MAX: uint16 := 0xFFFF
  const INT16_MIN: int16 := -0x8000
  const INT16_MAX: int16 := 0x7FFF
  const NAT16_MAX: nat16 := 0x7FFF
  const UINT32_MAX: uint32 := 0xFFFFFFFF
  const INT32_MIN: int32 := -0x80000000
  const INT32_MAX: int32 := 0x7FFFFFFF
  const NAT32_MAX: nat32 := 0x7FFFFFFF

  type byte = uint8
  type bytes = seq<byte>
}
