"""A second depthintra decoder, written from doc/format.md alone to show that the text is complete.

Section numbers in this package are those of that page, and so are the names in its formulas.
`decoder.Decoder` decodes packets, and `matroska.read_track` gets them from a file.
"""
