"""The figure of regret against the gap."""

import numpy as np
import pytest

import grids
from policies import Bernoulli, ExploreThenCommit, Gaussian, Poisson, design, regret_curve
from proofs_check.paper.figures import plots

POLICY = ExploreThenCommit("20,100,1000")


def curves(policy, arms=None):
    (axes,) = plots.plot_regret({"ours": policy}, arms).axes
    return {line.get_label().split()[0]: line.get_data() for line in axes.lines}


@pytest.mark.parametrize("policy", [POLICY, ExploreThenCommit(grids.minimax(10**100, 4))])
def test_regret_lies_between_the_bounds(policy):
    drawn = curves(policy)
    gaps, regrets = drawn["ours"]
    assert regrets == pytest.approx(regret_curve(policy, gaps))
    assert np.all(drawn["Lower"][1] < regrets)
    assert np.all(regrets < drawn["Proposition"][1])


def test_a_bound_is_drawn_only_where_it_applies():
    assert set(curves(POLICY, Bernoulli(0))) == {"ours", "Proposition"}
    assert set(curves(POLICY, Poisson(0))) == {"ours"}
    assert set(curves(POLICY, Gaussian(0, sigma=2))) == {"ours", "Lower"}
    assert set(curves(ExploreThenCommit(POLICY.grid, [2]))) == {"ours", "Lower"}


def test_the_same_figure_has_the_same_bytes():
    first, second = (plots.plot_regret({"ours": POLICY}, upper=False) for _ in range(2))
    assert plots.render(first, "svg") == plots.render(second, "svg")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("gaps", [(1e-300, 1), (0.5, 1), (0.5, 10**6)])
def test_regret_near_the_largest_float_is_in_view(gaps):
    policy = ExploreThenCommit([2, 10**300])
    figure = plots.plot_regret({"ours": policy}, gaps=gaps, upper=False, lower=False)
    plots.render(figure, "png")
    bottom, top = figure.axes[0].get_ylim()
    regrets = figure.axes[0].lines[0].get_ydata()
    assert bottom < regrets.min() < regrets.max() < top


def test_a_failed_write_keeps_the_old_picture(tmp_path, monkeypatch):
    def fill_the_disk(path, content):
        path.write_text("part")
        raise OSError(28, "No space left on device")

    picture = tmp_path / "regret.png"
    picture.write_text("old")
    figure = plots.plot_regret({"ours": POLICY}, upper=False, lower=False)
    monkeypatch.setattr(type(picture), "write_bytes", fill_the_disk)
    with pytest.raises(grids.InputError, match="No space left"):
        plots.save(figure, picture)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("objective", ["maximum", "ratio", "excess"])
def test_a_design_is_drawn_by_its_objective(objective):
    found = design(1000, 2, objective, sigma=2, gaps=(0, 3))
    (axes,) = plots.plot_design(found).axes
    assert axes.lines[0].get_ydata().max() == pytest.approx(found.value, rel=1e-3)
    assert axes.get_ylim()[0] < found.value < axes.get_ylim()[1]
    assert "σ = 2; gaps from 0 to 3" in axes.get_title()


@pytest.mark.parametrize("prior", ["halfnormal:2", "normal:0.3,0.001", "uniform"])
def test_the_area_under_a_bayes_design_is_its_risk(prior):
    found = design(1000, 2, prior=prior)
    gaps, heights = plots.plot_design(found).axes[0].lines[0].get_data()
    assert np.trapezoid(heights, np.log10(gaps)) == pytest.approx(found.value, rel=2e-3)
