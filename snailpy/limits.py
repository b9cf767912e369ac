"""Sizes past which input is refused. The core's fixed-size records are cut to these."""

MAX_LEVELS = 200
MAX_SOILS = 20
MAX_SURCHARGES = 20
MAX_WATER_POINTS = 50
MAX_DEPTHS = 50
MAX_TITLE_LENGTH = 300
MAX_TEXT_BYTES = 1_000_000
MAX_LINE_LENGTH = 2_000

BACK_SLOPES = 7
FRONT_SLOPES = 2
NODES = 10
