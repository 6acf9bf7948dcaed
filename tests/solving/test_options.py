import inspect

import pytest
from attrs import fields_dict

import a2sat
from a2sat import graphs
from a2sat.model.graph import Reading, ReadingKeywords
from a2sat.solving.options import FormulaSearching, Options

WATCHING = {"time_limit", "stop", "on_progress"}
LISTING = WATCHING | {"engine", "debug", "jobs", "executor"}
SEARCHING = LISTING | {"certificate", "trace", "checkpoint"}
VERBS = {
    a2sat.solve: SEARCHING | {"assume"},
    a2sat.decide: SEARCHING | {"assume"},
    a2sat.optima: LISTING | {"assume"},
    a2sat.explain: WATCHING | {"assume"},
    graphs.solve: SEARCHING,
    graphs.decide: SEARCHING,
    graphs.optima: LISTING,
}


def test_the_typed_keywords_are_the_fields():
    assert FormulaSearching.__optional_keys__ == fields_dict(Options).keys() - {"subject"}
    assert ReadingKeywords.__optional_keys__ == fields_dict(Reading).keys()


@pytest.mark.parametrize("verb", VERBS)
def test_a_verb_shows_and_documents_its_keywords(verb):
    parameters = inspect.signature(verb).parameters.values()
    assert {each.name for each in parameters if each.kind == each.KEYWORD_ONLY} == VERBS[verb]
    assert [name for name in VERBS[verb] if f"\n{name}: " not in verb.__doc__] == []


@pytest.mark.parametrize("verb", VERBS)
def test_a_verb_refuses_every_other_keyword(verb):
    for name in {"k_max", *fields_dict(Options)} - VERBS[verb]:
        with pytest.raises(TypeError, match=f"unexpected keyword argument '{name}'"):
            verb(a2sat.Formula(), **{name: None})


def test_the_positional_arguments_may_be_named():
    assert a2sat.decide(formula=a2sat.Formula(), k=0)
