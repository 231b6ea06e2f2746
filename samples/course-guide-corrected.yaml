# A basement strip and a stepped pad by the course guide: loads, own weight, earth pressure and costs. No slips.
format: 1
title: Фундаменты пятиэтажного дома с пристроенным магазином
norms: [sp22-2016, course-guide]

building:
  structure: masonry
  scheme: flexible
  floor: basement
  t_inside: 5 °C

site:
  groundwater: none
  dfn: 1,3 м
  snow_region: III

layers:
  - name: ИГЭ-1
    h: 15 м
    gamma: 18,5 кН/м3
    w: 0,204
    wP: 0,18
    wL: 0,30
    IL: (0,204 − 0,18)/(0,30 − 0,18) = 0,2
    phi: 22°
    c: 16 кПа
    phi_I: 21°
    c_I: 14 кПа
    E: 17 МПа
    soil: суглинок полутвёрдый
    heave: слабопучинистый

footings:
  - name: 1-1
    shape: strip
    tributary_area: 3 м2
    loads: |
      name       | source      | thickness, м | gamma, кН/м3 | q, кПа | area, м2 | n | F_n    | reduction | psi | F_II   | gamma_f | F_I
      плиты      | железобетон |              |              | 3,0    |          | 6 | 54,0   |           |     | 54,0   | 1,1     | 59,4
      стяжка     | стяжка      | 0,05         | 18           | 0,9    |          | 5 | 13,5   |           |     | 13,5   | 1,3     | 17,55
      стена      | кладка      | 0,51         | 18           | 9,18   | 13,5     | 1 | 123,93 |           |     | 123,93 | 1,1     | 136,32
      полезная   | квартиры    |              |              | 1,5    |          | 5 | 22,5   | 0,668     | 1   | 15,04  | 1,3     | 19,55
      снег       | снег        |              |              | 1,5    |          | 1 | 4,5    |           | 0,9 | 4,05   | 1,4     | 5,67
    N_II: 54,0 + 13,5 + 123,93 + 15,04 + 4,05 = 210,52 кН/м
    N_I: 59,4 + 17,55 + 136,32 + 19,55 + 5,67 = 238,49 кН/м
    d: 2,7 м
    db: 2 м
    h_s: 0,6 м
    h_cf: 0,1 м
    gamma_cf: 22 кН/м3
    b: 1,2 м
    slab: ФЛ 12.24
    courses:
      - block: ФБС 24.5.6-Т
        n: 4
        mass: 1,63 т
        G: 4·1,63·9,81/2,38 = 26,87 кН/м
    G_slab: 1,8·9,81/2,38 = 7,42 кН/м
    G_wall: 26,87 кН/м
    gamma_backfill: 18 кН/м3
    G_soil: 0,35·(18·2,4 + 18·0,3 + 22·0,1) = 17,78 кН/м
    p: (210,52 + 7,42 + 26,87 + 17,78)/1,2 = 218,8 кПа
    k: 1
    d1: 0,6 + 0,1·22/18,5 = 0,72 м
    R: 1,25·1/1·(0,61·1·1,2·18,5 + 3,44·0,72·18,5 + (3,44 − 1)·2·18,5 + 6,04·16) = 308 кПа
    phi_backfill: 20°
    wall_support: propped
    K_a: 0,49
    h_surcharge: 10/18 = 0,56 м
    sigma_a: (18·2,7 + 10)·0,49 = 28,7 кПа
    M_earth: 28,7·(2,7 + 0,56)²/15 = 20,3 кН·м/м
    M_backfill: 18·2,4·0,35·0,425 = 6,43 кН·м/м
    M_base: 20,3 − 6,43 = 13,87 кН·м/м
    p_max: 218,8 + 13,87·6/1,2² = 276,6 кПа
    p_min: 218,8 − 13,87·6/1,2² = 161,0 кПа
    F_h: 0 кН/м  # the basement floor braces the foot of the wall

  - name: Ф-1
    shape: pad
    N_II: 1350 кН
    M_II: 120 кН·м
    Q_II: 20 кН
    gamma_f: 1,2
    N_I: 1,2·1350 = 1620 кН
    d: 1,65 м
    b: 2,1 м
    l: 2,7 м
    top_depth: 0,15 м
    H_f: 1,65 − 0,15 = 1,5 м
    pedestal_b: 1,2 м
    pedestal_l: 1,2 м
    socket_depth: 800 мм
    n_steps: 2
    steps: |
      b, м | l, м | h, м
      2,1  | 2,7  | 0,3
      1,5  | 1,8  | 0,3
    V_footing: 2,1·2,7·0,3 + 1,5·1,8·0,3 + 1,2·1,2·0,9 = 3,81 м3
    G_footing: 3,81·25 = 95,2 кН
    gamma_backfill: 18 кН/м3
    G_soil: 18·(2,1·2,7·1,65 − 3,81) = 99,8 кН
    p: (1350 + 95,2 + 99,8)/(2,1·2,7) = 272,5 кПа
    k: 1
    R: 1,25·1/1·(0,61·1·2,1·18,5 + 3,44·1,65·18,5 + 6,04·16) = 281,7 кПа
    M_base: 120 + 20·1,5 = 150 кН·м
    p_max: 272,5 + 150·6/(2,1·2,7²) = 331,3 кПа

estimates:
  - name: ленточные
    chosen: да
    items: |
      name              | unit | amount | rate, руб | cost, руб | labour_rate | labour
      разработка грунта | м3   | 1200   | 0,45      | 540       | 0,02        | 24
      плиты ФЛ          | м3   | 60     | 52,5      | 3150      | 0,4         | 24
      блоки ФБС         | м3   | 130    | 41        | 5330      | 0,4         | 52
    C: 540 + 3150 + 5330 = 9020 руб
    T: 24 + 24 + 52 = 100

  - name: свайные
    C: 12400 руб
    T: 125

comparison:
  saving_cost: 12400 − 9020 = 3380 руб
  saving_labour: 0,64·(125 − 100) = 16 руб
  labour_cut: (125 − 100)/125·100 = 20 %
  productivity_gain: 20·100/(100 − 20) = 25 %
  overheads: 12400·20/100 = 2480 руб
  saving_time: 0,6·2480·(1 − 100/125) = 297,6 руб
  saving: 3380 + 16 + 297,6 = 3693,6 руб
