"""Bounds on what one input file may hold. FAOSTAT's bulk file is 545 MB, packed 17 to 1."""

MIB = 2**20
UNPACKED_BYTES = 8192 * MIB
EXPANSION = 200  # unpacked over packed size, once past EXPANSION_GRACE
EXPANSION_GRACE = 64 * MIB
NESTING = 3
MEMBERS = 5_000
IN_MEMORY_BYTES = 256 * MIB  # a workbook, or an archive inside another
WORKBOOK_XML_BYTES = 1024 * MIB
CELLS = 20_000_000  # in the used range of one sheet, or kept from one text table
LINE_BYTES = MIB
HEADER_ROWS = 100
EVIDENCE_ROWS = 2_000  # looked at below a header that does not show by itself that the table is ours
