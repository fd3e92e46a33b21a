"""The paint for each colour number, the same in every view."""

import colorsys

INK = "#1f2733"
"""Text."""
FAINT = "#c9ced6"
"""Whatever is there only for context."""
CYCLE = 360
"""After this many colours the paints repeat; no eye could tell more apart."""

# The first seven are Okabe and Ito's, which stay distinct under the common colour blindnesses,
# with their yellow darkened so that a thin line of it shows on white.
_FIRST = (
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#d4c422"),
    *("#6b4fbb", "#8c5a3c", "#7cc47f", "#a3194b", "#3d4b5c"),
    *("#f4a3a0", "#00c8c0", "#6b7a00", "#b9a5f0", "#e83fd0", "#00543c", "#cdb48c", "#1b1b8f"),
)
_GOLDEN_TURN = 0.381966  # Steps of this share of the hue circle never come back to one place.


def paint(color: int) -> str:
    """Return `#rrggbb` for a colour number. Neighbouring numbers look far apart."""
    color %= CYCLE
    if color < len(_FIRST):
        return _FIRST[color]
    lightness = (0.42, 0.62, 0.52, 0.34)[color % 4]
    return _hex(*colorsys.hls_to_rgb(color * _GOLDEN_TURN % 1, lightness, 0.62))


def tint(color: int) -> str:
    """Return a pale version of `paint(color)`, as a background for `INK`."""
    return _hex(*(0.78 + 0.22 * byte / 255 for byte in bytes.fromhex(paint(color)[1:])))


def _hex(*channels: float) -> str:
    return "#" + bytes(round(255 * channel) for channel in channels).hex()
