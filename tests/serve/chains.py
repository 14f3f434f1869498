"""A small supply chain, for the tests of the report and of the planning page."""

import itertools
import random

DEPOTS = """id,x,y,today,fixed_cost,closing_cost,handling_cost,capacity,failure_prob
West,40,60,yes,300000,40000,12,26000,0.05
North,230,310,no,250000,40000,9,26000,0.04
Middle,220,150,yes,2500000,70000,15,26000,0.02
East,420,120,no,280000,40000,10,26000,0.06
Corner,440,330,no,3000000,40000,10,26000,0.03
"""
PLANTS = """id,x,y,product,capacity,unit_cost,fixed_cost,failure_prob
Mill,-80,200,dry,30000,5,0,0.03
Dairy,250,-60,fresh,15000,8,0,0.05
Port,520,220,,14000,20,90000,0.01
Far quay,700,-150,,14000,20,5000000,0.01
"""


def customers():
    """Twelve towns, each with a row for two products."""
    draw = random.Random(2).randint
    rows = ["id,x,y,region,product,demand,penalty"]
    for row, column in itertools.product(range(3), range(4)):
        at = f"{140 * column + draw(0, 40)},{150 * row + draw(0, 40)}"
        town = f"Town {4 * row + column},{at},{'hills' if column < 2 else 'coast'}"
        rows += [f"{town},dry,{draw(1000, 3000)},900", f"{town},fresh,{draw(400, 1500)},1200"]
    return "\n".join(rows)


def chain(cli):
    """Writes the files, and returns the arguments that read them."""
    places = cli.write("customers.csv", customers())
    sites, sources = cli.write("depots.csv", DEPOTS), cli.write("plants.csv", PLANTS)
    return [places, f"--sites={sites}", f"--sources={sources}", "--inbound-rate=0.3"]
