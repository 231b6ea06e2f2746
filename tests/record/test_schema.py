import json

import pytest
import yaml
from jsonschema import Draft7Validator

from checker.base.resources import SAMPLES
from checker.cli import main
from checker.language.packs import library
from checker.record.template.outline import outline, template_files
from checker.record.template.yaml_text import yaml_template


@pytest.fixture(scope="module")
def validator(tmp_path_factory):
    path = tmp_path_factory.mktemp("schema") / "schema.json"
    with pytest.raises(SystemExit):
        main(["schema", "-o", str(path)])
    schema = json.loads(path.read_bytes())
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_sample_is_valid(validator, path):
    assert [error.message for error in validator.iter_errors(yaml.safe_load(path.read_bytes()))] == []


def test_every_template_is_valid(validator):
    for kind in template_files(library()):
        assert validator.is_valid(yaml.safe_load(yaml_template(outline(library(), kind), "ru")))


@pytest.mark.parametrize(
    ("record", "valid"),
    [
        ({"footings": [{"γ_II": 18}]}, True),
        ({"footings": [{"gama_II": 18}]}, False),
        ({"site": {"Mt": {"value": 49}}}, False),
        ({"layres": []}, False),
    ],
)
def test_aliases_pass_and_misspellings_do_not(validator, record, valid):
    assert validator.is_valid(record) is valid
