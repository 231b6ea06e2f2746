"""Setting the submissions against the Moodle worksheet."""

from __future__ import annotations

from collections import Counter

from checker.base.text import Lang, Text, say
from checker.grading.marking import Result
from checker.grading.model import Course, name_key
from checker.grading.submissions import Submission
from checker.grading.verdict import Concern
from checker.grading.worksheet import Worksheet

_NOT_LISTED = Text("В ведомости Moodle такого участника нет", "The Moodle worksheet has no such participant")


def with_worksheet(submissions: list[Submission], worksheet: Worksheet) -> list[Submission]:
    """Files that are not Moodle's get the id of their one namesake, and whoever handed in nothing gets a row."""
    listed = worksheet.participants
    taken = {submission.participant for submission in submissions}
    namesakes = Counter(name_key(participant.name) for participant in listed.values())
    free = {name_key(p.name): key for key, p in listed.items() if namesakes[name_key(p.name)] == 1 and key not in taken}
    joined = [s if s.participant else s._replace(participant=free.pop(name_key(s.student), "")) for s in submissions]
    taken = {submission.participant for submission in joined}
    absent = [Submission(participant.name, key, []) for key, participant in listed.items() if key not in taken]
    return sorted(joined + absent, key=lambda submission: submission.order)


def enter(worksheet: Worksheet, submission: Submission, result: Result, course: Course, lang: Lang) -> list[Concern]:
    """Fill the student's row, or say why not."""
    participant = worksheet.participants.get(submission.participant)
    if participant is None:
        return [Concern(_NOT_LISTED, withholds=False)]
    concerns = worksheet.fill(submission.participant, result, course, lang)
    # In a team assignment the number in a folder's name is the group's, and may equal somebody else's id.
    if not set(name_key(participant.name).split()) & set(name_key(submission.student).split()):
        text = say(
            "В ведомости Moodle под этим номером «{n}»", "The worksheet has '{n}' under this id", n=participant.name
        )
        concerns.append(Concern(text, withholds=False))
    return concerns
