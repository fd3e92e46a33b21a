"""A schedule's circuit, table and pictures, and the command that writes them."""

import gzip
import json
import sys

import numpy as np
import pytest
from scipy import sparse
from scipy.io import mmwrite
from typer.testing import CliRunner

import konig
from benchmarks import syndrome_codes as codes
from benchmarks.syndrome_errors import error_rate
from konig._cli import app
from konig.quantum import read_code, syndrome_schedule

HX, HZ = (h.toarray() for h in codes.surface(3))


@pytest.fixture(scope="module")
def schedule():
    return syndrome_schedule(HX, HZ)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    np.savez("code.npz", hx=HX, HZ=HZ)


def run(*words):
    return CliRunner().invoke(app, ["syndrome", *map(str, words)], catch_exceptions=False)


def test_the_layers_and_the_table_are_the_steps(schedule):
    rows = [(*gate, step) for step, layer in enumerate(schedule.layers(), 1) for gate in layer]
    assert sorted(rows) == [
        (kind, check, qubit, steps[check, qubit])
        for kind, steps in (("X", schedule.x_steps), ("Z", schedule.z_steps))
        for check, qubit in np.argwhere(steps.toarray())
    ]
    frame = schedule.to_frame()
    assert (frame.columns, frame.rows()) == (["kind", "check", "qubit", "step"], rows)


def test_the_summary(schedule):
    assert repr(schedule) == "<SyndromeSchedule: 24 gates in 4 layers, optimal; distance at most 3>"
    assert "for a [[9,1]] code.\nOptimal: the lower bound is 4, as X check" in schedule.summary()
    assert "Distance 3, an upper bound" in schedule.summary()
    assert (
        "Not proven optimal: the lower bound is 4" in syndrome_schedule(HX, HZ, effort=0).summary()
    )
    bell = syndrome_schedule([[1, 1]], [[1, 1]]).summary()
    assert "the lower bound is 3, as X check 0 has 2 gates, and a full search rules out 2" in bell
    assert "no logical qubit" in bell


@pytest.mark.parametrize("basis", "XZ")
@pytest.mark.parametrize("rounds", [1, 3])
def test_the_circuit_is_plain_and_its_detectors_are_deterministic(schedule, basis, rounds):
    pytest.importorskip("stim")
    circuit = schedule.to_stim(basis=basis, rounds=rounds)
    circuit.detector_error_model()  # Raises if a detector or an observable is random.
    assert (circuit.num_qubits, circuit.num_detectors, circuit.num_observables) == (
        17,
        8 * rounds,
        1,
    )
    names = {instruction.name for instruction in circuit}
    assert names == {"R", "RX", "CX", "M", "MX", "TICK", "DETECTOR", "OBSERVABLE_INCLUDE"}
    gates = [pair for each in circuit if each.name == "CX" for pair in each.target_groups()]
    assert [(a.value, b.value) for a, b in gates] == rounds * [
        (9 + check, qubit) if kind == "X" else (qubit, 13 + check)
        for layer in schedule.layers()
        for kind, check, qubit in layer
    ]


def test_each_qubit_has_one_chance_of_a_fault_between_ticks(schedule):
    stim = pytest.importorskip("stim")
    circuit = schedule.to_stim(noise=0.01)
    assert circuit.without_noise() == schedule.to_stim()
    for moment in map(stim.Circuit, str(circuit).split("TICK")):
        noisy = [each for each in moment if "ERROR" in each.name or "DEPOLARIZE" in each.name]
        assert {tuple(each.gate_args_copy()) for each in noisy} == {(0.01,)}
        assert sorted(t.value for each in noisy for t in each.targets_copy()) == list(range(17))


def test_every_logical_qubit_has_its_own_observable():
    pytest.importorskip("stim")
    circuit = syndrome_schedule([[1] * 6], [[1] * 6]).to_stim(rounds=1)
    assert circuit.detector_error_model().num_observables == 4
    assert circuit.missing_detectors().num_detectors == 0


def test_pymatching_does_as_well_as_on_the_order_made_by_hand():
    pytest.importorskip("pymatching")
    found = syndrome_schedule(*codes.shuffled(codes.surface(5)))
    assert 0 < error_rate(found, 0.003, 1) < 1.2 * error_rate(codes.surface_by_hand(5), 0.003, 1)


@pytest.mark.parametrize(
    "options",
    [
        {"basis": "Y"},
        {"rounds": 0},
        {"rounds": 10**9},
        *({"noise": p} for p in (-1, 1, np.nan, "0")),
    ],
)
def test_an_experiment_that_is_refused(schedule, options):
    with pytest.raises(konig.InputError, match=f"^{next(iter(options))} is "):
        schedule.write("memory.stim", **options)


def test_only_to_stim_needs_stim(schedule, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "stim", None)
    schedule.write("memory.stim")
    assert (tmp_path / "memory.stim").read_text().startswith("R 0 1 2 ")
    with pytest.raises(ImportError, match="pip install stim"):
        schedule.to_stim()


@pytest.mark.parametrize("kind", ["csv", "json", "html", "stim", "stim.gz"])
def test_the_command_writes_what_the_call_does(kind, tmp_path):
    options = {"basis": "X", "rounds": 2, "noise": 0.25} if "stim" in kind else {}
    flags = [f"--{name}={value}" for name, value in options.items()]
    done = run("code.npz", "-o", f"a.{kind}", "--seed", 3, "--effort", 2, *flags)
    found = syndrome_schedule(*read_code("code.npz"), seed=3, effort=2)
    found.write(f"b.{kind}", **options)
    assert (done.exit_code, done.stderr) == (0, found.summary() + "\n")
    assert (tmp_path / f"a.{kind}").read_bytes() == (tmp_path / f"b.{kind}").read_bytes()


def test_pictures_show_each_step(schedule):
    pytest.importorskip("matplotlib")
    figure = schedule._picture().figure()
    legend = [text.get_text() for text in figure.axes[0].get_legend().get_texts()]
    assert legend == ["step 1", "step 2", "step 3", "step 4"]
    assert ">Z3<" in schedule._repr_mimebundle_()["text/html"]
    nothing = syndrome_schedule(np.zeros((1, 2)), np.zeros((0, 2)))
    for kind in "csv", "html", "svg":
        nothing.write(f"nothing.{kind}")


def test_each_way_to_give_a_code(tmp_path):
    mmwrite("hx.mtx", sparse.coo_array(HX))
    np.savetxt("hz.txt", HZ, "%d")
    checks = {kind: [row.nonzero()[0].tolist() for row in h] for kind, h in (("X", HX), ("Z", HZ))}
    (tmp_path / "code.json").write_text(json.dumps({"n": 9, "k": 1, "checks": checks}))
    (tmp_path / "flat.json.gz").write_bytes(gzip.compress(json.dumps({"n": 9} | checks).encode()))
    first, *others = (
        run(*files.split()) for files in ("hx.mtx hz.txt", "code.npz", "code.json", "flat.json.gz")
    )
    assert first.stdout.startswith("kind,check,qubit,step\n")
    assert (first.stderr.count("Read "), "Warning" in first.stderr) == (2, False)
    assert [other.stdout for other in others] == [first.stdout] * 3
    assert others[1].stderr.startswith(
        "Read code.json: JSON; 4 X checks and 4 Z checks on 9 qubits."
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 1\n", "does not hold both"),
        ("[" * 100_000, "does not hold both"),
        ('{"n": 2, "checks": {"X": []}}', "does not hold both"),
        ('{"n": 2}\n{"n": 2}', "line 2, column 1 is not valid JSON"),
        ('{"n": true, "X": [], "Z": []}', "n is True"),
        ('{"n": 2, "X": 1, "Z": []}', "X is 1; it must be a list"),
        ('{"n": 2, "X": [0], "Z": []}', "X check 0 is 0"),
        ('{"n": 2, "X": [], "Z": [[], [1, 2]]}', "Z check 1 has the qubit 2; .* from 0"),
        ('{"n": 4, "X": [[1, 1, 0, 0]], "Z": []}', "X check 0 has qubit 1 twice"),
    ],
    ids=range(9),
)
def test_a_file_that_is_no_code(tmp_path, text, message):
    (tmp_path / "code.json").write_text(text)
    with pytest.raises(konig.InputError, match=f"^code.json.*{message}"):
        read_code("code.json")


def test_what_the_command_refuses(tmp_path):
    sparse.save_npz("hx.npz", sparse.csr_array(HX))
    for name, matrix in ("hx.csv", HX), ("hz.csv", HZ):
        np.savetxt(name, matrix, "%d", ",")
    for words, message in [
        ("hx.npz", "does not hold both"),
        ("hx.csv hz.csv -o hz.csv", "would overwrite the input"),
        ("code.npz --max-depth 3", "--max-depth 3 is too few"),
        ("code.npz -o out.mtx", ".stim"),
    ]:
        done = run(*words.split())
        assert (done.exit_code, message in done.stderr) == (2, True)
    with pytest.raises(konig.InputError, match="would overwrite"):
        syndrome_schedule(*read_code("hx.csv", "hz.csv")).write("hz.csv")
    assert "apply only to -o OUT.stim" in run("code.npz", "--noise", 0.1).stderr
