import ast
import pickle
import re
from string import Formatter

import pytest

from schemas import _catalogue
from schemas._messages import Text, as_str, as_text, tr, tr_plural
from schemas._phrases import at
from schemas.findings import InputError, quoted
from schemas.wording import say

IN_THE_CODE, TRANSLATED = _catalogue.in_the_code(), _catalogue.translated()
MESSAGES = [message for message in TRANSLATED if message.id]


def forms(words):
    return [words] if isinstance(words, str) else list(words)


def placeholders(pattern):
    return {(name, style) for _, name, style, _ in Formatter().parse(pattern) if name is not None}


def test_the_catalogue_has_the_messages_of_the_code_and_no_other():
    in_the_code = {(message.context, message.id) for message in IN_THE_CODE if message.id}
    assert {(message.context, message.id) for message in MESSAGES} == in_the_code, "run `make messages`"
    assert not TRANSLATED.obsolete


def test_every_message_is_translated_and_checked():
    assert [message.id for message in MESSAGES if message.fuzzy or not all(forms(message.string))] == []


def test_the_french_has_the_placeholders_of_the_english():
    for message in MESSAGES:
        for french in forms(message.string):
            assert placeholders(french) == placeholders(forms(message.id)[-1]), french


def test_the_french_avoids_false_plurals_and_false_friends():
    wrong = re.compile(r"\w\(s\)|compilateur|\bproducteur|\bl'article|soumission|\b(nous|notre|nos)\b", re.IGNORECASE)
    assert [french for message in MESSAGES for french in forms(message.string) if wrong.search(french)] == []


def test_no_french_sentence_stands_in_the_code():
    """The readers' vocabulary has words but no sentences, and formulas.py serves the releases that are stored."""
    french = re.compile(r"\b(les|des|une|est|sont|dans|pour|avec|pas)\b \w+ \w+ \w+")
    found = [
        (path.name, node.value)
        for path in _catalogue._source_files()
        if path.suffix == ".py" and path.name != "formulas.py"
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and french.search(node.value)
    ]
    assert [name for name, text in found if not text.startswith("Vermorel M.")] == []


@pytest.mark.parametrize(
    ("count", "english", "french"),
    [
        (0, "0 figures, in 2024", "0 chiffre, en 2024"),
        (1, "1 figure, in 2024", "1 chiffre, en 2024"),
        (1908, "1,908 figures, in 2024", "1\xa0908 chiffres, en 2024"),
    ],
)
def test_each_language_has_its_own_plural_and_its_own_numbers(count, english, french):
    found = tr_plural("{count:,} figure, in {years}", "{count:,} figures, in {years}", count, years=2024)
    assert found == (english, french)


def test_a_users_words_are_neither_translated_nor_filled():
    found = tr("Warning: {message}", message="Cattle, {year} 1,5 % line 2")
    assert found.fr == "Avertissement : Cattle, {year} 1,5 % line 2"
    assert at("line 2.xlsx", "sheet row, cell C7").fr == "line 2.xlsx, feuille row, cellule C7"


def test_an_error_is_english_for_programs_and_keeps_its_french():
    error = pickle.loads(pickle.dumps(InputError(tr("; did you mean {name}?", name=quoted("cows")), "a.csv")))
    assert error.problems == ("; did you mean 'cows'?", "a.csv")
    assert as_text(error) == ("; did you mean 'cows'?\na.csv", " ; vouliez-vous dire « cows » ?\na.csv")


def test_a_program_may_still_give_both_languages():
    assert say("{n} of {what}", "{n} {what}", n=2, what=Text("cows", "vaches")) == ("2 of cows", "2 vaches")
    assert as_text(as_str(Text("cows", "vaches"))) == ("cows", "vaches")
