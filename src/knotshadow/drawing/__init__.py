"""Pictures of shadows and diagrams.

`layout` places the `curves`: a `wire` is embedded by `tutte` or `rectilinear`, let `relax`, turned
`upright`, and read back by `check`. Each `panel` paints its `strands` as marks, `page` arranges
them in a `scene`, and a `figure` writes that as `svg`, `tikz` or `images`.
"""
