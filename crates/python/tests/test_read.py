"""`read`'s arguments and messages, and the commands that the reader's errors print."""

import _thread
import ast
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
from decimal import Decimal
from fractions import Fraction

import fulkerson
import networkx as nx
import numpy as np
import pandas as pd
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def saved(tmp_path):
    def save(text):
        path = tmp_path / "it's --directed.txt"
        path.write_text(text)
        return path

    return save


@pytest.mark.parametrize(
    ("text", "arguments", "value"),
    [
        ("from,to,capacity,lower\ns,t,5,2\n", {"ignore_column": "lower"}, 5),
        ("from,to,capacity,lower,min\ns,t,5,2,1\n", {"ignore_column": [4, "min"]}, 5),
        ("from,to,capacity,lower\ns,t,5,2\n", {"ignore_columns": ["lower"]}, 5),
        ("from,to,capacity\ns,t,\ns,t,1\n", {"default_capacity": 0}, 1),
        ("from,to,capacity\ns,t,\n", {"default_capacity": Fraction(1, 3)}, Fraction(1, 3)),
        ("from,to,capacity\ns,t,\n", {"default_capacity": Decimal("2.5")}, 2.5),
        ("from,to,capacity\ns,a,\na,t,2\n", {"default_capacity": np.inf}, 2),
        ("from,to,capacity,dir\nt,s,5,0\n", {"two_way": {"dir": [0, 2]}}, 5),
        ("from,to,capacity,dir\nt,s,5,0\n", {"two_way": "dir=0"}, 5),
        ("s;t;1.234\n", {"decimal": ","}, 1234),
        ("0,1,2\n0,1,5\n", {"source": np.int64(0), "sink": 1, "no_header": True}, 7),
        ("t s 3 4\n", {"undirected": np.True_, "capacity_column": 4, "input_format": "csv"}, 4),
    ],
)
def test_flags_are_arguments_of_natural_types(saved, text, arguments, value):
    assert fulkerson.read(saved(text), **arguments).max_flow().value == value


@pytest.mark.parametrize(
    "arguments",
    [{"directed": "yes"}, {"decimal": "dot"}, {"two_way": True}, {"input_format": "doc"}],
)
def test_a_bad_argument_is_named_without_a_place_in_json(saved, arguments):
    with pytest.raises(ValueError, match="directed|decimal|two_way|format") as error:
        fulkerson.read(saved("s t 1\n"), **arguments)
    assert "line 1" not in str(error.value)


@pytest.mark.parametrize(
    "text",
    [
        "UID,Bus A,Bus B,Capacity\nL1,s,t,5\n",
        "from,to,capacity,Flow Dir\ns,t,5,1\n",
        "from,to,capacity,min_flow\ns,t,5,1\n",
        "from,to,capacity,oneway\ns,t,5,no\nt,s,5,no\n",
        "s a {'capacity': 5}\na t {'capacity': nan}\n",
        "0,1,2\n0,1,5\n",
        "s;t;1.234\n",
    ],
)
def test_a_cure_is_arguments_that_can_be_pasted(saved, text):
    path = saved(text)
    with pytest.raises(ValueError, match="help: ") as error:
        fulkerson.read(path)
    message = str(error.value).removeprefix(str(path))
    assert "--" not in message
    argument = r"\w+=(?:'[^']*'|True|False)"
    cures = re.findall(rf"{argument}(?:, {argument})*", message)
    assert cures
    for cure in cures:
        keywords = ast.parse(f"f({cure})", mode="eval").body.keywords
        fulkerson.read(path, **{it.arg: ast.literal_eval(it.value) for it in keywords})


def test_the_instance_says_how_it_was_read_and_keeps_its_limits(saved):
    path = saved("To Bus,From Bus,cap,lower,km\na,s,5,,1\nt,a,5,,1\nb,a,2,1.5,1\nt,b,1,,1\n")
    pipes = fulkerson.read(path, limits=True)
    assert "from `From Bus`, to `To Bus`" in pipes.reading
    assert pipes.reading.endswith("not used: `km`")
    assert list(pipes.lower) == [0, 0, Fraction(3, 2), 0]
    with pytest.raises(fulkerson.Infeasible):
        pipes.max_flow()


def test_zones_are_open_without_a_source(saved):
    path = saved("<NUMBER OF NODES> 3\n<FIRST THRU NODE> 3\n1 2 9 ;\n2 3 8 ;\n1 3 1 ;\n")
    with pytest.warns(UserWarning, match="FIRST THRU NODE"):
        roads = fulkerson.read(path)
    assert fulkerson.max_flow(roads.tails, roads.heads, roads.capacities, 0, 2).value == 9
    assert fulkerson.read(path, 1, 3).max_flow().value == 1


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs a named pipe")
def test_ctrl_c_stops_a_file_that_never_ends(tmp_path):
    path = tmp_path / "endless"
    os.mkfifo(path)

    def write():
        with pytest.raises(BrokenPipeError), open(path, "w") as pipe:
            _thread.interrupt_main()
            pipe.writelines("s t 1\n" * 1000 for _ in range(100_000))

    # A process that was started in the background ignores the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    writer = threading.Thread(target=write, daemon=True)
    writer.start()
    with pytest.raises(KeyboardInterrupt):
        fulkerson.read(path)
    writer.join()


def drawn(kind):
    graph = kind(name="pipes")
    graph.add_weighted_edges_from([("s", "Old Mill", 5.5), ("t", "Old Mill", 4), ("s", "t", 1)])
    graph.nodes["s"]["viz"] = {"position": {"x": 1.0, "y": 2.0, "z": 0.0}}
    return graph


def write_json(graph, path):
    path.write_text(json.dumps(nx.node_link_data(graph), indent=1))


def converted(path):
    """Runs the command in the error about a file, and gives the file that it writes."""
    with pytest.raises(ValueError, match="with: ") as error:
        fulkerson.read(path)
    command = str(error.value).split("with: ")[1]
    search = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    environment = os.environ | {"PATH": search}
    subprocess.run(command, shell=True, check=True, cwd=path.parent, env=environment)
    return next(path.parent.glob("network.*"))


@pytest.mark.parametrize(("kind", "value"), [(nx.DiGraph, 1), (nx.Graph, 5), (nx.MultiGraph, 5)])
@pytest.mark.parametrize("write", [write_json, nx.write_pajek, nx.write_gexf])
def test_what_networkx_saves_keeps_its_flow(tmp_path, kind, value, write):
    path = tmp_path / "saved"
    write(drawn(kind), path)
    if write is nx.write_gexf:
        path = converted(path)
    assert fulkerson.read(path).max_flow().value == value


@pytest.mark.parametrize(
    ("text", "arguments", "value"),
    [
        (
            "nodedef>name VARCHAR\ns\nedgedef> node1 VARCHAR,node2 VARCHAR,weight DOUBLE\nt,s,5\n",
            {},
            5,
        ),
        ("edgedef>node1,node2,directed BOOLEAN,weight DOUBLE\nt,s,true,5\ns,t,false,1\n", {}, 1),
        ("% bip posweighted\n1 1 5\n2 1 4\n", {"source": "L1", "sink": "L2"}, 4),
        ('digraph { edge [capacity=2]; s -> {a b} -> t; s -> t [capacity="1.5"] }', {}, 5.5),
        ("graph { t -- s [capacity=3] }", {}, 3),
    ],
)
def test_the_printed_conversions_keep_the_flow(saved, text, arguments, value):
    if "graph {" in text and not shutil.which("gv2gml"):
        pytest.skip("needs Graphviz")
    assert fulkerson.read(converted(saved(text)), **arguments).max_flow().value == value


def test_the_printed_conversion_of_a_workbook_keeps_the_flow(tmp_path):
    path = tmp_path / "pipes.xlsx"
    table = {"from": [1, 2], "to": [2, 3], "capacity": [5, 2.5], "note": ["NA", None]}
    pd.DataFrame(table).to_excel(path, index=False)
    assert fulkerson.read(converted(path), 1, 3).max_flow().value == 2.5
