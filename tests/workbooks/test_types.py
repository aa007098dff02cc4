"""A few bearing types for many positions."""

import itertools
from functools import cache

import numpy as np
import openpyxl
import pytest

from support.running import check, run, write_rows
from xlbearing import workbooks
from xlbearing.workbooks.runs.sizing.cover import cheapest, fewest

RANGES = {"L": (200, 400, 50), "W": (250, 550, 100), "n": (2, 8, 2), "h_ri": 12, "h_cover": 6, "h_s": 3}
LOADS = [(220, 8), (300, 22), (480, 12), (560, 30), (800, 18), (1050, 34)]
POSITIONS = [
    {
        "id": f"B{i}",
        "shape": "rectangle",
        "G": 0.9,
        "P_dead": P,
        "P_live": P * live,
        "delta_st": d,
        "theta_st": 0.006,
    }
    for i, (P, d) in enumerate(LOADS)
    for live in (0, 0.6)
]
SIZES = [
    {"type": f"{L}x{W}x{n}", "L": L, "W": W, "n": n, "h_ri": 12, "h_cover": 6, "h_s": 3}
    for L, W, n in itertools.product(range(200, 401, 50), range(250, 551, 100), (2, 4, 6, 8))
    if W <= 2.5 * L
]


def volume(v):
    return v["L"] * v["W"] * (15 * v["n"] + 15)


@cache
def costs():
    """Positions by sizes, by checking every pair."""
    rows = [row | size | {"id": f"{row['id']} {size['type']}"} for row in POSITIONS for size in SIZES]
    passes = {r["id"]: r["verdict"] == "pass" for r in workbooks.check(rows, "aashto-b", "si")}
    return np.array([[volume(s) if passes[f"B{i} {s['type']}"] else np.inf for s in SIZES] for i in range(6)])


def least(table, most):
    choices = np.array(list(itertools.combinations(range(table.shape[1]), most)))
    return table[:, choices].min(axis=2).sum(axis=0).min()


def as_table(rows):
    return [list(rows[0]), *(list(row.values()) for row in rows)]


@pytest.mark.parametrize("source", ["grid", "catalogue"])
@pytest.mark.parametrize("most", [2, 3])
def test_the_types_are_those_of_an_exhaustive_search(tmp_path, most, source):
    stock = {"catalogue": write_rows(tmp_path / "stock.csv", as_table(SIZES))}
    options = {"ranges": RANGES} if source == "grid" else stock
    records = workbooks.size(POSITIONS, "aashto-b", "si", max_types=most, **options)
    assert sum(volume(record["values"]) for record in records) == least(costs(), most)
    assert len({record["type"] for record in records}) == most


@pytest.mark.parametrize("seed", range(6))
def test_the_cover_is_exact_where_greed_is_not(seed):
    random = np.random.default_rng(seed)
    table = np.where(random.random((25, 30)) < 0.7, random.uniform(1, 3, 30), np.inf)
    cover = cheapest(table, 4, fewest(table))
    assert (cover.total, cover.is_proven) == (pytest.approx(least(table, 4)), True)


def test_the_output_lists_the_types_says_what_one_more_saves_and_passes_its_check(tmp_path):
    ranges = [f"--range={s}={':'.join(map(str, np.atleast_1d(span)))}" for s, span in RANGES.items()]
    source, sized = write_rows(tmp_path / "p.csv", as_table(POSITIONS)), tmp_path / "sized.xlsx"
    result = run(
        "size", source, "--template", "aashto-b", "--units", "si", "--max-types", 2, "-o", sized, *ranges
    )
    saving = 100 * (1 - least(costs(), 3) / least(costs(), 2))
    assert f"proven to be the least.\nOne more type would save {saving:.1f}%" in result.stdout
    assert [cell.value for cell in openpyxl.load_workbook(sized)["Types"]["A"][2:5]] == ["Type", "T1", "T2"]
    again = check(sized)
    assert (again.exit_code, again.stderr, {r["type"] for r in again.records}) == (0, "", {"T1", "T2"})


def test_positions_of_different_makes_need_types_of_their_own():
    mixed = [row | {"G": 1.0} if row["id"] == "B0" else row for row in POSITIONS[:6]]
    refused = workbooks.size(mixed, "aashto-b", "si", max_types=1, ranges=RANGES)
    assert {record["verdict"] for record in refused} == {"fail"}
    assert "2 types are needed" in refused[0]["errors"][0]
    types = [r["type"] for r in workbooks.size(mixed, "aashto-b", "si", max_types=2, ranges=RANGES)]
    assert types[0] != types[1] == types[2]


def test_a_fixed_side_binds_the_type_that_it_shares():
    rows = [row | {"W": 410 if row["id"] == "B2" else None} for row in POSITIONS[2:6]]
    assert [r["values"]["W"] for r in workbooks.size(rows, "aashto-b", "si", max_types=1)] == [410, 410]


def test_a_catalogue_gives_each_its_smallest_and_never_overrides_an_input(tmp_path):
    stock = write_rows(tmp_path / "stock.csv", as_table(SIZES))
    rows = [row | {"W": 77 if row["id"] == "B5" else None} for row in POSITIONS]
    *served, odd = workbooks.size(rows, "aashto-b", "si", catalogue=stock)
    assert [volume(record["values"]) for record in served] == list(costs().min(axis=1)[:5])
    assert (odd["verdict"], "no type of the catalogue" in odd["errors"][0]) == ("fail", True)


def test_isolators_share_types_too():
    row = {"shape": "circle", "G": 0.6, "lambda_min": 0.85, "lambda_max": 1.3, "f_y": 355, "d_given": 250}
    rows = [row | {"id": str(P), "W": P / 2, "P_max": P, "P_min": 100} for P in (1000, 1500, 5000, 6000)]
    records = workbooks.size(
        rows, "isolator", "si", max_types=2, ranges={"t": 10, "t_s": 3, "dim_1": (400, 900, 100)}
    )
    assert [(r["verdict"], r["type"]) for r in records] == [("pass", f"T{n}") for n in (1, 1, 2, 2)]


def test_a_catalogue_that_leaves_the_width_open_counts_each_positions_own_volume(tmp_path):
    widths = {f"B{i}": W for i, W in enumerate((550, 450, 350, 350, 550, 550))}
    rows = [row | {"W": widths[row["id"]]} for row in POSITIONS]

    def sizes(W):
        return [index for index, size in enumerate(SIZES) if size["W"] == W and size["L"] >= 250]

    kinds = [{s: v for s, v in SIZES[index].items() if s != "W"} for index in sizes(250)]
    table = np.array([row[sizes(W)] for row, W in zip(costs(), widths.values(), strict=True)])
    stock = write_rows(tmp_path / "stock.csv", as_table(kinds))
    source = write_rows(tmp_path / "p.csv", as_table(rows))
    options = "--template", "aashto-b", "--units", "si", "--catalogue", stock, "--max-types", 1
    saving = 100 * (1 - least(table, 2) / least(table, 1))
    assert f"would save {saving:.1f}%" in run("size", source, *options, "-o", tmp_path).stdout
