# No slips, but no settlement either; and a part-time student owes a fifth section and the starred ones.
format: 1
title: Жилой дом с магазином. Шифр 24-1-1-03

building:
  structure: panels
  scheme: flexible
  floor: on-ground
  t_inside: 20 °C

site:
  groundwater: none
  Mt: 28,1
  d0: 0,23 м
  dfn: 0,23·√28,1 = 1,22 м
  df: 0,5·1,22 = 0,61 м

layers: |
  name  | h, м | w    | wL    | wP   | rho, т/м3 | rho_s, т/м3 | E, МПа | nu   | Ip    | IL    | e     | soil
  ИГЭ-1 | 2,8  | 0,22 | 0,32  | 0,18 | 1,82      | 2,71        | 12     | 0,35 | 0,14  | 0,286 | 0,817 | суглинок тугопластичный
  ИГЭ-2 | 2,0  | 0,26 | 0,32  | 0,19 | 1,87      | 2,70        | 9      | 0,35 | 0,13  | 0,538 | 0,819 | суглинок мягкопластичный
  ИГЭ-3 | 2,7  | 0,18 | 0,215 | 0,15 | 2,10      | 2,67        | 28     | 0,30 | 0,065 | 0,462 | 0,500 | супесь пластичная
  ИГЭ-4 | 3,5  | 0,21 |       |      | 1,98      | 2,68        | 31     | 0,30 |       |       | 0,638 | песок средней крупности
  ИГЭ-5 | 5,0  | 0,29 | 0,43  | 0,23 | 2,00      | 2,74        | 18     | 0,40 | 0,20  | 0,300 | 0,767 | глина тугопластичная

footings:
  - name: 1-1
    shape: strip
    N_II: 85 кН/м
    d: 1,2 м
    b: 0,6 м
    R: 196 кПа
    p: 85/0,6 + 20·1,2 = 165,7 кПа
  - name: 4-4
    shape: strip
    N_II: 310 кН/м
    d: 1,2 м
    b: 1,8 м
    R: 208 кПа
    p: 310/1,8 + 20·1,2 = 196,2 кПа
  - name: 6-6
    N_II: 200 кН
    d: 1,5 м
    b: 1,1 м
    l: 1,1 м
    R: 219 кПа
    p: 200/(1,1·1,1) + 20·1,5 = 195,3 кПа
  - name: 7-7
    N_II: 260 кН
    d: 1,5 м
    b: 1,2 м
    l: 1,2 м
    R: 220 кПа
    p: 260/(1,2·1,2) + 20·1,5 = 210,6 кПа

pile_groups:
  - name: 7-7, сваи
    bearing: friction
    pile: С60.30-6
    concrete: B20
    N_II: 260 кН
    N_I: 312 кН
    cap_depth: 1,0 м
    tip_depth: 6,5 м
    Fd: 318,6 кН
    N_allow: 318,6/1,4 = 227,6 кН
    cap_l: 1,5 м
    cap_b: 0,6 м
    cap_h: 0,6 м
    piles: |
      x, м | y, м
      0    | 0,45
      0    | -0,45
    s: 2,8 мм
    hammer: СП-75
    m_hammer: 2,7 т
    m_helmet: 0,2 т
    Eh: 0,045·163,4 = 7,35 кДж
    sa: 1,92 см

estimates:
  - name: мелкого заложения
    chosen: да
    C: 9020 руб
  - name: свайные
    C: 12400 руб

comparison:
  saving_cost: 12400 − 9020 = 3380 руб
