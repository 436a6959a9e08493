"""A trial's outcomes, as spreadsheets save them."""

import pytest

from proofs_check import InputError, read_trial

ROWS = [("Contrôle", "1.5"), ("drug", "-2"), ("Contrôle", "1200.25"), ("drug", "4.5")] * 3
PLAIN = "arm,score\n" + "".join(f"{arm},{value}\n" for arm, value in ROWS)
GERMAN = PLAIN.replace(",", ";").replace(".", ",")
BODY = PLAIN.partition("\n")[2]


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "trial.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_trial(path, **options)

    return read


FORMS = {
    "plain": PLAIN,
    "utf-16 with tabs": PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "cp1252": GERMAN.encode("cp1252"),
    "thousands": GERMAN.replace("1200", "1.200"),
    "quoted decimal commas": "".join(f'"{line}"\n' for line in GERMAN.split()).replace(";", '","'),
    "declared separator": "sep=;\n" + GERMAN,
    "title": "Trial 7, by site, in 2024\n\n" + PLAIN,
    "padded title with a number": "Exported;2024\nTrial;\n;\n" + GERMAN,
    "empty rows and columns": PLAIN.replace("\n", ",,\n,,,\n\n"),
    "no header": BODY,
    "header twice": PLAIN.replace("4.5\n", "4.5\narm,score\n", 1),
    "columns swapped": "".join(f"{value},{arm}\n" for arm, value in [("a", "b"), *ROWS]),
    "spaces, case and signs": PLAIN.replace("drug,4", " DRUG , 4").replace("-", "−"),
    "note below": PLAIN + "\nSource: the registry\n",
    "currency": GERMAN.replace(";", ";€ ").replace("€ -2", "(€2)"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_the_same(read, form):
    data = read(FORMS[form])
    assert data.labels == ("Contrôle", "drug")
    assert (data.arms.sizes, data.arms.means) == ((6, 6), (600.875, 1.25))


@pytest.mark.parametrize(
    ("text", "options", "means"),
    [
        ("a,b\nYes,x\nno,x\nTRUE,y\n1,y\n", {}, (0.5, 1)),
        ("converted,variant\n1,0\n0,0\n1,1\n1,1\n", {}, (0.5, 1)),
        ("a,b\n0,1.5\n0,2.5\n1,3\n", {}, (2, 3)),
        ("a,b\nx,dead\nx,alive\ny,alive\n", {"arm_column": "A", "success": "Alive"}, (0.5, 1)),
        (
            "id,g,v\n1,x,2\n2,y,3\n3,z,?\n",
            {"arm_column": 2, "outcome_column": "v", "compare": "Y,x"},
            (3, 2),
        ),
        ("a;b\nx;1,500\ny;2,250\n", {"decimal": "comma"}, (1.5, 2.25)),
        ("a;b\nx;1,500\ny;2,250\n", {"decimal": "point"}, (1500, 2250)),
        ("a,b\nx,50%\ny,12.5%\n", {}, (0.5, 0.125)),
        ("a,b\nnone,1\nnone,-\nsome,2\n", {"missing": ["-"]}, (1, 2)),
    ],
)
def test_columns_and_values(read, text, options, means):
    assert read(text, **options).arms.means == means


def test_says_what_was_left_out(read):
    data = read(PLAIN + "drug,NA\ndrug,\nContrôle\n,5\nthird,1\n", compare=["drug", "contrôle"])
    assert (data.rows, data.missing, data.unassigned, data.others) == (17, (2, 1), 1, 1)
    assert "3 of 15 outcomes are missing" in data.warnings[0]


def test_a_code_page_is_named_or_warned_of(read):
    content = PLAIN.replace("Contrôle", "контроль").encode("cp1251")
    assert "--encoding" in read(content).warnings[0]
    assert read(content, encoding="cp1251").labels == ("drug", "контроль")


def test_a_code_for_missing_is_warned_of(read):
    assert "--missing=-9999" in read(PLAIN + "drug,-9999\n").warnings[0]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "is empty"),
        ("arm,score\n", {}, "a header and no data"),
        ("x 1\ny 2\n", {}, "has one column"),
        ("id,a,b\n1,x,2\n2,y,3\n", {}, "'id', 'a', 'b'; name them"),
        ("id,died\n1,0\n2,1\n3,1\n", {}, "seems to number the rows"),
        ("treatment,control\n1,0\n0,0\n1,1\n", {}, "either could hold the arms"),
        ("a,b\n1.5,2\n2.5,3\n3.5,1\n", {}, "stack them"),
        (PLAIN, {"arm_column": "group"}, "no column 'group'; .* 'arm', 'score'"),
        ("a,b,b\nx,1,2\ny,2,3\n", {"arm_column": "a", "outcome_column": "b"}, "2 or 3"),
        (PLAIN + "Total,9\n", {}, r"3 arms.*'Total' \(1\)"),
        (PLAIN, {"compare": "drug,placebo"}, "compare two"),
        ("a,b\nx,1\nx,2\nx,3\n", {}, "only for 'x'"),
        (PLAIN + "drug,1,5\n", {}, "line 14 has 3 cells"),
        (PLAIN + "drug,<0.1\n", {}, "line 14: the outcome '<0.1' is not a number"),
        (PLAIN + "drug,1e999\n", {}, "line 14: .* past 10"),
        (PLAIN + "drug,5%\n", {}, "lacks the %"),
        (PLAIN + '"drug,1\ndrug,2\n', {}, "line 14: .* quotation marks"),
        (GERMAN + "drug;2.5\n", {}, "another decimal mark"),
        ("a;b\nx;1.500\ny;2\n", {}, "line 2: .* decimals or thousands"),
        ("a,b\nx,yes\ny,maybe\nx,no\ny,no\n", {}, "'maybe' stands among"),
        ("arm,outcome\nx,dead\ny,alive\nx,alive\n", {}, "with --success"),
        (PLAIN, {"encoding": "hex"}, "encoding = 'hex' is unknown"),
        (b"PK\x03\x04", {}, "office document"),
    ],
)
def test_refusals_name_the_cause(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


@pytest.mark.parametrize("text", ["drug,placebo\n0,1\n2,0\n3,1\n", "x,y\n1.2,3.4\n2.2,3.1\n1.9,\n"])
def test_a_column_for_each_arm_is_not_taken_for_labels(tmp_path, text):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(InputError, match="stack them"):
        read_trial(tmp_path / "a.csv")
