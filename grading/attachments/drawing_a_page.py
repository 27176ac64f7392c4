"""A program: `drawing_a_page.py NUMBER` reads a PDF or a picture, and writes its count of pages and a JPEG.

It runs apart from the site, because a process can be held to a time and a size, and PDFium allows no threads.
"""

import io
import sys

from PIL import Image, ImageOps

# An A1 sheet gets about 4 dots to the millimetre, at which lettering 3.5 mm high can be read.
LONGER_SIDE = 3400
_MOST_DOTS_A_POINT = 2.5
_MOST_MEMORY = 1024**3


def pdf_page(data: bytes, number: int) -> tuple[int, Image.Image]:
    import pypdfium2

    document = pypdfium2.PdfDocument(data)
    page = document[number - 1]
    scale = min(_MOST_DOTS_A_POINT, LONGER_SIDE / max(page.get_size()))
    return len(document), page.render(scale=scale).to_pil()


def picture_page(data: bytes, number: int) -> tuple[int, Image.Image]:
    source = Image.open(io.BytesIO(data), formats=["JPEG", "PNG", "TIFF", "WEBP"])
    # Only a scanner's frames are pages. A phone's are other views of the same photograph.
    count = getattr(source, "n_frames", 1) if source.format == "TIFF" else 1
    source.seek(number - 1)
    source.draft(None, (LONGER_SIDE, LONGER_SIDE))
    picture = ImageOps.exif_transpose(source)
    if picture.mode.startswith("I;16"):
        picture = picture.convert("I").point(lambda level: level / 256)
    # CAD programs export black lines on a transparent ground.
    picture = picture.convert("RGBA" if picture.has_transparency_data else "RGB")
    picture.thumbnail((LONGER_SIDE, LONGER_SIDE))
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(picture, mask=picture if picture.mode == "RGBA" else None)
    return count, paper


def main() -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
    data = sys.stdin.buffer.read()
    draw = pdf_page if b"%PDF-" in data[:1024] else picture_page
    count, picture = draw(data, int(sys.argv[1]))
    jpeg = io.BytesIO()
    picture.convert("RGB").save(jpeg, "JPEG", quality=85)
    sys.stdout.buffer.write(b"%d\n" % count + jpeg.getvalue())


if __name__ == "__main__":
    main()
