"""How grading scales: one worker against two, and a class against one ten times as large.

python benchmarks/grading.py [--size 300] [--bad-files]
"""

from __future__ import annotations

import argparse
import csv
import io
import os
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from checker.base.files import MEGABYTE
from checker.base.resources import SAMPLES

WORKS = ("pad-footing-note.docx", "pad-footing.yaml", "pile-groups.yaml", "pad-footing-corrected.yaml")


class Run(NamedTuple):
    seconds: float
    main_memory: int
    worker_memory: int
    gradebook: bytes

    def __str__(self) -> str:
        memory = (
            f"{self.main_memory // MEGABYTE} MB in the main process, {self.worker_memory // MEGABYTE} MB in a worker"
        )
        return f"{self.seconds:7.1f} s, peak {memory}"


def submissions(size: int) -> dict[str, bytes]:
    """The samples in turn, each file different from the rest. Each slip in p is the student's own."""
    rng, files = random.Random(0), {}
    for number in range(1, size + 1):
        name = WORKS[number % len(WORKS)]
        data = (SAMPLES / name).read_bytes()
        if name.endswith(".docx"):
            with zipfile.ZipFile(buffer := io.BytesIO(data), "a") as document:
                document.comment = str(number).encode()
            data = buffer.getvalue()
        else:
            data = data.replace(b"= 558 ", f"= {rng.uniform(400, 570):.2f} ".encode()) + f"# {number}\n".encode()
        files[f"Студент {number:04}_{number}_assignsubmission_file/{name}"] = data
    return files


def write_zip(path: Path, size: int) -> Path:
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in submissions(size).items():
            archive.writestr(name, data)
    return path


def write_bad_class(folder: Path, size: int) -> Path:
    """A folder, since the file that hangs is a pipe with no writer. Windows has none, and goes without."""
    for name, data in submissions(size).items():
        (folder / name).parent.mkdir(parents=True)
        (folder / name).write_bytes(data)
    corrupt, empty, huge, bomb, hanging = sorted(folder.glob("*/*.docx"))[:5]
    corrupt.write_bytes(corrupt.read_bytes()[:5000])
    empty.write_bytes(b"")
    os.truncate(huge, 2000 * MEGABYTE)
    bomb.unlink()
    with zipfile.ZipFile(bomb.with_suffix(".zip"), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("note.txt", bytes(150 * MEGABYTE))
    if hasattr(os, "mkfifo"):
        hanging.unlink()
        os.mkfifo(hanging)
    return folder


def grade(source: Path, workers: int) -> Run:
    output = source.with_name("out")
    command = ["grade", str(source), "-o", str(output), "--workers", str(workers), "--timeout", "30", "--lang", "en"]
    start, main_peak, worker_peak = time.perf_counter(), 0, 0
    process = psutil.Popen([sys.executable, "-m", "checker", *command], stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            main_peak = max(main_peak, process.memory_info().rss)
            worker_peak = max([worker_peak, *(child.memory_info().rss for child in process.children())])
        time.sleep(0.1)
    if process.returncode:
        sys.exit(process.returncode)
    return Run(time.perf_counter() - start, main_peak, worker_peak, (output / "gradebook.csv").read_bytes())


def compare(folder: Path, size: int) -> None:
    grade(write_zip(folder / "warm.zip", len(WORKS)), 1)  # fills the cache of compiled rules
    small, large = write_zip(folder / "small.zip", size), write_zip(folder / "large.zip", 10 * size)
    one, two, many = grade(small, 1), grade(small, 2), grade(large, 2)
    print(f"{size:5} submissions, 1 worker:  {one}\n{size:5} submissions, 2 workers: {two}")
    print(f"{10 * size:5} submissions, 2 workers: {many}")
    print(f"two workers are {one.seconds / two.seconds:.2f} times as fast as one (goal: at least 1.6)")
    print(f"ten times the class takes {many.seconds / two.seconds:.2f} times as long (goal: at most 11)")
    print(f"the gradebooks of one and two workers are {'the same' if one.gradebook == two.gradebook else 'DIFFERENT'}")


def survive(folder: Path, size: int) -> None:
    run = grade(write_bad_class(folder / "class", size), 2)
    rows = list(csv.DictReader(io.StringIO(run.gradebook.decode("utf-8-sig")), delimiter=";"))
    print(f"{len(rows)} of {size} students are in the gradebook: {run}")
    for row in (row for row in rows if not row["Mark"]):
        print(f"  {row['Student']}: {row['To look at']}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=300, help="the smaller class; at least 20 with --bad-files")
    parser.add_argument(
        "--bad-files", action="store_true", help="one class with corrupt, empty, huge and hanging files"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        (survive if arguments.bad_files else compare)(Path(folder), arguments.size)


if __name__ == "__main__":
    main()
