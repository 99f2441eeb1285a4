"""Epidemics in time: against EoN, and the same in every host."""

import datetime
import io
import os
import pickle
import subprocess
from pathlib import Path

import EoN
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy.stats import ks_2samp

import collinf
from collinf import ci_compare, ci_contagion, ci_simulate, ci_spreaders, ci_vaccinate

ILLNESS = {"beta": 0.3, "infectious": 2, "latent": 0.25, "period": 20}


@pytest.fixture
def log():
    rng = np.random.default_rng(1)
    ends = rng.integers(0, 15, (2, 300))
    when = pd.Timestamp("2024-03-01") + pd.to_timedelta(rng.integers(0, 20 * 24, 300), "h")
    return pd.DataFrame(
        {"when": when, "i": ends[0], "j": ends[1], "hours": rng.integers(1, 4, 300)}
    )


def tool(*arguments):
    command = [os.environ["COLLINF_TOOL"], *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


def flags(options):
    return [word for name, value in options.items() for word in (f"--{name}", value)]


def test_sizes_and_peaks_are_distributed_as_in_eon():
    graph = nx.barabasi_albert_graph(60, 2, seed=1)
    runs = [
        EoN.fast_SIR(graph, 0.6, 1, initial_infecteds=[9], rng=np.random.default_rng(run))
        for run in range(1500)
    ]
    ours = ci_simulate(graph, rate=0.6, recovery=1, sources=9, runs=20_000)
    assert ks_2samp([run[3][-1] for run in runs], ours.sizes).pvalue > 0.001
    assert ks_2samp([run[2].max() for run in runs], ours.course.peaks).pvalue > 0.001


def test_every_kind_of_date_gives_the_same_outbreaks(log):
    expected = ci_simulate(log, time="when", **ILLNESS, runs=300).sizes
    when = log["when"]
    days = (when - when.min()) / pd.Timedelta(days=1)
    graph = nx.MultiGraph()
    graph.add_nodes_from(range(15))
    graph.add_edges_from((row.i, row.j, {"when": row.when}) for row in log.itertuples())
    kinds = [
        when.dt.tz_localize("UTC").dt.tz_convert("Asia/Tokyo"),
        when.astype("timestamp[s][pyarrow]"),
        when - when.min(),
        when.astype(str),
        when.dt.strftime("%d/%m/%Y %H:%M"),
        when.dt.strftime("%m/%d/%Y %I:%M %p"),
        when.dt.tz_localize("UTC").dt.tz_convert("America/New_York").map(pd.Timestamp.isoformat),
        days,
    ]
    tables = [pl.from_pandas(log), pa.Table.from_pandas(log), graph]
    for given in [*tables, *(log.assign(when=kind) for kind in kinds)]:
        assert (ci_simulate(given, time="when", **ILLNESS, runs=300).sizes == expected).all()


def test_whole_days_may_be_dates_or_their_digits(log):
    days = log["when"].dt.normalize()
    kinds = [days, days.dt.date, days.dt.strftime("%Y%m%d").astype(int)]
    models = [ci_contagion(log.assign(when=kind), time="when", **ILLNESS) for kind in kinds]
    assert {model.description for model in models} == {models[0].description}
    assert "300 contacts over 19 days, and repeats every 20 days" in models[0].description


def test_a_date_that_could_be_either_way_is_refused(log, tmp_path):
    early = log[log["when"] < "2024-03-13"]
    vague = early.assign(when=early["when"].dt.strftime("%d/%m/%Y"))
    with pytest.raises(
        ValueError, match=r'day first or the month; say which with date_order="dmy"'
    ):
        ci_contagion(vague, time="when", **ILLNESS)
    assert (
        "over 11 days" in ci_contagion(vague, time="when", date_order="dmy", **ILLNESS).description
    )
    with pytest.raises(ValueError, match="period must be at least the record's length, 335 days"):
        ci_contagion(vague, time="when", date_order="mdy", **ILLNESS)
    vague.to_csv(tmp_path / "log.csv", index=False)
    command = ["simulate", tmp_path / "log.csv", "--time", "when", *flags(ILLNESS)]
    assert "say which with --date-order dmy or mdy" in tool(*command).stderr
    assert "over 11 days" in tool(*command, "--date-order", "dmy").stderr


@pytest.mark.parametrize("cell", [None, "soon", "2024-02-30", "17"])
def test_a_bad_time_is_named_by_its_row(log, cell, tmp_path):
    log["when"] = log["when"].astype(str).astype(object)
    log.loc[7, "when"] = cell
    with pytest.raises(ValueError, match=r"^time must be .* in row 7 has"):
        ci_contagion(log, time="when", **ILLNESS)
    log.to_csv(tmp_path / "log.csv", index=False)
    done = tool("simulate", tmp_path / "log.csv", "--time", "when", *flags(ILLNESS))
    assert done.returncode == 1
    assert "--time" in done.stderr
    assert ("line 9" if cell != "17" else "the edge from") in done.stderr


def test_the_tool_r_and_python_give_one_course(log, tmp_path):
    options = {"time": "when", "exposure": "hours", **ILLNESS, "runs": 500, "seed": 3}
    found = ci_simulate(log, **options)
    expected = found.to_frame("time")
    log.to_csv(tmp_path / "log.csv", index=False)
    log.to_excel(tmp_path / "log.xlsx", index=False)
    for file in ("log.csv", "log.xlsx"):
        done = tool("simulate", tmp_path / file, *flags(options), "--course", tmp_path / "out.csv")
        assert repr(found) in done.stderr
        pd.testing.assert_frame_equal(
            pd.read_csv(tmp_path / "out.csv"), expected, check_dtype=False
        )
    arguments = ", ".join(f"{name} = {value!r}" for name, value in options.items())
    script = (
        f"log <- read.csv('{tmp_path / 'log.csv'}'); log$when <- as.POSIXct(log$when, tz = 'UTC');"
        f"found <- collinf::ci_simulate(log, {arguments});"
        "write.csv(as.data.frame(found$course), row.names = FALSE)"
    )
    in_r = subprocess.run(["Rscript", "-e", script], capture_output=True, text=True, check=True)
    pd.testing.assert_frame_equal(
        pd.read_csv(io.StringIO(in_r.stdout)), expected, check_dtype=False
    )


def test_unused_times_are_mentioned(log):
    words = "the whole record counts as one illness"
    assert words in ci_contagion(log, beta=0.1, exposure="hours").description
    assert words not in ci_contagion(log[["i", "j", "hours"]], beta=0.1).description


def test_a_course_prints_plots_and_survives_a_pickle(club):
    for options in ({"beta": 0.4}, {"rate": 0.5, "recovery": 1}):
        found = pickle.loads(pickle.dumps(ci_simulate(club, **options, sources=0, large="50%")))
        assert found.large_size == 17
        assert found.course.recovered[-1] == pytest.approx(found.expected_size)
        assert repr(found.course).startswith("Peak: ")
        lines = found.plot("course").lines
        assert [line.get_label() for line in lines] == ["susceptible", "infectious", "recovered"]
        assert (lines[1].get_ydata() == found.course.infectious).all()
    assert found.to_frame()["peak"].mean() == pytest.approx(found.course.peak)


def test_choices_take_a_model_in_time(log):
    model = ci_contagion(log, time="when", **ILLNESS)
    plan = ci_vaccinate(model, 3, effort=0.1)
    assert plan.cases[-1] == ci_simulate(model, plan).expected_size
    assert f"on the other half leaves {plan.unseen_cases:.3g}" in plan.summary
    assert '"course":' in collinf.ci_page(plan).html
    best = ci_spreaders(model, 2, effort=0.1)
    assert best.reach[-1] == ci_simulate(model, sources=best).expected_size
    table = ci_compare(log, time="when", **ILLNESS, count=3, effort=0.1).to_frame()
    assert table["cases"][0] == plan.cases[-1]


def test_python_objects_are_times():
    start = datetime.datetime(2024, 1, 1)
    contacts = [("a", "b", {"t": start}), ("b", "c", {"t": start + datetime.timedelta(days=3)})]
    for infectious, cases in ((2, 2), (3, 3)):
        model = ci_contagion(
            contacts, 1, time="t", infectious=infectious, period="none", mode="all"
        )
        assert ci_simulate(model, sources="a").expected_size == cases


def test_stored_results_in_time_open():
    stored = pickle.loads((Path(__file__).parent / "stored/results-6.pickle").read_bytes())
    assert ci_simulate(stored["model"], sources="a").expected_size == 3
    assert stored["simulation"].course.recovered[-1] == 3
    assert stored["by_generation"].course.infectious.tolist() == [1, 1, 1, 1, 0]
    assert stored["plan"].vertices == ["b"]
    assert "On days that it has not seen" in repr(stored["plan"])
    assert stored["ranking"].to_frame()["score"].tolist() == [656, 410]
    assert all(result.plot() for name, result in stored.items() if name != "model")


def test_results_from_before_the_course_say_so():
    stored = pickle.loads((Path(__file__).parent / "stored/results-3.pickle").read_bytes())
    simulation = next(found for found in stored if isinstance(found, collinf.Simulation))
    with pytest.raises(ValueError, match="simulate it again"):
        simulation.to_frame("time")


def test_the_tool_reads_its_stored_order_with_scores(tmp_path):
    nx.write_edgelist(nx.karate_club_graph(), tmp_path / "club.txt", data=False)
    stored = Path(__file__).parents[1] / "cli/stored/scores.tsv"
    curve = tool("curve", tmp_path / "club.txt", "--order", stored).stdout
    assert pd.read_csv(io.StringIO(curve), sep="\t")["largest_component"].tolist() == [33, 27]
