"""Letters for `framebuf`. They fill the same 8 by 8 cell as MicroPython's own."""

from __future__ import annotations

# A glyph is five rows of three dots, and each row is an octal digit.
_GLYPHS = dict(
    zip(
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ -.:!",
        """
        75557 26227 71747 71317 55711 74717 74757 71122 75757 75717 25755 65656 34443
        65556 74647 74644 34553 55755 72227 11152 55655 44447 57755 65555 25552 65644
        25573 65655 34216 72222 55557 55552 55775 55255 55222 71247 00000 00700 00002
        02020 22202
        """.split(),
    )
)
_BLOCK = "77777"


def pixels(character: str) -> list[tuple[int, int]]:
    """The column and row of each lit pixel. A dot is two pixels wide."""
    rows = _GLYPHS.get(character.upper(), _BLOCK)
    return [
        (1 + x, 1 + y)
        for y, row in enumerate(rows)
        for x in range(6)
        if int(row) & 4 >> x // 2
    ]
