"""Small files written out by hand, for what no library writes: equations, fields and compound files."""

import io
import struct
from functools import cache
from uuid import UUID

from PIL import Image

from assignments.documents import Paragraph, Table, read_document
from tests.grading.reading.writers import as_docx, unzipped, zipped

_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
_WORD_SPACES = (
    f'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:m="{_OFFICE}/math" '
    f'xmlns:r="{_OFFICE}/relationships" xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:v="urn:schemas-microsoft-com:vml"'
)
_END_OF_CHAIN, _FREE, _TABLE_SECTOR = -2, -1, -3


def seen(data):
    """Each paragraph as its text, each table as its rows, and what was not read as its kind in brackets."""
    return [
        block.text
        if isinstance(block, Paragraph)
        else ["|".join(cell.text for cell in row.values()) for row in block.rows.values()]
        if isinstance(block, Table)
        else f"[{block.kind}]"
        for block in read_document(data).blocks
    ]


def picture(size=(40, 40), kind="png"):
    content = io.BytesIO()
    Image.new("RGB", size, "grey").save(content, kind)
    return content


@cache
def _blank_docx():
    return unzipped(as_docx([])) | {"word/stylesWithEffects.xml": b"<styles/>"}


def docx_parts(body, styles="", numbering="", objects=()):
    parts = dict(_blank_docx())
    parts["word/document.xml"] = f"<w:document {_WORD_SPACES}><w:body>{body}</w:body></w:document>".encode()
    parts["word/styles.xml"] = f"<w:styles {_WORD_SPACES}>{styles}</w:styles>".encode()
    parts["word/numbering.xml"] = f"<w:numbering {_WORD_SPACES}>{numbering}</w:numbering>".encode()
    links = "".join(
        f'<Relationship Id="o{n}" Type="{_OFFICE}/relationships/oleObject" Target="embeddings/o{n}.bin"/>'
        for n in range(len(objects))
    )
    links += f'<Relationship Id="look" Type="{_OFFICE}/relationships/image" Target="media/look.png"/>'
    parts["word/media/look.png"] = picture().getvalue()
    binary = (
        '<Default Extension="bin" ContentType="application/vnd.openxmlformats-officedocument.oleObject"/>'
    )
    binary += '<Default Extension="png" ContentType="image/png"/>'
    for path, end, added in (
        ("word/_rels/document.xml.rels", "</Relationships>", links),
        ("[Content_Types].xml", "</Types>", binary),
    ):
        parts[path] = parts[path].replace(end.encode(), (added + end).encode())
    return parts | {f"word/embeddings/o{n}.bin": content for n, content in enumerate(objects)}


def docx_of(body, **parts):
    return zipped(docx_parts(body, **parts))


def run(text, settings=""):
    return f'<w:r><w:rPr>{settings}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(*pieces, settings=""):
    runs = "".join(piece if piece.startswith("<") else run(piece) for piece in pieces)
    return f"<w:p><w:pPr>{settings}</w:pPr>{runs}</w:p>"


def word_table(*rows):
    def cell(content):
        return f"<w:tc>{content if content.startswith('<') else paragraph(content)}</w:tc>"

    return f"<w:tbl>{''.join('<w:tr>' + ''.join(map(cell, row)) + '</w:tr>' for row in rows)}</w:tbl>"


def word_object(number, program="Equation.3"):
    return (
        f'<w:r><w:object><v:shape id="s{number}" style="width:90pt;height:18pt" o:ole="">'
        '<v:imagedata r:id="look"/></v:shape>'
        f'<o:OLEObject Type="Embed" ProgID="{program}" ShapeID="s{number}" r:id="o{number}"/></w:object></w:r>'
    )


def omml(name, **parts):
    """A structure of a Word equation. A part that is not markup becomes a run."""
    inner = "".join(f"<m:{part}>{math_run(content)}</m:{part}>" for part, content in parts.items())
    return f"<m:{name}>{inner}</m:{name}>"


def math_run(text):
    return text if text.startswith("<") else f"<m:r><m:t>{text}</m:t></m:r>"


def word_equation(*pieces):
    return f"<m:oMath>{''.join(map(math_run, pieces))}</m:oMath>"


def odt_parts(body, styles="", **parts):
    names = ("office", "table", "text", "style", "drawing", "xsl-fo-compatible")
    spaces = " ".join(
        f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for prefix, name in zip(("office", "table", "text", "style", "draw", "fo"), names, strict=True)
    )
    content = (
        f'<office:document-content {spaces} xmlns:xlink="http://www.w3.org/1999/xlink"><office:automatic-styles>'
        f"{styles}</office:automatic-styles><office:body><office:text>{body}</office:text></office:body>"
        "</office:document-content>"
    )
    return {"mimetype": b"application/vnd.oasis.opendocument.text", "content.xml": content.encode(), **parts}


class Mtef:
    """Writes either version. A piece is text, or the bytes of a record."""

    def __init__(self, version):
        self.version = version

    def _tag(self, kind, options=0):
        return bytes([kind | options << 4] if self.version == 3 else [kind, options])

    def character(self, sign, embellishment=None):
        options = 0 if embellishment is None else 2 if self.version == 3 else 1
        tail = b"" if embellishment is None else self._tag(6) + bytes([embellishment, 0])
        return self._tag(2, options) + struct.pack("<BH", 0x83, ord(sign)) + tail

    def line(self, *pieces):
        records = (p if isinstance(p, bytes) else b"".join(map(self.character, p)) for p in pieces)
        return self._tag(1) + b"".join(records) + b"\0" if any(pieces) else self._tag(1, 1)

    def template(self, old, new, *slots, signs="", variation=0):
        lines = b"".join(self.line(*(slot if isinstance(slot, list) else [slot])) for slot in slots)
        selector = bytes([old if self.version == 3 else new, variation, 0])
        return self._tag(3) + selector + lines + b"".join(map(self.character, signs)) + b"\0"

    def scripts(self, lower, upper=""):
        variation = 2 if lower and upper else 1 if lower else 0
        return self.template(
            15, (28, 27, 29)[variation], lower, upper, variation=variation * (self.version == 3)
        )

    def fraction(self, numerator, denominator):
        return self.template(14, 11, numerator, denominator)

    def pile(self, *lines):
        return self._tag(4) + b"\1\1" + b"".join(map(self.line, lines)) + b"\0"

    def equation(self, *pieces):
        # MathType goes on with its name, an encoding, a font and its preferences.
        later = b"\5\1\0\6\0DSMT6\0\0\x13Win\0\x11\5Times\0\x12\0\2\x21\x2f\x45\x8f\1\x41\x0f\2\1\0\0"
        return (b"\3\1\1\3\x0a" if self.version == 3 else later) + b"\x0a" + self.line(*pieces) + b"\0"


def equation_object(mtef):
    editor = UUID(f"0002CE0{2 if mtef[:1] == bytes([3]) else 3}-0000-0000-C000-000000000046")
    native = struct.pack("<HIHI16x", 28, 0x20000, 0, len(mtef)) + mtef
    return compound_file("Equation Native", native, editor.bytes_le)


def rtf_object(content, program=b"Equation.3\0"):
    header = struct.pack("<3I", 0x501, 2, len(program)) + program + struct.pack("<3I", 0, 0, len(content))
    look = rf"{{\result{{\pict\pngblip\picwgoal1800\pichgoal360 {picture().getvalue().hex()}}}}}"
    return rf"{{\object\objemb\objw1800\objh360{{\*\objdata {(header + content).hex()}}}{look}}}"


def compound_file(name, content, program=b""):
    """One stream of under 4096 bytes: a sector each for the table, the directory and the small table."""

    def table(entries):
        return struct.pack("<128i", *entries, *[_FREE] * (128 - len(entries)))

    def chain(first, count):
        return [*range(first + 1, first + count), _END_OF_CHAIN]

    def entry(title, kind, child, start, size):
        title = f"{title}\0".encode("utf-16-le")
        return struct.pack(
            "<64sHBB3i16s20xiQ",
            title,
            len(title),
            kind,
            1,
            _FREE,
            _FREE,
            child,
            program * (kind == 5),
            start,
            size,
        )

    small, large = -(-len(content) // 64), -(-len(content) // 512)
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        "<16x5H6x9i", 62, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, 2, 1, _END_OF_CHAIN, 0
    )
    directory = entry("Root Entry", 5, 1, 3, 64 * small) + entry(name, 2, _FREE, 0, len(content))
    return b"".join([
        header + table([0])[:436],
        table([_TABLE_SECTOR, _END_OF_CHAIN, _END_OF_CHAIN, *chain(3, large)]),
        directory.ljust(512, b"\0"),
        table(chain(0, small)),
        content.ljust(512 * large, b"\0"),
    ])  # fmt: skip
