"""Reads a student's file with all that is known of them: the course's symbols, and their own earlier choices."""

from assignments.models import Allocation
from grading.answers import Answers
from grading.reading import Reading, interpret, read, read_document
from grading.reading.choices import choices_in, recalled
from grading.reading.corrections import Corrections
from grading.services.symbols import symbols_for
from grading.services.worksheets import worksheet_of


def read_for(allocation: Allocation, data: bytes, filename: str) -> tuple[Reading, Answers, Corrections]:
    """The reading as the file came, and the answers with the choices that are carried over to it."""
    worksheet, symbols = worksheet_of(allocation), symbols_for(allocation)
    reading = read(data, worksheet, filename, symbols)
    last = allocation.uploads.exclude(original="").only("corrections", "allocation").order_by("pk").last()
    earlier = last.corrected.choices if last else ()
    lines = recalled(reading, earlier)
    answers = interpret(read_document(data), worksheet, lines, symbols).answers if lines else reading.answers
    choices = choices_in(reading, lines, earlier)
    return reading, answers, Corrections(lines, choices=choices, recalled=tuple(lines))
