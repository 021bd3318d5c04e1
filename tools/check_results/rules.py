"""Where each table of results in the docs comes from.

A rule finds its table by the page and one of its columns. It gets a row and
that row's label, which is its first cell, and gives the report's value for
each other column. To add a table to the docs, add a rule here.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, log
from statistics import geometric_mean

from pages import Row
from report import Absent, Report

# A table with numbers needs a rule, unless its page or a column is named here.
OTHER_PAGES = {
    "architecture.md", "experiments.md", "extending.md", "formats.md",
    "install.md", "library.md", "paper.md", "performance.md", "python.md",
    "reports.md", "tutorial.md",
}
NOT_RESULTS = {("quantum.md", "At most"), ("trees.md", "At most")}

Values = Callable[[Report, str, Row], Row]


@dataclass
class Rule:
    page: str
    column: str
    # Further columns that are not measured, but say what a row is about.
    given: tuple[str, ...]
    values: Values


RULES: list[Rule] = []


def table(page: str, column: str,
          given: tuple[str, ...] = ()) -> Callable[[Values], None]:
    return lambda values: RULES.append(Rule(page, column, given, values))


def pick(source: Row, columns: Row) -> Row:
    """Maps the page's columns to the values in the report's columns."""
    return {ours: source[theirs] for ours, theirs in columns.items()}


def fit(source: Row, column: str) -> str:
    """An exponent and its margin, which is rounded up as in the report."""
    margin = ceil(float(source[column + "_margin95"]) * 100 - 1e-6) / 100
    return f"{source[column]} ± {margin}"


@table("results.md", "Groupings")
def worst_case(report: Report, label: str, row: Row) -> Row:
    columns = {name: name.lower() for name in
               ["Groupings", "Vertices", "Edges"]}
    if k := label.partition("Exponent, k = ")[2]:
        fits = report.statistic("tight_exponents", f"tight, k = {k}")
        return {"|B|": ""} | {c: fit(fits, s) for c, s in columns.items()}
    if k := label.partition("Share of the exact bound at k = ")[2]:
        sizes = report.exact("tight_sizes", k)
        return {"|B|": ""} | {c: str(int(sizes[s]) / int(sizes[s + "_bound"]))
                              for c, s in columns.items()}
    return pick(report.exact("tight_sizes", label), columns | {"|B|": "nodes"})


@table("results.md", "Model")
def typical_functions(report: Report, model: str, row: Row) -> Row:
    largest = report.statistic("random_overview", model)
    fits = report.rows(f"random_{model}_exponents")
    exponents = [float(each["edges"]) for each in fits]
    return pick(largest, {
        "Setting with the largest BDD": "setting",
        "Mean |B|": "nodes",
        "Mean edges": "edges",
    }) | {"Exponent of the edges": fit(fits[0], "edges") if len(fits) == 1
          else f"{min(exponents)} to {max(exponents)}"}


@table("results.md", "In the given order")
def exponents_by_order(report: Report, label: str, row: Row) -> Row:
    family = re.sub(r", (\d+) variables", r" variables=\1", label)
    return {column: fit(report.statistic("orders_exponents", family, order),
                        "on_best_nodes")
            for column, order in {
                "In the given order": "file",
                "In the order found for the BDD": "sift_bdd",
                "In the order found for the CFLOBDD": "sift_cflobdd",
            }.items()}


@table("results.md", "Moving both")
def effects_of_moves(report: Report, label: str, row: Row) -> Row:
    def effect(search: str) -> Row:
        return report.statistic("orders_effects", label.lower(), search)

    return {"Settings": effect("sift_cflobdd")["settings"],
            "Moving only the variables": effect("sift_variables")["median"],
            "Moving only the padding": effect("sift_padding")["median"],
            "Moving both": effect("sift_cflobdd")["median"]}


@table("results.md", "fibonacci")
def exponents_by_tree(report: Report, family: str, row: Row) -> Row:
    fits = report.statistic("decompositions_exponents", family)
    return {tree: fit(fits, tree) for tree in list(row)[1:]}


@table("orders.md", "Edges in file")
def edges_by_order(report: Report, function: str, row: Row) -> Row:
    return pick(report.exact("orders_sizes", function), {
        "Edges in file": "file",
        "In sift_bdd": "sift_bdd",
        "In sift_cflobdd": "sift_cflobdd",
    })


@table("orders.md", "Optimal for")
def optimum(report: Report, order: str, row: Row) -> Row:
    return pick(report.statistic("orders_optimum", order), {
        "Functions": "functions",
        "Optimal for": "optimal",
        "Median ratio": "median",
        "Worst ratio": "max",
    })


@table("trees.md", "search")
def edges_by_tree(report: Report, function: str, row: Row) -> Row:
    return {tree: report.measured_edges(function, tree)
            for tree in list(row)[1:]}


@table("operation_costs.md", "Edges of f")
def restriction(report: Report, label: str, row: Row) -> Row:
    sizes = report.exact("theorems_fragile", *label.split(", "))
    return {"Variables": sizes["variables"],
            "Edges of f": sizes["edges_of_f"],
            "Edges with z = 0": sizes["edges_with_z_0"] or "Not tried"}


@table("worst_cases.md", "Edges of tightest")
def constants(report: Report, k: str, row: Row) -> Row:
    def share(family: str, column: str) -> str:
        return report.exact("theorems_constants", f"{family}:k={k}")[column]

    edges, vertices = "216_edges_per_nodes", "7_vertices_per_nodes"
    return {
        "Edges of tightest": share("tightest", edges),
        "Edges of f_k": share("tight", edges),
        "Vertices of tightest_vertices": share("tightest_vertices", vertices),
        "Vertices of f_k": share("tight", vertices),
    }


@table("worst_cases.md", "Storage")
def storage(report: Report, function: str, row: Row) -> Row:
    return pick(report.exact("theorems_storage", function),
                {"|B|": "nodes", "Edges": "edges", "Storage": "stored_bytes"})


@table("free_order.md", "Band")
def banded_code(report: Report, band: str, row: Row) -> Row:
    function = f"banded_code:variables=256,band={band}"
    return pick(report.exact("orders_code_sizes", function), {
        "|B|": "nodes",
        "Edges": "edges",
        "Rank bound": "rank_bound",
        "Slope from the line above": "local_slope",
    })


@table("free_order.md", "Measured exponent",
       given=("Worst exponent, in the best order and tree", "Tree"))
def heights(report: Report, height: str, row: Row) -> Row:
    code = "trinomial_code:variables=2048,lag="
    small = report.exact("theorems_heights", code + "10")
    large = report.exact("theorems_heights", code + "11")

    def growth(column: str) -> float:
        return log(int(large[column]) / int(small[column]))

    return {"Measured exponent": str(growth(row["Tree"]) / growth("nodes"))}


@table("free_order.md", "pad_code2")
def padding(report: Report, function: str, row: Row) -> Row:
    sizes = report.exact("theorems_padding", function)
    return sizes | pick(sizes, {"|B|": "nodes", "Without padding": "balanced"})


@table("sdds.md", "VS-SDD", given=("Vtree",))
def sdds(report: Report, function: str, row: Row) -> Row:
    return pick(report.exact("sdd_sizes", function, row["Vtree"]), {
        "|B|": "nodes",
        "CFLOBDD edges": "edges",
        "SDD": "sdd_size",
        "VS-SDD": "vs_sdd_size",
        "Uncompressed SDD": "uncompressed_sdd_size",
    })


FOUR_KINDS = {
    "|B|": "nodes",
    "CFLOBDD edges": "edges",
    "Weighted BDD nodes": "weighted_nodes",
    "Weighted CFLOBDD edges": "weighted_edges",
}


@table("weighted.md", "Weighted CFLOBDD edges")
def weights(report: Report, label: str, row: Row) -> Row:
    function, _, remark = label.partition(", ")
    find = report.statistic if remark == "a mean" else report.exact
    return pick(find("weighted_sizes", function), FOUR_KINDS)


@table("quantum.md", "Weighted CFLOBDD edges", given=("Qubits",))
def quantum_states(report: Report, label: str, row: Row) -> Row:
    ks = {f"{2**k:,}": k for k in range(31)}
    circuit = f"{label.partition(':')[0]}:k={ks[row['Qubits']]}"
    return pick(report.exact("quantum_sizes", circuit), FOUR_KINDS)


# The rows of the two tables of circuits, and the names that each stands for.
OWN = ("adder32|alu16|arbiter32|crc16|hamming31|maximum8|multiplier8|"
       "rotator32|sorter24")
SUITES = {
    "ISCAS-85": r"c\d+",
    "ISCAS-89": r"s\d.*",
    "MCNC": "dalu|des|i10|rot",
    "EPFL": "adder|arbiter|bar|i2c",
    "Feature models": "(busybox|soletta|uclibc).*",
    "All public ones": f"(?!{OWN}|geometric mean).*",
    "Our own": OWN,
}
SEQUENTIAL_SUITES = {
    "ISCAS-89": r"s\d.*",
    "LGSynth91": r"(bigkey|clma|mm\d+[ab]|mult32b|sbc)\.blif",
    "Our own": r"[^.]*",
    "All": ".*",
    "Those with 100 nodes or more": ".*",
}


def suite(report: Report, name: str, pattern: str) -> list[Row]:
    report.require_paper_scale()
    return [circuit for circuit in report.rows(name)
            if re.fullmatch(pattern, circuit["circuit"], re.IGNORECASE)]


def mean_ratio(circuits: list[Row], above: str, below: str) -> str:
    return str(geometric_mean(int(c[above]) / int(c[below]) for c in circuits))


def against_bdds(circuits: list[Row], own_order: str, own_tree: str) -> Row:
    if not circuits:
        raise Absent("circuit of this suite")
    wins = sum(int(c[own_tree]) < int(c["bdd_bytes"]) for c in circuits)
    return {"How many": str(len(circuits)), "Wins with both": str(wins)} | {
        ours: mean_ratio(circuits, theirs, "bdd_bytes") for ours, theirs in {
            "In the BDD's order": "cflobdd_bytes",
            "In its own order": own_order,
            "With its own tree too": own_tree,
        }.items()}


@table("circuits.md", "Wins with both")
def whole_circuits(report: Report, label: str, row: Row) -> Row:
    circuits = suite(report, "circuits", SUITES[label])
    values = against_bdds(circuits, "own_order_bytes",
                          "own_order_and_tree_bytes")
    return values | {"Share of the BDD's nodes that complement edges leave":
                     mean_ratio(circuits, "bdd_compl", "bdd_nodes")}


@table("reach.md", "Wins with both")
def reachable_states(report: Report, label: str, row: Row) -> Row:
    circuits = suite(report, "reach_comparison", SEQUENTIAL_SUITES[label])
    if label == "Those with 100 nodes or more":
        circuits = [c for c in circuits if int(c["bdd_nodes"]) >= 100]
    return against_bdds(circuits, "own_order", "own_order_and_tree")
