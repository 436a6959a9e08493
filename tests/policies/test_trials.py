"""A trial's outcomes, as spreadsheets save them."""

import pytest

from proofs_check import InputError, read_trial

ROWS = [("Contrôle", "1.5"), ("drug", "-2"), ("Contrôle", "1200.25"), ("drug", "4.5")] * 3
PLAIN = "arm,score\n" + "".join(f"{arm},{value}\n" for arm, value in ROWS)
GERMAN = PLAIN.replace(",", ";").replace(".", ",")
BODY = PLAIN.partition("\n")[2]


def with_row_names(corner, name=lambda k: f'"{k + 1}"'):
    rows = (f'{name(k)},"{arm}",{value}\n' for k, (arm, value) in enumerate(ROWS))
    return f'{corner}"arm","score"\n{"".join(rows)}'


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
    "R's write.csv": with_row_names('"",') + '"13","drug",NA\n"14",NA,3\n',
    "R's write.csv2": with_row_names('"",').replace(",", ";").replace(".", ","),
    "R's write.table": with_row_names("").replace(",", "\t"),
    "R, a subset": with_row_names('"",', lambda k: f'"{90 - 7 * k}"'),
    "R, named rows": with_row_names('"",', lambda k: f'"patient {k}"'),
    "R, saved twice": with_row_names('"","X",', lambda k: f'"{k + 1}",{k + 1}'),
    "pandas, joined": with_row_names(",", lambda k: k % 6),
    "pandas, saved twice": with_row_names(",Unnamed: 0,", lambda k: f"{k},{k}"),
    "unnamed outcomes": ",arm\n" + "".join(f"{value},{arm}\n" for arm, value in ROWS),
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
        (
            "arm,y\nx,cured\nx,better\ny,Better\ny,dead\n",
            {"success": ["cured", "better"]},
            (1, 0.5),
        ),
        ("arm,y\nx,2\nx,1\ny,2\n", {"success": 2}, (0.5, 1)),
        ('"","trt","y"\n"1",0,TRUE\n"2",0,FALSE\n"3",1,TRUE\n', {}, (0.5, 1)),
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
        ('"","x"\n"1",0\n"2",1\n"3",1\n', {}, "has the columns '1', 'x'"),
        (",sex,y\nA,m,1\nB,f,2\nA,f,3\nB,m,4\n", {}, "'1', 'sex', 'y'; name them"),
        ("arm,y\nx,cured\ny,dead\n", {"success": ["curd", "dead"]}, "no outcome is 'curd'"),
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


@pytest.fixture
def read_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def read_files(*texts, names=("drug.csv", "placebo.csv", "other.csv"), **options):
        for name, text in zip(names, texts, strict=False):
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text)
        return read_trial(names[: len(texts)], **options)

    return read_files


ONE_ARM = {
    "outcomes alone": ("pain\n", "{value}\n"),
    "no header": ("", "{value}\n"),
    "headed by the arm": ("{arm}\n", "{value}\n"),
    "decimal commas": ("pain\n", "{comma}\n"),
    "ids": ("patient,pain\n", "{k},{value}\n"),
    "a vector from R": ('"","x"\n', '"{k}",{value}\n'),
    "a column of arms": ("arm,pain\n", "{arm},{value}\n"),
    "a column of arms, from R": ('"","arm","pain"\n', '"{k}","{arm}",{value}\n'),
}


@pytest.mark.parametrize("form", ONE_ARM)
def test_one_file_for_each_arm(read_files, form):
    def text(arm, values):
        head, row = ONE_ARM[form]
        cells = (
            {"k": k, "value": v, "comma": v.replace(".", ",")} for k, v in enumerate(values, 1)
        )
        return head.format(arm=arm) + "".join(row.format(arm=arm, **each) for each in cells)

    data = read_files(text("drug", ["1.5", "2", "4"] * 2), text("placebo", ["3", "6.5"] * 3))
    assert (data.labels, data.arms.means) == (("drug", "placebo"), (2.5, 4.75))
    assert (data.rows, data.files, data.warnings) == (12, ("drug.csv", "placebo.csv"), ())


def test_sites_add_up_and_a_file_counts_once(read_files):
    swapped = "score,arm\n" + "".join(f"{value},{arm.upper()}\n" for arm, value in ROWS)
    data = read_files(PLAIN, swapped, PLAIN, names=["a.csv", "b.csv", "./a.csv"])
    assert (data.labels, data.arms.sizes) == (("Contrôle", "drug"), (12, 12))
    assert (data.arms.means, data.warnings) == ((600.875, 1.25), ())


def test_words_with_no_header_and_an_arm_with_no_success(read_files):
    data = read_files(
        "cured\nbetter\ndead\ndead\n", "dead\n\ndead\n\n", success=["cured", "better"]
    )
    assert (data.arms.means, data.arms.sizes, data.missing) == ((0.5, 0), (4, 2), (0, 1))


def test_a_heading_is_no_outcome_and_a_lone_yes_no_heading(read_files):
    assert read_files("success\nyes\nno\n", "yes\nno\nno\nno\n").arms.means == (0.5, 0.25)


def test_arms_are_named_after_their_files(read_files):
    paths = ("a/y.csv", "b/y.csv")
    assert read_files("1\n", "2\n", names=paths).labels == paths
    data = read_files("1\n", "2\n", "3\n4\n", compare="other,drug")
    assert (data.labels, data.arms.means, data.others) == (("other", "drug"), (3.5, 1), 1)


@pytest.mark.parametrize(
    ("second", "options", "labels", "warning"),
    [
        ("sex,y", {}, ("f", "m"), "taken from its column 'sex'"),
        ("sex,y", {"outcome_column": "y"}, ("drug", "placebo"), "placebo.csv is taken as one arm"),
        ("sex,age", {"arm_column": "sex"}, ("f", "m"), "'y' in drug.csv, 'age' in placebo.csv"),
    ],
)
def test_a_doubt_about_several_files_is_warned_of(read_files, second, options, labels, warning):
    body = "\nm,1\nf,2" * 3
    data = read_files("sex,y" + body, second + body, **options)
    assert data.labels == labels and warning in data.warnings[-1]


def test_a_column_of_arms_is_found_beside_the_outcomes(read_files):
    text = "age,given,y\n50,active,1\n60,placebo,2\n"
    assert read_files(text, text, outcome_column="y").labels == ("active", "placebo")


@pytest.mark.parametrize(
    ("texts", "options", "message"),
    [
        (["y\n1\n2\n", "y\n3\nlow\n"], {}, "placebo.csv, line 3: the outcome 'low'"),
        (["y\n10%\n", "y\n3\n"], {}, "placebo.csv, line 2: .* lacks the %"),
        (["1\n", "2\n", "3\n"], {}, "has 3 arms.* --compare"),
        (["y\n1\n", "y\n"], {}, "placebo.csv has a header and no data"),
        (["age,sex,y\n5,m,1\n6,m,2\n"] * 2, {}, "only the outcomes if each file is one arm"),
        (["arm,group,y\na,b,1\n"] * 2, {"outcome_column": "y"}, "'arm' or 'group' could hold"),
        ([], {}, "the list of files is empty"),
    ],
)
def test_refusals_of_several_files(read_files, texts, options, message):
    with pytest.raises(InputError, match=message):
        read_files(*texts, **options)
