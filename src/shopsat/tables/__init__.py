"""Tables as people keep them, in CSV or xlsx: of operations, of setups, and of a schedule."""
