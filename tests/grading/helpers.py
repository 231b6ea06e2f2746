import csv
import io
import zipfile

from checker.audit.check import check_data
from checker.base.resources import SAMPLES
from checker.grading.course import load_course
from checker.grading.model import Enrolment
from checker.grading.rubric import score_report

COURSE = SAMPLES / "course"
RIGHT = next((COURSE / "class").glob("*_101_*/*")).read_text(encoding="utf-8")

# With no course file its sections weigh 10, 10, 30 and 20 out of 70. The soil is that of RIGHT's top layer.
SMALL = """
building: {structure: panels, scheme: flexible, floor: on-ground, t_inside: 20 °C}
site:
  groundwater: none
  Mt: 28,1
  d0: 0,23 м
  dfn: 1,22 м
  df: 0,61 м
layers:
  - name: суглинок
    w: 0,22
    wL: 0,32
    wP: 0,18
    rho: 1,82
    rho_s: 2,71
    rho_d: 1,492
    Ip: 0,14
    IL: 0,286
    e: 0,817
    soil: суглинок тугопластичный
    R0: 207 кПа
footings:
  - name: Ф-1
    shape: strip
    N_II: 85 кН/м
    d: 1,2 м
    b: 0,6 м
    R: 196 кПа
    p: 165,7 кПа
    s: 9 мм
"""


def changed(text, *pairs):
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return text


def scored(text, course=None, name="work.yaml", **enrolment):
    course = course or load_course(None)
    report = check_data(text.encode(), name, course.options._replace(worked=True))
    assert not report.problems, report.problems[0]
    return report, score_report(report, course, Enrolment(**enrolment))


def course_of(folder, text):
    (folder / "course.yaml").write_text(text, encoding="utf-8")
    return load_course(folder / "course.yaml")


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def read_csv(path, delimiter=";"):
    return list(csv.DictReader(io.StringIO(path.read_bytes().decode("utf-8-sig"), newline=""), delimiter=delimiter))
