"""What `complex` takes, and that its labels come back as they went in."""

import networkx
import numpy
import pandas
import pytest

import simplicial

ODD = [(0, 0), (0, (1, "a")), 1, "1", numpy.int64(5), 2.5, "", " a b", "02", "=1+1", -3, 2**70, frozenset("xy"), "né"]
SMALL = {"t_max": 5, "runs": 3, "seed": 1, "mu": 1}


def degrees(source, **options):
    rows = simplicial.info(complex=source, node_degrees=True, **options)["nodeDegrees"]
    return {row["node"]: row["degrees"][0] for row in rows}


def strength(source, **options):
    structure = simplicial.info(complex=source, weighted=True, **options)["structure"]
    return structure["nodes"] * structure["meanStrengths"][0] / 2


def texts_in(value):
    if isinstance(value, dict | list):
        return {text for item in (value.values() if isinstance(value, dict) else value) for text in texts_in(item)}
    return {value} if isinstance(value, str) else set()


@pytest.mark.parametrize("weight", [None, 2])
def test_a_graph_keeps_its_very_labels_and_its_isolated_nodes(weight):
    graph = networkx.Graph()
    networkx.add_path(graph, ODD[1:], weight=weight)
    graph.add_node(ODD[0])
    found = degrees(graph)
    assert found == dict(graph.degree)
    assert {id(label) for label in found} == {id(label) for label in ODD}


def test_no_result_keeps_the_name_of_a_label():
    graph = networkx.grid_2d_graph(2, 3)
    common = {"complex": graph, "seed": 1}
    rates = {**common, "lambda_": 3, "mu": 1}
    declared = {**common, "reactions": "S -> E by I @ 1; E -> I @ 1; I -> S for old @ 1"}
    declared["classes"] = pandas.Series(dict.fromkeys(graph, "old"))
    first = simplicial.run(
        **rates, t_max=1, runs=2, infected=[(0, 0)], immune={(1, 2)}, node_shares=True, final_state=True
    )
    results = [
        first,
        simplicial.run(start_from=first, lambda_=3, t_max=1, final_state=True),
        simplicial.run(
            **declared, start_states=[{"states": {"I": [(0, 1)], "E": [(1, 1)]}}], t_max=1, final_state=True
        ),
        simplicial.sweep(**rates, t_max=1, points=[{"infected": [(0, 1)]}], node_shares=True),
        simplicial.exact(**rates, t_max=1, infected=[(0, 0)]),
        simplicial.influence(**rates, runs=2, seeds=[(0, 0), (0, 1)], immunise=0.2),
        simplicial.influence(**rates, runs=2, group_seeds=True),
        simplicial.merge([simplicial.run(**rates, runs=2, node_shares=True, shard=f"{i}/2") for i in (0, 1)]),
        simplicial.audit([(0, (0, 0), "I"), (0.5, (1, 1), "I")], **rates),
        simplicial.audit([(0, (0, 0), "I"), (0.5, (1, 1), "E")], **declared),
        simplicial.convert(graph),
    ]
    for result in results:
        assert not texts_in(dict(result)) & set(map(str, graph))
        assert any(repr(node) in repr(dict(result)) for node in graph)
    assert set(first.to_pandas()["node"]) <= set(graph)
    assert set(results[6].to_pandas()["members"]) == set(graph.edges)


def test_a_join_on_integer_labels_loses_no_row(tmp_path):
    graph = networkx.karate_club_graph()
    networkx.write_edgelist(graph, "links.txt", data=False)
    own = pandas.Series(dict(graph.degree), name="degree")
    sources = [graph, graph.edges, tmp_path / "links.txt", networkx.to_pandas_edgelist(graph), numpy.array(graph.edges)]
    tables = [simplicial.run(complex=each, lambda_=2, node_shares=True, **SMALL).to_pandas() for each in sources]
    for table in tables:
        assert table.join(own, on="node")["degree"].sum() == 156
        assert table.equals(tables[0])


@pytest.mark.parametrize("labels", [[1, 2, 3], ["1", "2", "03"], ["a b", "c,d", 'e"'], [(0, 0), (0, 1), (1, 1)]])
def test_frames_of_each_shape(labels):
    a, b, c = labels
    graph = networkx.Graph([(a, b), (b, c)])
    frames = [
        networkx.to_pandas_edgelist(graph),
        networkx.to_pandas_edgelist(graph).astype("category").set_index(pandas.Index([7, 9])),
        networkx.to_pandas_adjacency(graph),
        pandas.DataFrame([(a, b), (b, c)]),
        pandas.DataFrame({"node": [a, b, b, c], "group": ["g", "g", "h", "h"]}),
    ]
    for frame in frames:
        assert degrees(frame) == {a: 1, b: 2, c: 1}


def test_weights_are_kept():
    graph = networkx.karate_club_graph()
    assert strength(graph) == pytest.approx(graph.size("weight"))
    assert strength(networkx.to_pandas_edgelist(graph)) == pytest.approx(graph.size("weight"))
    assert strength(networkx.MultiGraph([(1, 2), (1, 2), (2, 3)])) == pytest.approx(3)
    assert strength(pandas.DataFrame({"members": [["a", "b"], ["b", "c"]], "weight": [0.5, 2]})) == pytest.approx(2.5)


def test_times_are_kept():
    contacts = pandas.DataFrame({"time": [0, 40], "source": [1, 2], "target": [2, 3]})
    graph = networkx.from_pandas_edgelist(contacts, edge_attr="time")
    for source in ({"contacts": contacts}, {"complex": graph}):
        timeline = simplicial.info(**source, temporal=True, contact_window=10)["structure"]["timeline"]
        assert (timeline["period"], timeline["emptyWindows"]) == (5, 3)


def test_the_hypergraphs_of_other_libraries_are_known_by_their_methods():
    class Edges(dict):
        def members(self, dtype):
            return {"e": {1, 2}, "f": {2, (3, 4)}}

    class LikeXgi:
        nodes, edges = [1, 2, (3, 4), "alone"], Edges(e={"weight": 2.5}, f={})

    class LikeHypergraphx:
        def get_nodes(self):
            return LikeXgi.nodes

        def get_edges(self):
            return [(1, 2), (2, (3, 4))]

        def get_weights(self):
            return [2.5, 1]

    for source in (LikeXgi(), LikeHypergraphx()):
        assert degrees(source) == {1: 1, 2: 2, (3, 4): 1, "alone": 0}
        assert strength(source) == pytest.approx(3.5)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ([(1, 2, 0.5)], "fractions"),
        (["ab", "bc"], "no list of nodes"),
        ([[1, 0, 0], [0, 1]], "looks like a matrix"),
        ({1: [2, 3]}, "several ways"),
        (networkx.MultiGraph([(1, 2)]).edges, "several ways"),
        (networkx.DiGraph([(1, 2)]), "directed"),
        (7, "must be a path"),
    ],
)
def test_what_could_be_misread_is_refused(source, cause):
    with pytest.raises(simplicial.InputError, match=f"`complex`.*{cause}"):
        simplicial.run(complex=source, lambda_=1)


def test_a_graph_gets_its_cliques_only_where_a_rate_needs_them():
    graph = networkx.complete_graph(5)
    with pytest.warns(simplicial.SimplicialWarning, match="each of its cliques"):
        result = simplicial.run(complex=graph, lambda_=1, lambda_delta=2, **SMALL)
    assert result == simplicial.run(complex=graph, lambda_=1, lambda_delta=2, fill_cliques=True, **SMALL)
    with pytest.raises(simplicial.InputError, match="no triangles"):
        simplicial.run(complex=graph, lambda_delta=2, fill_cliques=False)


def test_a_changed_graph_is_sent_again_and_a_structure_is_not_changed():
    graph = networkx.path_graph(3)
    before = simplicial.Structure(graph)
    assert degrees(graph) == {0: 1, 1: 2, 2: 1}
    graph.add_edge(0, 2)
    assert degrees(graph) == {0: 2, 1: 2, 2: 2}
    assert degrees(before) == {0: 1, 1: 2, 2: 1}
