"""Writes a footing's calculation as a student would, with arithmetic of its own: nothing here comes from checker."""

import math
import random

SLIPPABLE = "Ip IL rho_d e dfn df gamma_II_above M_q M_c d1 R p p_max sigma_zg0 alpha sigma_zg sigma_zp s_i s".split()  # noqa: SIM905


def typed(value, decimals=None):
    return (f"{value:g}" if decimals is None else f"{value:.{decimals}f}").replace(".", ",")


def bearing_factors(phi):
    angle = math.radians(phi)
    psi = math.pi / (1 / math.tan(angle) + angle - math.pi / 2)
    return psi / 4, 1 + psi, psi / math.tan(angle)


def boussinesq(z, b, length):
    """Under the centre of a rectangle, or of a strip where `length` is None."""
    if z == 0:
        return 1.0
    if length is None:
        angle = 2 * math.atan(b / 2 / z)
        return (angle + math.sin(angle)) / math.pi
    x, y = length / 2, b / 2
    r = math.sqrt(x * x + y * y + z * z)
    return 2 / math.pi * (math.atan(x * y / z / r) + x * y * z / r * (1 / (x * x + z * z) + 1 / (y * y + z * z)))


class Student:
    """The same seed gives the same design and habits, with or without the slip."""

    def __init__(self, seed, slip=None):
        self.random, self.slip = random.Random(seed), slip
        self.factor = self.random.choice([0.7, 0.85, 1.15, 1.3])
        self.truncates = self.random.random() < 0.3
        self.keeps_digits = self.random.random() < 0.3
        self.shows_workings = self.random.random() < 0.6
        self.lines = []

    def between(self, low, high, decimals):
        return round(self.random.uniform(low, high), decimals)

    def result(self, key, value, decimals):
        """The printed text, and the value that is carried on."""
        if key == self.slip:
            value, self.slip = value * self.factor, None
        whole = math.floor(value * 10**decimals + (1e-9 if self.truncates else 0.5))
        printed = whole / 10**decimals
        return typed(printed, decimals), value if self.keeps_digits else printed

    def state(self, indent, key, value, decimals, unit="", working=""):
        text, carried = self.result(key, value, decimals)
        self.lines.append(f"{indent}{key}: {working + ' = ' if working and self.shows_workings else ''}{text} {unit}")
        return carried

    def record(self):
        self.lines = ["norms: sp22-2016", "building:", "  structure: steel-frame", "  scheme: flexible"]
        self.lines += ["  floor: on-ground", "  t_inside: 15", "site:", "  groundwater: none"]
        frost = self.between(20, 45, 1)
        self.lines.append(f"  Mt: {typed(frost)}")
        dfn = self.state("  ", "dfn", 0.23 * math.sqrt(frost), 2, "м", f"0,23·√{typed(frost)}")
        self.state("  ", "df", 0.6 * dfn, 2, "м", f"0,6·{typed(dfn)}")
        self.soil()
        self.footing()
        return "\n".join(self.lines) + "\n"

    def soil(self):
        self.gamma, self.phi = self.between(17.5, 19.5, 1), self.random.randint(17, 24)
        self.c, self.modulus = self.random.randint(18, 30), self.random.randint(12, 22)
        plastic = self.between(0.14, 0.18, 2)
        liquid, moisture = round(plastic + self.between(0.1, 0.15, 2), 2), round(plastic + 0.04, 2)
        rho, pad = round(self.gamma / 10, 2), "    "
        inputs = {"h": 40, "rho": rho, "rho_s": 2.7, "gamma": self.gamma, "w": moisture, "wP": plastic, "wL": liquid}
        inputs |= {"phi": self.phi, "c": self.c, "E": self.modulus}
        self.lines += ["layers:", "  - name: ИГЭ-1", *(f"{pad}{key}: {typed(x)}" for key, x in inputs.items())]
        ip = self.state(pad, "Ip", liquid - plastic, 3, "", f"{typed(liquid)} − {typed(plastic)}")
        self.state(pad, "IL", 0.04 / ip, 3, "", f"({typed(moisture)} − {typed(plastic)})/{typed(ip)}")
        dry = self.state(pad, "rho_d", rho / (1 + moisture), 3, "т/м3", f"{typed(rho)}/(1 + {typed(moisture)})")
        self.state(pad, "e", (2.7 - dry) / dry, 3, "", f"(2,7 − {typed(dry)})/{typed(dry)}")

    def footing(self):
        b, d, pad = self.between(1.2, 3, 1), self.between(1.2, 2.4, 2), "    "
        length = None if self.random.random() < 0.4 else round(b * self.between(1, 1.6, 1), 1)
        area = b * (length or 1)
        modulus = b * length**2 / 6 if length else b * b / 6
        load, moment = round(area * self.between(90, 130, 0)), round(modulus * 25, 1)
        inputs = {"b": b, "l": length, "d": d, "N_II": load, "M_II": moment, "k": 1}
        self.lines += ["footings:", "  - name: Ф", f"{pad}shape: {'pad' if length else 'strip'}"]
        self.lines += [f"{pad}{key}: {typed(value)}" for key, value in inputs.items() if value]
        above = self.state(pad, "gamma_II_above", self.gamma, 1, "кН/м3")
        names = ("M_gamma", "M_q", "M_c")
        m = [self.state(pad, name, x, 2) for name, x in zip(names, bearing_factors(self.phi), strict=True)]
        d1 = self.state(pad, "d1", d, 2, "м")
        terms = ((m[0], b, self.gamma), (m[1], d1, above), (m[2], self.c))
        working = "1,2·1/1·(" + " + ".join("·".join(map(typed, term)) for term in terms) + ")"
        self.state(pad, "R", 1.2 * sum(map(math.prod, terms)), 1, "кПа", working)
        p = self.state(pad, "p", load / area + 20 * d, 1, "кПа", f"{load}/{typed(area)} + 20·{typed(d)}")
        self.state(pad, "p_max", p + moment / modulus, 1, "кПа", f"{typed(p)} + {typed(moment)}/{typed(modulus)}")
        natural = self.state(pad, "sigma_zg0", self.gamma * d, 1, "кПа", f"{typed(self.gamma)}·{typed(d)}")
        self.settlement(b, length, p, natural)

    def settlement(self, b, length, p, natural):
        self.lines += ["    sublayers: |", "      z, м | alpha | sigma_zg, кПа | sigma_zp, кПа | s_i, мм"]
        step, z, total, upper = round(0.4 * b, 2), 0, 0, None
        while True:
            slip, self.slip = self.slip, self.slip if z else None
            alpha_text, alpha = self.result("alpha", boussinesq(z, b, length), 3)
            soil_text, soil = self.result("sigma_zg", natural + self.gamma * z, 1)
            load_text, load = self.result("sigma_zp", alpha * p, 1)
            part_text, net = "", load - alpha * natural
            if upper is not None:
                part_text, part = self.result("s_i", 0.8 * (upper + net) / 2 * step / self.modulus, 2)
                total += part
            self.lines.append(f"      {typed(z)} | {alpha_text} | {soil_text} | {load_text} | {part_text}")
            self.slip = self.slip if z else slip
            if load <= 0.5 * soil and z > 2 * step:
                break
            z, upper = round(z + step, 2), net
        self.state("    ", "s", total / 10, 2, "см")
