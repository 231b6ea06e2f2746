"""Small records of one footing, and what a check makes of them."""

import yaml

from checker.audit.check import check_data
from checker.audit.options import Options

LOAM = {"soil": "суглинок", "IL": 0.4, "gamma": 18, "phi": 20, "c": 20, "E": 15}
SAND = {"soil": "песок средней крупности, средней плотности", "gamma": 20, "phi": 35, "c": 0, "E": 30}
# R = 1.2·(0.51·2·18 + 3.06·1.5·18 + 5.66·20) on LOAM, and p = 400/2 + 20·1.5.
STRIP = {"shape": "strip", "N_II": 400, "d": 1.5, "b": 2}
STRIP_R = 257.016


class Checked:
    def __init__(self, report):
        assert report.problems == []
        self.report = report
        self.errors = {finding.quantity or finding.rule: finding for finding in report.errors}
        self.warnings = {f.quantity or f.rule for f in report.findings if f.severity == "warning"} - {"economy"}

    def value(self, quantity, subject="F"):
        return next((v.value for v in self.report.values if (v.subject, v.quantity) == (subject, quantity)), None)

    def rows(self, name, quantity):
        (table,) = (table for table in self.report.tables if table.name == name)
        return [row[quantity].value for row in table.rows if quantity in row]

    def clause(self, rule):
        (check,) = (check for check in self.report.checks if (check.subject, check.rule) == ("F", rule))
        return check

    def status(self, rule):
        return self.clause(rule).status

    def cause(self, quantity):
        return " ".join(cause.text.en for cause in self.errors[quantity].causes)


def check(layers=(LOAM,), norms="sp22-2016", building=(), site=(), **footing):
    """The footing is STRIP with the given keys changed, and left out where they are None. Layers are named 1, 2, …"""
    record = {
        "format": 1,
        "norms": norms.split(),
        "building": {"structure": "rc-frame", "scheme": "flexible", **dict(building)},
        "site": {"groundwater": "none", **dict(site)},
        "layers": [_stated({"name": str(number), **layer}) for number, layer in enumerate(layers, 1)],
        "footings": [_stated({"name": "F", **STRIP, **footing})],
    }
    return Checked(check_data(yaml.safe_dump(record, sort_keys=False).encode(), "record.yaml", Options()))


def _stated(keys):
    return {key: value for key, value in keys.items() if value is not None}
