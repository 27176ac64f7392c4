"""Activation slips: ten to an A4 page, to be cut apart and handed out."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportlab.graphics.barcode import createBarcodeDrawing
from reportlab.lib import colors
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Table

from assignments.text import Text
from assignments.typesetting.printing import BOLD, REGULAR, TEXT_WIDTH, build_pdf, shortened

_WIDTH, _HEIGHT, _PADDING = TEXT_WIDTH / 2, 52 * mm, 5 * mm
# With its quiet margin. The lines that start above it have the whole width.
_QR_SIDE = 29 * mm

_TITLE = Text("Коди активації", "Activation codes")
_OPEN = Text(
    "Відкрийте сторінку, введіть код і задайте пароль:",
    "Open this page, enter the code and choose a password:",
)
_LOGIN = Text("Надалі ваш логін: {login}", "From then on your login is {login}")
_VALID = Text("Одноразовий, діє до {date}.", "The code works once, until {date}.")


@dataclass(frozen=True)
class Slip:
    name: str
    # The group and record book, which tell namesakes apart.
    details: str
    login: str
    code: str
    expires: str


class _Printed(Flowable):
    def __init__(self, lines: Sequence[tuple[str, str, float, float]], link: str) -> None:
        super().__init__()
        self.lines, self.link = lines, link
        self.width, self.height = _WIDTH - 2 * _PADDING, _HEIGHT - 2 * _PADDING

    def draw(self) -> None:
        code = createBarcodeDrawing("QR", value=self.link, width=_QR_SIDE, height=_QR_SIDE, barLevel="M")
        left = self.width + _PADDING / 2 - _QR_SIDE
        code.drawOn(self.canv, left, -_PADDING / 2)
        y = self.height
        for text, font, size, drop in self.lines:
            y -= drop * mm
            width = self.width if y > _QR_SIDE - _PADDING / 2 else left - 8
            # A long name or address is set smaller before it is cut.
            while size > 6 and self.canv.stringWidth(text, font, size) > width:
                size -= 0.5
            self.canv.setFont(font, size)
            fits = self.canv.stringWidth(text, font, size) <= width
            self.canv.drawString(0, y, text if fits else shortened(text, width + 8, size, font))


def slips_pdf(slips: Sequence[Slip], title: str, address: str, language: str) -> bytes:
    cells: list[Flowable | str] = [
        _Printed(
            [
                (slip.name, BOLD, 10, 3),
                (slip.details, REGULAR, 8, 4),
                (_OPEN[language], REGULAR, 7.5, 4),
                (address, REGULAR, 9, 4),
                (slip.code, BOLD, 16, 12),
                (_LOGIN.format(login=slip.login)[language], REGULAR, 9, 7.5),
                (_VALID.format(date=slip.expires)[language], REGULAR, 7.5, 4.5),
            ],
            f"{address}#{slip.code}",
        )
        for slip in slips
    ]
    rows = [[*cells[start : start + 2], ""][:2] for start in range(0, len(cells), 2)]
    table = Table(rows, colWidths=[_WIDTH] * 2, rowHeights=[_HEIGHT] * len(rows))
    table.setStyle(
        [
            ("GRID", (0, 0), (-1, -1), 0.4, colors.grey, 1, (3, 3)),
            ("FONTNAME", (0, 0), (-1, -1), REGULAR),
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
            ("LEFTPADDING", (0, 0), (-1, -1), _PADDING),
        ]
    )
    return build_pdf([table], title=_TITLE[language], footer=title, language=language)
