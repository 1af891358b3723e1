"""Matrices, masks, snapshots and lengths of time."""

import datetime

import networkx
import numpy
import pandas
import pytest
import scipy.sparse

import simplicial

KARATE = networkx.karate_club_graph()
RATES = {"lambda_": 2, "t_max": 50, "runs": 3, "seed": 1}


@pytest.mark.parametrize(
    "held_as",
    [
        numpy.asarray,
        numpy.triu,
        numpy.ndarray.tolist,
        lambda matrix: matrix.astype(int),
        scipy.sparse.csr_array,
        scipy.sparse.coo_matrix,
        scipy.sparse.dok_array,
        pandas.DataFrame,
    ],
)
def test_a_weighted_matrix_is_its_graph(held_as):
    matrix = held_as(networkx.to_numpy_array(KARATE))
    assert simplicial.run(matrix, weighted=True, **RATES).rho == simplicial.run(KARATE, weighted=True, **RATES).rho


@pytest.mark.parametrize(
    ("array", "counts"),
    [
        ([[0, 1, 2], [1, 2, 3], [2, 3, 4]], [7, 3]),
        ([[0, 1], [1, 2], [2, 3]], [3, 0]),
        ([[0, 1, 2], [1, 0, 3], [2, 3, 0]], [3, 0]),
        ([[False, True, False], [True, False, False], [False, False, False]], [1, 0]),
    ],
)
@pytest.mark.filterwarnings("ignore:.*weights are ignored")
def test_an_array_is_groups_if_it_can_be_no_matrix(array, counts):
    assert simplicial.info(numpy.array(array), order=2).simplex_counts == counts


def test_an_incidence_matrix_needs_its_side():
    matrix = numpy.array([[1, 1, 1, 0], [0, 0, 1, 1]])
    with pytest.raises(simplicial.InputError, match="groups_in"):
        simplicial.info(matrix)
    for held, side in [(matrix, "rows"), (scipy.sparse.csc_array(matrix.T), "columns")]:
        assert simplicial.info(held, groups_in=side, hypergraph=True).simplex_counts == [1, 1]


def test_a_matrix_with_directions_is_refused():
    with pytest.raises(simplicial.InputError, match="not symmetric"):
        simplicial.info(numpy.array([[0, 1, 0], [0, 0, 1], [1, 0, 0]]))


FLAGS = [False, False, True, False, True]


@pytest.mark.parametrize(
    "mask", [FLAGS, numpy.array(FLAGS), numpy.array(FLAGS, dtype=int), pandas.Series(FLAGS), dict(enumerate(FLAGS))]
)
@pytest.mark.parametrize("structure", [networkx.path_graph(5), [[4, 3], [3, 2], [2, 1, 0]], None])
def test_a_mask_names_its_nodes(mask, structure):
    options = {"complex": structure} if structure else {"well_mixed": 5}
    assert simplicial.run(**options, infected=mask, **RATES).parameters.infected == [2, 4]


def test_a_mask_follows_the_graph_or_its_own_index():
    graph = networkx.path_graph("edcba")
    for mask in (numpy.array(FLAGS), pandas.Series(FLAGS), pandas.Series([True, False, True], index=list("cba"))):
        assert simplicial.run(graph, immune=mask, rho0=0.2, **RATES).parameters.immune == ["c", "a"]


@pytest.mark.parametrize(
    ("graph", "message"),
    [(networkx.path_graph(6), "5 entries, but there are 6"), (networkx.path_graph([4, 3, 2, 1, 0]), "either")],
)
def test_a_mask_in_doubt_is_refused(graph, message):
    with pytest.raises(simplicial.InputError, match=message):
        simplicial.run(graph, infected=numpy.array(FLAGS), **RATES)


def test_a_list_of_graphs_is_a_sequence_of_snapshots():
    graphs = [networkx.empty_graph(4), networkx.complete_graph(3), networkx.path_graph(4), networkx.empty_graph(4)]
    for snapshots in (graphs, iter(graphs), [networkx.to_numpy_array(graph) for graph in graphs]):
        described = simplicial.info(snapshots, fill_cliques=True)
        assert described.simplex_counts == [4, 1]
        assert (described.structure.timeline.period, described.structure.timeline.empty_windows) == (4, 2)
    assert "timeline" not in simplicial.info(graphs, temporal=False).structure
    with pytest.warns(simplicial.SimplicialWarning) as heard:
        simplicial.run(graphs, lambda_=1, lambda_delta=1, rho0=0.5, t_max=8)
    assert "each of its cliques" in str(heard[0].message)


@pytest.mark.parametrize(
    "minutes", [lambda n: pandas.Timedelta(minutes=n), lambda n: numpy.timedelta64(n, "m"), datetime.timedelta]
)
def test_a_timedelta_is_a_time_a_duration_and_a_window(minutes):
    rows = [("b", "c", minutes(40), minutes(10)), ("a", "b", minutes(0), minutes(20))]
    frame = pandas.DataFrame(rows, columns=["i", "j", "time", "duration"])
    graph = networkx.Graph((u, v, {"time": time, "duration": length}) for u, v, time, length in rows)
    for given in ({"contacts": frame}, {"contacts": frame.astype(object)}, {"complex": graph}):
        timeline = simplicial.info(**given, temporal=True, contact_window=minutes(10)).structure.timeline
        assert (timeline.period, timeline.empty_windows) == (5, 2)
    with pytest.raises(simplicial.InputError, match="`t_max` is a plain number"):
        simplicial.run(lambda_=1, t_max=minutes(10))


def test_a_message_about_contacts_names_them():
    with pytest.raises(simplicial.InputError, match=r"^`contacts`: line 3"):
        simplicial.info(contacts=pandas.DataFrame({"time": [0, "soon"], "i": [1, 2], "j": [2, 3]}))


def test_a_class_that_is_missing_is_none():
    classes = pandas.Series({0: "a", 1: None, 2: "b"})
    with pytest.warns(simplicial.SimplicialWarning, match="1 of the 3 nodes have no class"):
        simplicial.run(networkx.path_graph(3), classes=classes, by="class", rho0=1, **RATES)


def test_the_fields_are_attributes():
    result = simplicial.run(well_mixed=50, **RATES)
    assert (result.rho.mean, result.mean_field, result.meanField) == (result["rho"]["mean"], 0.5, 0.5)
    with pytest.raises(AttributeError, match="no field rhos"):
        result.rhos  # noqa: B018
