"""Answers that are files."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

PDF = "application/pdf"
DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def download(content: bytes, filename: str, content_type: str = "application/octet-stream") -> HttpResponse:
    disposition = content_disposition_header(True, "".join(filter(str.isprintable, filename)))
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})
