import pandas as pd
import pytest

import withstand


def test_capacities_from_a_dataframe():
    places = pd.DataFrame({"id": [1, 2], "x": [0, 10], "y": 0, "demand": [8, 2], "capacity": 6})
    result = withstand.solve(places, model="capacitated", facilities=2)
    assert result.objective == pytest.approx(20)
    assert [use["site"] for use in result.capacity_use] == [1, 2]
    assert list(result.sites["unit_saving"]) == pytest.approx([10, 0])
    assert list(result.assignments["everyday_share"]) == pytest.approx([0.75, 0.25, 1])
    assert "1 with 8 of 6" in withstand.solve(places, facilities=2).notes[-1]
