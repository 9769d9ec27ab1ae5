"""Braess's network as a traffic equilibrium in Pyomo. The argument is the path of the `slackline` command."""

import sys

import pyomo.environ as pyo
from pyomo.mpec import Complementarity, complements

ROUTES = {"north": ["a", "b"], "south": ["c", "d"], "bridge": ["a", "e", "d"]}
FREE_MINUTES = {"a": 10, "b": 30, "c": 30, "d": 10, "e": 2}
CAPACITIES = {"a": 2, "b": 6, "c": 6, "d": 2, "e": 6}
DEMAND = 6


def minutes(model: pyo.ConcreteModel, link: str) -> pyo.NumericValue:
    load = sum(model.flow[route] for route, links in ROUTES.items() if link in links)
    return FREE_MINUTES[link] * (1 + 0.15 * (load / CAPACITIES[link]) ** 4)


def wardrop(model: pyo.ConcreteModel, route: str) -> tuple:
    return complements(model.flow[route] >= 0, sum(minutes(model, link) for link in ROUTES[route]) >= model.time)


model = pyo.ConcreteModel()
model.flow = pyo.Var(list(ROUTES), initialize=0)
model.time = pyo.Var(initialize=0)
model.wardrop = Complementarity(list(ROUTES), rule=wardrop)
model.demand = pyo.Constraint(expr=sum(model.flow.values()) == DEMAND)

result = pyo.SolverFactory("path", executable=sys.argv[1]).solve(model)
pyo.assert_optimal_termination(result)
print(f"{model.time.value:.2f} minutes, {model.flow['bridge'].value:.2f} over the bridge")
