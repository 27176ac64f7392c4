"""A term on a real server, as the guides tell it: from setting the work to next year's copy of the course."""

import io
import re

import openpyxl
from pypdf import PdfReader
from reportlab.lib.pagesizes import A3, landscape
from reportlab.pdfgen.canvas import Canvas

from assignments.catalogue import bundled_task
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from tests.browser import open_page, overflow, sign_in
from tests.mechgrade.test_accessibility import faults_of

ROSTER = "ПІБ\tЗалікова книжка\tГрупа\nСтудент 01\tМТ-24111\tМТ-21\nСтудент 02\tМТ-24122\tМТ-21"
PASSWORD = "шатун і повзун"
PHONE, LAPTOP = {"width": 390, "height": 844}, {"width": 1366, "height": 768}


def press(page, name):
    """Follows the link, or presses the button, that has this name."""
    with page.expect_navigation():
        page.get_by_role("link", name=name).or_(page.get_by_role("button", name=name)).first.click()


def download(page, control):
    with page.expect_download() as started:
        control.click()
    return io.BytesIO(started.value.path().read_bytes())


def text_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(pdf).pages]


def look(page, name):
    """The page fits a laptop and a phone, and axe finds no fault in it."""
    page.set_viewport_size(LAPTOP)
    assert overflow(page) == 0, name
    page.set_viewport_size(PHONE)
    assert faults_of(page) == [], name


def as_file(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def drawing():
    sheet = Canvas(None, landscape(A3))
    sheet.rect(57, 14, 1120, 814)
    sheet.circle(350, 420, 120)
    sheet.lines([(350, 420, 435, 505), (435, 505, 900, 420)])
    return sheet.getpdfdata()


def workbook(**slips):
    """Record book …11 gets task 1, variant 1."""
    worksheet = worksheet_for(bundled_task("1").problem(1))
    return as_file("робота.xlsx", blank_workbook(worksheet, "uk", None, worksheet.reference | slips))


class Term:
    def __init__(self, lecturer, student):
        self.lecturer, self.student = lecturer, student

    def open_(self, address, *names):
        self.lecturer.goto(address)
        for name in names:
            press(self.lecturer, name)
        return self.lecturer

    def set_the_work(self):
        page = self.lecturer
        press(page, "Новий курс")
        page.fill("[name=title]", "ТММ, перший рік")
        press(page, "Створити")
        self.course = page.url
        press(page, "Імпортувати список групи")
        page.fill("[name=text]", ROSTER)
        press(page, "Прочитати список")
        press(page, "Підтвердити імпорт")
        self.open_(self.course, "Створити роботу", "Курсовий проєкт")
        page.fill("[name=title]", "Курсова робота")
        page.fill("[name=instructions]", "Креслення виконайте на аркушах А3.")
        page.fill("[name=deadline]", "2099-05-20T23:59")
        press(page, "Створити")
        self.assignment = page.url
        press(page, "Оцінювання вручну")
        # Each comes with a rubric of 10 points and a share of 25 %.
        for part in ("Креслення", "Захист"):
            with page.expect_navigation():
                page.locator("main .card").get_by_role("link", name=part).click()
            press(page, "Зберегти")
        self.open_(self.assignment, "Розподіл варіантів")
        look(page, "allocation")
        press(page, "Продовження терміну")
        page.fill("[name=days]", "3")
        page.press("[name=days]", "Enter")
        page.get_by_text("23.05.2099").first.wait_for()
        look(page, "extension")

    def let_the_student_in(self):
        page = self.open_(self.course, "Роздати коди активації", "Видати коди")
        slips = text_of(download(page, page.get_by_text("Талони в PDF", exact=True)))[0]
        way_in, code = re.search(r"Студент 01.*?(http\S+)\s+(\S+)", slips).groups()
        self.student.goto(way_in)
        for name, text in {"code": code, "password": PASSWORD, "repeated": PASSWORD}.items():
            self.student.fill(f"[name={name}]", text)
        press(self.student, "Задати пароль і ввійти")
        press(self.student, "Курсова робота")
        self.work = self.student.url

    def hand_in(self, file):
        self.student.goto(self.work)
        self.student.set_input_files("[name=file]", file)
        press(self.student, "Надіслати")
        press(self.student, "Підтвердити й здати")
        return self.student.inner_text("#acceptance")

    def hand_in_with_drawings(self):
        page = self.student
        assert "на аркушах А3" in page.inner_text("main")
        press(page, re.compile("^Аркуш завдання$"))
        assert "Масштаби вказано й дотримано" in page.inner_text("main")
        look(page, "task sheet")
        page.goto(self.work)
        files = {"аркуш 1.pdf": drawing(), "аркуш 1.cdw": b"CAD", "схема.svg": b"<svg/>"}
        page.set_input_files("[name=files]", [as_file(*file) for file in files.items()])
        press(page, "Додати файли")
        assert page.locator(".attachment").count() == 2
        assert "схема.svg" in page.inner_text(".notice.error")
        look(page, "work with drawings")
        assert "Повернуто на доопрацювання" in self.hand_in(workbook(W=2.0, **{"v_B@9": 9.0}))
        look(page, "returned")

    def correct(self):
        self.open_(self.course, "Відомість", "Відомість на підпис")
        assert "Студент 01" in self.lecturer.inner_text("#unsettled")
        assert "Роботу прийнято" in self.hand_in(workbook())
        assert self.student.inner_text("#score") == "100"

    def mark_by_hand(self):
        page = self.open_(self.assignment, "Оцінювання вручну")
        look(page, "marking list")
        press(page, "Студент 01")
        self.screen = page.url
        for picture in page.locator(".viewer-frame img").all():
            assert picture.evaluate("async x => (await x.decode(), x.naturalWidth)") > 100
        for criterion, points in {"Побудови повні": "4", "Масштаби вказано": "3", "Лінії": "1"}.items():
            page.get_by_label(criterion).fill(points)
        page.fill("[name=comment]", "Немає основного напису.")
        page.check("[name=keep]")
        look(page, "marking screen")
        with page.expect_navigation():
            page.keyboard.press("Alt+N")
        assert "Студент 02" in page.inner_text("h1")
        assert "Немає основного напису." in page.inner_text(".saved-comments")
        # (50 · 100 + 25 · 80) / 75
        self.student.goto(self.work)
        assert "93,3 / 100 поки що" in self.student.inner_text("main .facts")
        assert "Немає основного напису." in self.student.inner_text("#comments")

    def defend(self):
        page = self.open_(self.assignment, "Захист", "Для цих студентів (PDF)")
        sheets = text_of(download(page, page.locator("#errand-file")))
        assert [re.search(r"Студент \d+", sheet)[0] for sheet in sheets] == ["Студент 01", "Студент 02"]
        look(page, "errand")
        self.open_(self.assignment, "Захист", "Студент 01")
        assert page.locator("main ol > li details").count() == 5
        look(page, "defence")
        page.goto(self.screen)
        page.get_by_label("Пояснює власну роботу").fill("3")
        page.get_by_label("Відповідає на запитання").fill("3")
        press(page, "Зберегти")

    def sign_the_sheet(self):
        page = self.open_(self.course, "Відомість", "Відомість на підпис")
        assert page.locator("#unsettled").count() == 0
        look(page, "grade sheet")
        # (50 · 100 + 25 · 80 + 25 · 60) / 100
        [sheet] = text_of(download(page, page.get_by_role("button", name="Завантажити PDF")))
        assert re.search(r"Студент 01 МТ-24111 добре 85 B.*Студент 02 МТ-24122 неявка", sheet)
        book = openpyxl.load_workbook(download(page, page.get_by_role("button", name="Експорт у xlsx")))
        assert ("Студент 01", "МТ-24111", "добре", 85, "B") in [row[1:6] for row in book.active.values]
        self.open_(self.course, "Журнал змін")
        look(page, "audit")

    def copy_the_course(self):
        page = self.open_(self.course, "Скопіювати курс")
        page.fill("[name=title]", "ТММ, другий рік")
        page.check("[name=archive]")
        press(page, "Скопіювати курс")
        assert page.inner_text("h1") == "ТММ, другий рік"
        press(page, "Курсова робота")
        assert page.is_visible("#hidden-from-students")
        assert page.is_visible("#key-results")
        press(page, "Оцінювання вручну")
        assert page.inner_text("main .facts").split()[-6:] == ["Креслення", "25", "%", "Захист", "25", "%"]
        assert "Студент 01" not in page.inner_text("main")
        self.open_(self.course, "Студенти")
        assert page.is_visible("#archived")
        look(page, "archived")
        self.student.goto(self.work)
        assert "85 / 100" in self.student.inner_text("main .facts")
        assert self.student.locator("main form").count() == 0
        look(self.student, "archived work")


def test_a_whole_term(page, browser, embedded):
    embedded.run("setup")
    password = embedded.run("instructor", "lecturer", "--name", "Викладач 01").stdout.split()[-1]
    embedded.start("serve")
    sign_in(page, embedded.address, "lecturer", password)
    with open_page(browser) as student:
        term = Term(page, student)
        term.set_the_work()
        term.let_the_student_in()
        term.hand_in_with_drawings()
        term.correct()
        term.mark_by_hand()
        term.defend()
        term.sign_the_sheet()
        term.copy_the_course()
