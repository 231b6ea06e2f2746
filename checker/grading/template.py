"""The commented course file. Its values are also the defaults, so the two cannot differ."""

from __future__ import annotations

import re

from checker.base.text import Lang

# <<Russian|English>>
_TEMPLATE = """\
# <<Файл курса|A course file>>: osnova grade <<РАБОТЫ --course ФАЙЛ -o ПАПКА|SUBMISSIONS --course FILE -o FOLDER>>
# <<Ниже стоят значения по умолчанию; любой ключ можно удалить.|These are the defaults; any key may be left out.>>
format: 1

# <<Редакции норм вместо названных в работах|Editions in place of those that the works name>>
# norms: [sp22-2016, sp24-2021]
# <<Папки с вашими пакетами правил, от этого файла|Folders with your own packs, relative to this file>>
# rules: [my-rules]
# <<Отключённые правила|Rules that are switched off>> (osnova rules list)
# skip: [economy]

# <<Расхождение, сверх которого это ошибка|The gap above which a slip is an error>>
tolerance: 1 %

# <<Если проверить удалось меньше, работу оценивает человек|Work of which less was checked is left to a person>>
least_checked: 60 %

# <<Оценка и наименьший балл из 100 для неё|Each mark, and the least score out of 100 that earns it>>
marks:
  5: 85
  4: 70
  3: 50
  2: 0

# <<Какую долю баллов за расчёт снимает ошибка. Пропуск снимает все.|The share of a calculation's points that is lost. \
An omission loses all.>>
penalties:
  slip: 50 %
  decisive: 100 %  # <<ошибка, которая меняет вывод|a slip that changes the verdict>>
  violation: 50 %  # <<нарушена норма: доля баллов фундамента в разделе|a failed clause: of the footing's points in \
the section>>

# <<Разделы работы. Веса приводятся к сумме 100.|The sections of the work. Weights are scaled to add up to 100.>>
#   for       <<к чему относится|what it is about>>: site, layer, footing, pile_group
#   requires  <<величины, которые надо вычислить|the quantities to calculate>>; \
"a or b", "a if x" (<<если x известно и не 0|if x is known and not 0>>), "a if x is word"
#   count     <<для скольких фундаментов; без него — для каждого|for how many footings; without it, for each>>
#   topics    <<темы правил, нарушение которых стоит баллов здесь|the topics whose failed clauses cost points here>>
#   headings  <<начала слов, по которым раздел узнают в записке|the beginnings of the words of its heading in a note>>
#   when      <<только если в работе есть такой объект; удалите, чтобы требовать от всех|only of work that has such a \
subject; remove it to ask everyone>>
sections:
  - name: <<Грунты|Soils>>
    weight: 10
    for: layer
    requires: [e if gamma_s, Ip if wL, IL if wL, soil if wL, R0 if wL and R0]
    topics: [soil-indices, soil-names, soil-properties]
    headings: [геологическ, характеристик грунт, свойств грунт, грунтов услови]
  - name: <<Глубина заложения|Founding depth>>
    weight: 10
    for: site
    requires: [dfn if Mt, df]
    topics: [frost]
    headings: [глубин заложени, промерзани]
    when: footing
  - name: <<Размеры подошвы|Size of the base>>
    weight: 30
    for: footing
    requires: [R, p, p_max if M_II]
    topics: [footing, resistance, pressure, weak-layer]
    headings: [размер подошв, ширин подошв, площад подошв]
    when: footing
  - name: <<Осадка|Settlement>>
    weight: 20
    for: footing
    requires: [s]
    count: 1
    topics: [stresses, settlement]
    headings: [осадк]
    when: footing
  - name: <<Сваи|Piles>>
    weight: 25
    for: pile_group
    requires: [Fd, N_allow, N_max if M_I]
    topics: [pile, pile-capacity, pile-material, pile-layout, pile-loads]
    headings: [несущ способност сва, количеств сва]
    when: pile_group
  - name: <<Осадка свай|Pile settlement>>
    weight: 10
    for: pile_group
    requires: [s]
    count: 1
    topics: [pile-settlement, pile-block]
    headings: [осадк сва, осадк условн]
    when: pile_group
  - name: <<Забивка свай|Pile driving>>
    weight: 5
    for: pile_group
    requires: [Eh if installation is hammer, sa if installation is hammer]
    count: 1
    topics: [pile-driving]
    headings: [молот, отказ]
    when: pile_group

# <<Варианты заданий, форма обучения и список группы: см.|Variants, the form of study and a roster: see>> \
samples/course/course.yaml
"""


def course_template(lang: Lang) -> str:
    return re.sub(r"<<(.*?)\|(.*?)>>", r"\1" if lang == "ru" else r"\2", _TEMPLATE)
