import pytest

from assignments.documents import limits, read_document
from assignments.documents.formats.equations.mtef import mtef_text
from assignments.documents.formats.equations.mtef_records import DamagedEquation
from assignments.text import UserError
from tests.assignments.documents.samples import (
    Mtef,
    compound_file,
    docx_of,
    equation_object,
    odt_parts,
    omml,
    paragraph,
    seen,
    word_equation,
    word_object,
)
from tests.grading.reading.writers import zipped

OBJECTS = {
    "scripts": (lambda m: ["J", m.scripts("м", "пр"), "=6,1⋅10", m.scripts("", "2")], "J_м^пр=6,1·10²"),
    "an index of an index": (lambda m: ["v", m.scripts(["S", m.scripts("2")]), "=1"], "v_S2=1"),
    "a stacked unit": (lambda m: ["ω=5", m.fraction("1", "с")], "ω=5 1/с"),
    "a sum over a root": (lambda m: [m.fraction("a+b", [m.template(13, 10, "2", "")])], "(a+b)/(√(2))"),
    "brackets": (lambda m: [m.template(1, 1, "a", signs="()"), "=2"], "(a)=2"),
    "a sum's limits": (lambda m: [m.template(29, 16, "m", "i=1", "5", signs="∑"), "=2"], "∑m=2"),
    "cp1251": (lambda m: ["1,2\ueb04ì/ñ"], "1,2 м/с"),
    "a prime and a dot": (lambda m: [m.character("s", 5), m.character("x", 2)], "s′x\u0307"),
    "several lines": (lambda m: [m.pile("a=1", "b=2")], "a=1\nb=2"),
}


@pytest.mark.parametrize("version", [3, 5])
@pytest.mark.parametrize("case", OBJECTS)
def test_old_equations(case, version):
    pieces, expected = OBJECTS[case]
    assert mtef_text(Mtef(version).equation(*pieces(Mtef(version)))) == expected


def test_a_power_raised_by_hand():
    small_and_raised = b"\x0b\x82\x80\x20\x88\x33\x00"
    assert mtef_text(Mtef(3).equation("10", small_and_raised)) == "10³"


@pytest.mark.parametrize("version", [3, 5])
def test_a_cut_equation_never_gives_a_shorter_number(version):
    whole = Mtef(version).equation("x=125")
    for length in range(whole.index(b"x"), len(whole) - 1):
        with pytest.raises(DamagedEquation):
            mtef_text(whole[:length])


def test_objects_are_told_by_content_and_the_rest_are_mentioned():
    objects = [
        equation_object(Mtef(5).equation("W=1")),
        equation_object(b"\3\1\1\3\x0a\1\2"),
        compound_file("Contents", b"?"),
    ]
    body = (
        paragraph(word_object(0, "Unknown"))
        + paragraph("a ", word_object(1))
        + paragraph(word_object(2, "Mathcad"))
    )
    assert seen(docx_of(body, objects=objects)) == ["W=1", "a \ufffc", "[equation]", "[object]"]


def test_the_limit_on_equations(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EQUATIONS", 2)
    with pytest.raises(UserError, match="over 2 equations"):
        read_document(
            docx_of(paragraph(word_object(0)) * 3, objects=[equation_object(Mtef(3).equation("W=1"))])
        )


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [
        (
            [
                omml("sSubSup", e="a", sub="B", sup="n"),
                "=5",
                omml("f", num="м", den=omml("sSup", e="с", sup="2")),
            ],
            "a_B^n=5 м/с²",
        ),
        ([omml("nary", sub="i=1", sup="5", e="m"), "=2"], "∫m=2"),
        ([omml("rad", deg="3", e="8"), "=2"], "³√(8)=2"),
        (
            [
                "𝑉",
                omml("d", e="3"),
                "=8,",
                "<m:r><w:del><m:t>1</m:t></w:del><w:ins><m:t>3</m:t></w:ins></m:r>",
            ],
            "V(3)=8,3",
        ),
        (["α=", omml("sSup", e="20", sup="°")], "α=20°"),
    ],
)
def test_word_equations(pieces, expected):
    assert seen(docx_of(paragraph(word_equation(*pieces)))) == [expected]


def test_equations_in_odt():
    math = (
        "<math><semantics><mrow><msub><mi>ω</mi><mn>2</mn></msub><mo>=</mo><mn>5</mn><mfrac><mn>1</mn><mi>с</mi></mfrac>"
        "</mrow><annotation>%omega_2</annotation></semantics></math>"
    )
    body = "".join(
        f'<text:p><draw:frame><draw:{kind} xlink:href="./{name}"/><draw:image/></draw:frame></text:p>'
        for kind, name in (("object", "a"), ("object-ole", "b"), ("object", "absent"))
    )
    parts = odt_parts(body, b=equation_object(Mtef(3).equation("W=1"))) | {"a/content.xml": math}
    assert seen(zipped(parts)) == ["ω_2=5 1/с", "W=1", "[object]"]
