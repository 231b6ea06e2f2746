# A pad on saturated loam that is loaded quickly. Four factors are those of a stabilised base.
format: 1
title: Склад на водонасыщенном суглинке, фундамент под колонну
norms: [sp22-2011, unstabilised]

building:
  structure: steel-frame
  scheme: flexible
  responsibility: II

site:
  groundwater: 4,5 м
  df: 1,2 м

layers:
  - name: ИГЭ-1
    h: 12 м
    rho_s: 2,71 т/м3
    rho: 1,94 т/м3
    w: 0,26
    wP: 0,20
    wL: 0,34
    gamma: 19,4 кН/м3
    Ip: 0,34 − 0,20 = 0,14
    IL: (0,26 − 0,20)/0,14 = 0,43
    e: 2,71/1,94·(1 + 0,26) − 1 = 0,760
    Sr: 0,26·2,71/(0,760·1) = 0,93
    soil: суглинок тугопластичный
    cv: 150 000 см2/год
    phi: 20°
    c: 24 кПа
    phi_I: 18°
    c_I: 18 кПа
    E: 13 МПа

footings:
  - name: Ф-1
    shape: pad
    N_II: 1300 кН
    M_II: 90 кН·м
    N_I: 1560 кН
    M_I: 108 кН·м
    d: 1,8 м
    b: 2,4 м
    l: 3,0 м
    ft: 0,4
    ft_basis: расчёт консолидации
    gamma_c1: 1,2
    gamma_c2: 1
    k: 1
    M_gamma: 0,51
    M_q: 3,06
    M_c: 5,66
    R: 1,2·1/1·(0,51·1·2,4·19,4 + 3,06·1,8·19,4 + 5,66·24) = 319,7 кПа
    p: 1300/(2,4·3,0) + 20·1,8 = 216,6 кПа
    p_max: 216,6 + 90·6/(2,4·3,0²) = 241,6 кПа
    F_v: 1560 + 1,1·20·1,8·7,2 = 1845,1 кН
    e_I: 108/1845,1 = 0,059 м
    l_reduced: 3,0 − 2·0,059 = 2,88 м
    xi_gamma: 0,79
    xi_q: 2,25
    xi_c: 1,25
    N_gamma: 2,51
    N_q: 4,04
    N_c: 13,30
    Nu: 2,4·2,88·(2,51·0,79·2,4·19,4 + 4,04·2,25·19,4·1,8 + 13,30·1,25·18) = 4901 кН
    gamma_c: 1
    gamma_n: 1,15
    N_allow: 1·4901/1,15 = 4262 кН
