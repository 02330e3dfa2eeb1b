datatype Step = Drop(coin: int) | Lid
