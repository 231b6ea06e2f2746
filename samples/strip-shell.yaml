# A strip-shell foundation of three spans, with the results of its finite-element run and some slips.
# See strip-shell-corrected.yaml.
format: 1
title: Ленточно-оболочечный фундамент десятиэтажного дома
norms: [sp22-2011, strip-shell]

building:
  structure: masonry
  scheme: rigid
  storeys: 10
  L: 48 м
  H: 32 м
  floor: basement
  t_inside: 5 °C

site:
  groundwater: none
  dfn: 1,8 м

layers: |
  name  | h, м | gamma, кН/м3 | phi, ° | c, кПа | E, МПа | nu   | R0, кПа | soil
  ИГЭ-1 | 12   | 19           | 16     | 18     | 14     | 0,35 | 220     | суглинок тугопластичный
  ИГЭ-2 | 13   | 19           | 18     | 45     | 18     | 0,40 | 300     | глина полутвёрдая

strip_shells:
  - name: ЛОФ-1
    simple_plan: да
    model: контактная
    verified_software: да
    joint_analysis: да
    d: 2 м
    l: 48 м
    h_strip: 0,8 м
    B: 2·1,8 + 2·1,4 + 2·4,55 + 4,6 = 20,1 м
    p_mean: 190 кПа
    Hc: 12,5 м
    s_mean: 9,5 см
    k_initial: 190/0,095 = 2000 кН/м3
    A_shells: 2·4,55 + 4,6 = 13,7 м2
    s1: 4,0 см
    k1: 9,5/4,0 = 2,38
    k_f: 1 + 0,8·13,7/20,1·2,38 = 2,30
    k: 1
    gamma_c1: 1,2
    gamma_c2: 1,1

    elements:
      - part: крайняя лента
        b: 1,8 м
        p_first: 200 кПа
        k_n: 2,2 МН/м3
        p: 186 кПа
        s: 8,8 см
        k_next: 186/0,088 = 2114 кН/м3
        k_design: 2,2·2,30 = 5,06 МН/м3
        q: 38 кПа
        R: 1,2·1,1/1·(0,36·1·1,8·19 + 2,43·2·19 + 4,99·18) = 256,7 кПа
        P1: 450 кН/м
        N_shell: 250 кН/м
        beta: 27,8°
        h1: 0,3 м
        E_a: 12 кН/м
        h_E: 0,03 м
        Q_ground: 450 − 250·0,4664 = 333,4 кН/м
        tau: 333,4/1,8·tg 16° + 18 = 71,1 кПа
        q_side: 0,35/(1 − 0,35)·150 = 80,8 кПа
        e1: 0,156 м
        offset: 0,15 м
      - part: оболочка
        L: 6 м
        L1: 6 − (0,9 − 0,15) − 0,7 = 4,55 м
        t: 0,2 м
        f: 0,6 м
        k_parabola: 2·0,6/4,55 = 0,264
        k_n: 1,7 МН/м3
        p: 150 кПа
        s: 9,1 см
        ds_L: (9,6 − 8,8)/600 = 0,0013
      - part: средняя лента
        b: 1,4 м
        p_first: 360 кПа
        k_n: 3,9 МН/м3
        p: 390 кПа
        s: 9,6 см
        k_next: 390/0,096 = 4063 кН/м3
        d1: 150/19 = 7,89 м
        R: 1,2·1,1/1·(0,36·1·1,4·19 + 2,43·7,89·19 + 4,99·18) = 612 кПа
      - {part: оболочка, L: 6 м, L1: 4.6 м, t: 0.15 м, f: 0.6 м, k_n: 2.0 МН/м3, p: 150 кПа, s: 9.4 см}
      - {part: средняя лента, b: 1.4 м, p_first: 360 кПа, k_n: 3.9 МН/м3, p: 390 кПа, s: 9.6 см}
      - {part: оболочка, L: 6 м, L1: 4.55 м, t: 0.2 м, f: 0.6 м, k_n: 1.7 МН/м3, p: 150 кПа, s: 9.1 см}
      - {part: крайняя лента, b: 1.8 м, p_first: 200 кПа, k_n: 2.2 МН/м3, p: 186 кПа, s: 8.8 см,
         P1: 450 кН/м, N_shell: 250 кН/м, h1: 0.3 м, E_a: 12 кН/м, h_E: 0.03 м, offset: 0.15 м}

    ordinates: |
      y, м  | z, м
      0,75  | 0,149
      1,5   | 0,594

    concrete: В25
    frost_grade: F100
    water_grade: W4
    concrete_density: 2400 кг/м3
    main_bars: А500С
    links: А240
    bed_stone: 20-40
    bed_thickness: 200 мм
    lift_thickness: 100 мм
    strip_blinding: 100 мм
    shell_blinding: 50 мм
    edge_strips_reinforced: да
    starter_bars: да
    bars_tied: да
    single_top_layer: да
    bar_spacing: 150 мм
    crack_short: 0,24 мм
    crack_long: 0,25 мм
    mesh_cell: 100 мм
    mesh_wire: 4 мм
    mesh_class: Вр-I
    aggressive_ground: нет
    coated_length: 200 мм

    excavation: |
      method                    | above, см | below, см | points | point_spacing, м | disturbed, см
      гидравлический экскаватор | 14        |           | 14     |                  |
      окончательная разработка  | 3         | 2         | 24     | 12               | 0

    works:
      working_space: 0,8 м
      air_temperature: 12 °C
      backfill_non_heaving: да

    acceptance:
      structural_design: да
      ground_method: да
      foundation_method: да
      survey_report: да
      setting_out: да
      pit_drawing: да
      formwork_drawing: да
      reinforcement_drawing: да
      foundation_drawing: да
      material_certificates: да
      pit_act: да
      ground_act: да
      stone_bed_act: да
      strip_blinding_act: да
      shell_blinding_act: да
      cages_act: да
      strip_bars_act: да
      coating_act: нет
      shell_bars_act: да
      starter_bars_act: да
      formwork_act: да
      concreting_act: да
      floor_sand_act: да
      floor_bars_act: да
      floor_concreting_act: да
      backfill_act: да
      commission_act: да
