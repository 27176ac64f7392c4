"""A course from its first day to the grade sheet, on a real server, at phone width and by keyboard alone."""

import re

import openpyxl
from pypdf import PdfReader

from assignments.catalogue import bundled_task
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from tests.browser import PHONE, overflow, sign_in

ROSTER = "ПІБ;Залікова книжка;Група\r\nСтудентка Ґ’Є Її;004211;МТ-21\r\nСтудент 02;004222;МТ-21\r\n"
PASSWORD = "шатун і повзун"


def tab_to(page, control, key="Tab"):
    control.wait_for(state="attached")
    assert overflow(page) == 0, page.url
    handle = control.element_handle()
    for _ in range(400):
        if handle.evaluate("control => control === document.activeElement"):
            return
        page.keyboard.press(key)
    raise AssertionError(f"the keyboard does not reach {control} on {page.url}")


def press(page, name, key="Tab"):
    """Follows the link, or presses the button, that has this name."""
    tab_to(page, page.get_by_role("link", name=name).or_(page.get_by_role("button", name=name)).first, key)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def download(page, name):
    tab_to(page, page.get_by_text(name, exact=True))
    with page.expect_download() as started:
        page.keyboard.press("Enter")
    return started.value.path()


def type_in(page, name, text):
    tab_to(page, page.locator(f"[name={name}]"))
    page.keyboard.press("Control+A")
    page.keyboard.insert_text(text)


def choose(page, name, value):
    field = page.locator(f"select[name={name}]")
    tab_to(page, field)
    field.select_option(value)


def score(page):
    return float(page.inner_text("#score").replace(",", "."))


def test_from_a_new_course_to_the_export(page, embedded, tmp_path):
    embedded.run("setup")
    password = embedded.run("instructor", "lecturer", "--name", "Викладач 01").stdout.split()[-1]
    embedded.start("serve")
    address, lecturer = embedded.address, page
    student = page.context.browser.new_context(viewport=PHONE).new_page()
    student.set_default_timeout(60_000)
    lecturer.set_viewport_size(PHONE)

    # A course, its cp1251 group list, an assignment and the slips.
    sign_in(lecturer, address, "lecturer", password)
    press(lecturer, "Новий курс")
    type_in(lecturer, "title", "ТММ")
    press(lecturer, "Створити")
    course = lecturer.url
    press(lecturer, "Імпортувати список групи")
    (roster := tmp_path / "група.csv").write_bytes(ROSTER.encode("cp1251"))
    lecturer.set_input_files("[name=file]", roster)
    press(lecturer, "Прочитати список")
    press(lecturer, "Підтвердити імпорт")
    lecturer.goto(course)
    press(lecturer, "Створити роботу")
    press(lecturer, "Курсовий проєкт")
    type_in(lecturer, "title", "Курсова робота")
    press(lecturer, "Створити")
    assignment = lecturer.url
    lecturer.goto(course)
    press(lecturer, "Роздати коди активації")
    press(lecturer, "Видати коди")
    slips = PdfReader(download(lecturer, "Талони в PDF")).pages[0].extract_text()
    way_in, code = re.search(r"Студентка Ґ’Є Її.*?(http\S+)\s+(\S+)", slips, re.DOTALL).groups()

    # The student works with a faster crank than the table's, slips in two counts, and appeals.
    student.goto(way_in)
    for name, text in {"code": code, "password": PASSWORD, "repeated": PASSWORD}.items():
        type_in(student, name, text)
    press(student, "Задати пароль і ввійти")
    press(student, "Курсова робота")
    task = bundled_task("1")
    speed = round(1.25 * task.problem(1).data["n1"].shown)
    solved = worksheet_for(task.problem(1, {"n1": speed})).reference
    filled = blank_workbook(worksheet_for(task.problem(1)), "uk", None, solved | {"W": 2.0, "p5": 9.0})
    (workbook := tmp_path / "робота.xlsx").write_bytes(filled)
    student.set_input_files("[name=file]", workbook)
    press(student, "Надіслати")
    press(student, "Підтвердити й здати", "Shift+Tab")
    marked, result = score(student), student.url
    press(student, "Подати апеляцію")
    choose(student, "cell", "W")
    type_in(student, "message", "Це описка: у записці W = 1.")
    press(student, "Надіслати")

    # The appeal is accepted, and another value is overridden.
    lecturer.goto(course)
    press(lecturer, "Апеляції")
    press(lecturer, "Студентка Ґ’Є Її")
    tab_to(lecturer, lecturer.get_by_label("Задовольнити апеляцію"))
    lecturer.keyboard.press("Space")
    type_in(lecturer, "reply", "Зараховано.")
    press(lecturer, "Надіслати відповідь")
    lecturer.goto(result)
    after_appeal = score(lecturer)
    press(lecturer, "Змінити бал")
    choose(lecturer, "cell", "p5")
    type_in(lecturer, "value", "100")
    type_in(lecturer, "reason", "Пояснено на захисті.")
    press(lecturer, "Зберегти")
    overridden = score(lecturer)
    assert marked < after_appeal < overridden < 99

    # The table turns out to be misprinted: it is edited, the student is moved to it, and the work is marked again.
    lecturer.goto(f"{course}tasks/1/edit/")
    field = lecturer.locator("#data tr:has(input[value=n1]) input").nth(1)
    field.fill(str(speed))
    press(lecturer, "Зберегти версію")
    lecturer.goto(assignment)
    press(lecturer, "Попередні версії")
    press(lecturer, "Перевести всіх")
    lecturer.goto(assignment)
    press(lecturer, "Повторна перевірка")
    press(lecturer, "Перевірити й переглянути зміни")
    assert lecturer.inner_text("#outcome").split() == "Бал знизиться 0 Бал зросте 1 Без змін 0".split()  # noqa: SIM905
    student.reload()
    assert score(student) == overridden
    press(lecturer, "Застосувати нові результати")
    student.reload()
    assert score(student) == 100
    assert "Зараховано." in student.inner_text("#review")

    lecturer.goto(course)
    press(lecturer, "Відомість")
    with download(lecturer, "Експорт у xlsx").open("rb") as file:
        rows = list(openpyxl.load_workbook(file).active.values)
    assert [(*row[1:3], *row[-4:-2]) for row in rows[1:]] == [
        ("Студент 02", "004222", None, None),
        ("Студентка Ґ’Є Її", "004211", 100, "A"),
    ]
