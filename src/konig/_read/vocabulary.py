"""What the words of a header suggest. They are evidence for a guess, and options overrule them."""

import re
import unicodedata

_SIDE_WORDS = """
    left right source target src dst dest destination origin from to start end head tail first
    second sender receiver input output in out ingress egress node vertex row col column side
    teacher professor tutor lecturer instructor staff class group student pupil course subject room
    job machine task worker person employee shift agent operation resource project user item
    product customer movie actor author paper member event team home away host guest player
    supplier plant pollinator species site qubit check data ancilla stabilizer stabiliser control
    bit variable name label type kind day time slot when who note comment
    lehrer lehrerin lehrkraft klasse fach raum quelle ziel von nach enseignant professeur classe
    matiere salle profesor docente grupo clase asignatura aula turma materia disciplina origem
    origen destino insegnante docent klas nauczyciel klasa ucitel trida учитель преподаватель класс
    группа предмет 教师 老师 班级 教員 先生 クラス
"""
_WEIGHT_WORDS = """
    weight w value val count amount quantity qty hour lesson period duration demand flow traffic
    load volume frequency freq cost probability capacity multiplicity byte packet
    stunden anzahl gewicht heure poids hora peso cantidad quantidade aulas ore uren godziny часы
"""
_SIDES, _WEIGHTS = frozenset(_SIDE_WORDS.split()), frozenset(_WEIGHT_WORDS.split())
_ROW_NUMBERS = frozenset(("", "id", "index", "no", "nr", "edge", "edge id", "unnamed 0"))
_SUFFIX = re.compile(r" ?(id|name|code|number|no|per week)$")


def fold(header: str) -> str:
    """Return a header without case, accents or punctuation, as "Matéria:" gives "materia"."""
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", header) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[^\W_]+", plain.casefold()))


def names_side(cell: str) -> bool:
    """Tell whether a cell is a usual header for a column of labels."""
    return _is_among(cell, _SIDES)


def names_weight(cell: str) -> bool:
    """Tell whether a cell is a usual header for a column of weights."""
    return _is_among(cell, _WEIGHTS)


def names_row_numbers(cell: str) -> bool:
    """Tell whether a cell is a usual header for a column that only numbers the rows."""
    return fold(cell) in _ROW_NUMBERS


def count_header_words(row: list[str]) -> int:
    """Return how many of a row's cells are usual headers."""
    if row[:2] in (["u", "v"], ["i", "j"], ["U", "V"]):
        return 2
    return sum(len(cell) > 1 and (names_side(cell) or names_weight(cell)) for cell in row[:20])


def shape(cell: str) -> str:
    """Return what the labels of a series share: "T1" and "T20" have one shape, as "A" and "B"."""
    if len(cell) == 1 or (cell.isupper() and cell.isalpha() and len(cell) <= 3):
        return "".join("9" if c.isdigit() else "A" if c.isupper() else "a" for c in cell)
    return re.sub(r"(?<![^\W\d])[^\W\d]$", "_", re.sub(r"\d+", "9", cell))


def style(cell: str) -> tuple[bool, bool, bool, bool]:
    """Return the coarse look of a cell: its case, and whether it is short or has digits."""
    return cell[:1].isupper(), cell.isupper(), len(cell) < 2, any(map(str.isdigit, cell))


def _is_among(cell: str, words: frozenset[str]) -> bool:
    word = fold(cell[:100])
    word = _SUFFIX.sub("", word) or word
    return not words.isdisjoint((word, word.removesuffix("s"), word.removesuffix("es")))
