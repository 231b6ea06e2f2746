# A course project in foundations, with the sections and the variants of M. S. Kim's guide (Voronezh, 2011).
#   osnova grade samples/course/class --course samples/course/course.yaml --worksheet samples/course/worksheet.csv -o out
format: 1
# Without this line each work is checked by the editions that it names.
norms: [sp22-2016, sp24-2021, course-guide]
study: part-time

# The weights are an example; the guide sets none.
sections:
  - name: Введение
    weight: 1
    headings: [введение]
  - name: Исходные данные
    weight: 10
    for: assignment
    requires: [own-soils, own-loads]
  - name: Грунты
    weight: 10
    for: layer
    requires: [e if gamma_s, Ip if wL, IL if wL, soil if wL]
    topics: [soil-indices, soil-names, soil-properties]
    headings: [геологическ, характеристик грунт, свойств грунт, грунтов услови]
  - name: Нагрузки
    weight: 4
    starred: yes
    for: footing
    requires: [N_I]
    count: 1
    topics: [loads]
    headings: [нагруз фундамент, сбор нагруз, определени нагруз]
    heading_suffices: yes
  - name: Глубина заложения
    weight: 6
    for: site
    requires: [dfn if Mt, df]
    topics: [frost]
    headings: [глубин заложени, промерзани]
  - name: Размеры подошвы
    weight: 20
    for: footing
    requires: [R, p, p_max if M_II]
    count: assigned
    topics: [footing, resistance, pressure, own-weight, weak-layer]
    headings: [размер подошв, ширин подошв, площад подошв]
  - name: Осадка
    weight: 10
    for: footing
    requires: [s]
    count: 1
    topics: [stresses, settlement]
    headings: [осадк]
  - name: Взаимное влияние
    weight: 3
    starred: yes
    for: footing
    requires: [relative-settlement]
    count: 1
    headings: [осадк влияни, взаимн влияни]
    heading_suffices: yes
  - name: Первая группа предельных состояний
    weight: 3
    starred: yes
    for: footing
    requires: [Nu]
    count: 1
    topics: [bearing-capacity]
    headings: [перв групп, несущ способност основани]
    heading_suffices: yes
  - name: Выбор свай
    weight: 3
    for: pile_group
    requires: [pile-embedment]
    count: 1
    topics: [pile]
    headings: [тип сва, размер сва, длин сва]
    heading_suffices: yes
  - name: Несущая способность свай
    weight: 14
    for: pile_group
    requires: [Fd, N_allow]
    topics: [pile, pile-capacity, pile-material, pile-layout, pile-loads]
    headings: [несущ способност сва, количеств сва]
  - name: Осадка свай
    weight: 6
    for: pile_group
    requires: [s]
    count: 1
    topics: [pile-settlement, pile-block]
    headings: [осадк сва, осадк условн]
  - name: Молот
    weight: 3
    for: pile_group
    requires: [Eh]
    count: 1
    topics: [pile-driving]
    headings: [молот, сваебойн]
  - name: Отказ
    weight: 3
    for: pile_group
    requires: [sa]
    count: 1
    headings: [отказ сва, расчетн отказ, проектн отказ]
  - name: Сравнение вариантов
    weight: 3
    for: comparison
    requires: [saving_cost]
    topics: [cost]
    headings: [сравнени вариант, экономическ]
    heading_suffices: yes
  - name: Литература
    weight: 1
    headings: [литератур, библиографическ, список источник]

# A student who is not here is known by the number on the title page, and has the form of study named above.
students: |
  name       | record_book | study
  Студент 01 |             | distance
  Студент 02 |             | distance
  Студент 03 | 24-1-1-76   | distance

# The last digit of the record-book number chooses the site. Sands have no wL and wP; the values of the first samples
# of sites 5 and 6 are not known, so there the top soil may be any.
sites:
  - name: площадка № 0
    digit: 1
    samples: |
      depth, м | wL    | wP    | w     | rho, т/м3 | rho_s, т/м3
      2,0      | 0,30  | 0,18  | 0,23  | 1,73      | 2,66
      4,6      | 0,31  | 0,18  | 0,25  | 1,83      | 2,65
      7,0      | 0,53  | 0,30  | 0,26  | 2,00      | 2,75
      11,0     | 0,28  | 0,18  | 0,26  | 2,01      | 2,75
      14,0     | 0,44  | 0,24  | 0,27  | 1,98      | 2,71
  - name: площадка № 1
    digit: 2
    samples: |
      depth, м | wL    | wP    | w     | rho, т/м3 | rho_s, т/м3
      2,0      | 0,28  | 0,18  | 0,23  | 1,73      | 2,66
      4,0      | 0,29  | 0,185 | 0,25  | 1,83      | 2,65
      6,0      | 0,40  | 0,20  | 0,26  | 2,00      | 2,75
      9,0      | 0,43  | 0,23  | 0,26  | 2,01      | 2,75
      13,0     | 0,30  | 0,18  | 0,27  | 1,98      | 2,71
  - name: площадка № 2
    digit: 3
    samples: |
      depth, м | wL    | wP    | w     | rho, т/м3 | rho_s, т/м3
      1,5      | 0,32  | 0,18  | 0,22  | 1,82      | 2,71
      3,5      | 0,32  | 0,19  | 0,26  | 1,87      | 2,70
      6,0      | 0,215 | 0,15  | 0,18  | 2,10      | 2,67
      9,0      | –     | –     | 0,21  | 1,98      | 2,68
      13,0     | 0,43  | 0,23  | 0,29  | 2,00      | 2,74
  - name: площадка № 3
    digit: 4
    samples: |
      depth, м | wL    | wP    | w     | rho, т/м3 | rho_s, т/м3
      2,00     | –     | –     | 0,10  | 1,83      | 2,66
      3,50     | 0,16  | 0,12  | 0,15  | 1,90      | 2,68
      5,50     | –     | –     | 0,24  | 2,00      | 2,66
      8,00     | 0,41  | 0,23  | 0,27  | 2,00      | 2,74
      12,0     | 0,20  | 0,13  | 0,16  | 2,17      | 2,67
  - name: площадка № 4
    digit: 5
    samples: |
      depth, м | wL    | wP    | w     | rho, т/м3 | rho_s, т/м3
      2,50     | 0,30  | 0,18  | 0,23  | 1,93      | 2,70
      5,00     | 0,53  | 0,28  | 0,30  | 1,92      | 2,74
      7,00     | 0,16  | 0,10  | 0,14  | 2,08      | 2,67
      11,0     | –     | –     | 0,21  | 2,00      | 2,66
      14,0     | 0,44  | 0,24  | 0,27  | 2,00      | 2,74
  - name: площадка № 5
    digit: 6
    samples: |
      depth, м | wL    | wP    | w     | rho, т/м3 | rho_s, т/м3
      1,00     | –     | –     | –     | –         | –
      2,50     | –     | –     | 0,21  | 2,0       | 2,66
      5,00     | 0,21  | 0,15  | 0,20  | 2,08      | 2,67
      7,50     | 0,44  | 0,20  | 0,24  | 2,01      | 2,74
      12,0     | –     | –     | 0,23  | 1,99      | 2,64
  - name: площадка № 6
    digit: 7
    samples: |
      depth, м | wL    | wP    | w     | rho, т/м3 | rho_s, т/м3
      2,00     | –     | –     | –     | –         | –
      4,00     | 0,30  | 0,20  | 0,26  | 1,94      | 2,70
      6,00     | 0,32  | 0,20  | 0,27  | 1,98      | 2,71
      9,00     | –     | –     | 0,19  | 2,00      | 2,66
      13,0     | 0,47  | 0,24  | 0,30  | 1,92      | 2,73
  - name: площадка № 7
    digit: 8
    samples: |
      depth, м | wL    | wP    | w     | rho, т/м3 | rho_s, т/м3
      2,00     | 0,308 | 0,20  | 0,26  | 1,85      | 2,72
      3,50     | 0,31  | 0,20  | 0,26  | 1,86      | 2,72
      5,00     | 0,42  | 0,23  | 0,30  | 1,88      | 2,74
      7,00     | 0,18  | 0,12  | 0,16  | 2,17      | 2,67
      10,5     | –     | –     | 0,19  | 2,00      | 2,65
  - name: площадка № 8
    digit: 9
    samples: |
      depth, м | wL    | wP    | w     | rho, т/м3 | rho_s, т/м3
      2,00     | –     | –     | 0,146 | 1,90      | 2,66
      4,50     | 0,33  | 0,19  | 0,24  | 1,82      | 2,69
      6,00     | 0,35  | 0,20  | 0,26  | 1,84      | 2,69
      7,80     | –     | –     | 0,19  | 2,00      | 2,65
      9,50     | 0,39  | 0,23  | 0,28  | 1,96      | 2,69
  - name: площадка № 9
    digit: 0
    samples: |
      depth, м | wL    | wP    | w     | rho, т/м3 | rho_s, т/м3
      1,75     | –     | –     | 0,20  | 1,90      | 2,65
      3,00     | –     | –     | 0,24  | 2,00      | 2,66
      5,50     | 0,40  | 0,20  | 0,27  | 2,00      | 2,75
      8,50     | 0,22  | 0,14  | 0,20  | 2,10      | 2,70
      12,0     | 0,24  | 0,14  | 0,21  | 2,08      | 2,69

# The digit before it chooses the building. In buildings 1 and 3 table 1.1 puts section 5-5 in the frame, though its
# load is per metre; so any two of 5-5, 6-6 and 7-7 will do.
buildings:
  - name: здание № 1
    digit: 0
    walls: {1-1: 85 кН/м, 2-2: 113 кН/м, 4-4: 310 кН/м}
    frame: {5-5: 270 кН/м, 6-6: 200 кН, 7-7: 260 кН}
  - name: здание № 2
    digit: 1
    walls: {1-1: 474 кН/м, 2-2: 350 кН/м, 3-3: 185 кН/м}
    frame: {5-5: 345 кН, 6-6: 185 кН}
  - name: здание № 3
    digit: 2
    walls: {2-2: 75 кН/м, 3-3: 225 кН/м, 4-4: 155 кН/м}
    frame: {5-5: 170 кН/м, 6-6: 155 кН, 7-7: 178 кН}
  - name: здание № 4
    digit: 3
    walls: {1-1: 115 кН/м, 2-2: 204 кН/м, 3-3: 60 кН/м}
    frame: {6-6: 420 кН, 7-7: 250 кН}
  - name: здание № 5
    digit: 4
    walls: {1-1: 260 кН/м, 2-2: 340 кН/м, 4-4: 130 кН/м}
    frame: {5-5: 142 кН, 6-6: 192 кН}
  - name: здание № 6
    digit: 5
    walls: {2-2: 238 кН/м, 3-3: 348 кН/м, 4-4: 130 кН/м}
    frame: {5-5: 165 кН, 6-6: 155 кН}
  - name: здание № 7
    digit: 6
    walls: {1-1: 235 кН/м, 2-2: 285 кН/м, 4-4: 80 кН/м}
    frame: {5-5: 340 кН, 6-6: 550 кН}
  - name: здание № 8
    digit: 7
    walls: {1-1: 245 кН/м, 2-2: 90 кН/м, 3-3: 410 кН/м}
    frame: {4-4: 185 кН, 5-5: 195 кН}
  - name: здание № 9
    digit: 8
    walls: {1-1: 160 кН/м, 2-2: 198 кН/м, 3-3: 72 кН/м}
    frame: {6-6: 550 кН, 7-7: 592 кН}
  - name: здание № 10
    digit: 9
    walls: {1-1: 98 кН/м, 3-3: 270 кН/м, 4-4: 278 кН/м}
    frame: {6-6: 190 кН, 7-7: 150 кН}
