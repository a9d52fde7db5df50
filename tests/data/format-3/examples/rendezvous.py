"""Two robots with lights, by a table of rules. It speaks the line protocol.

    nearg check --protocol viglietta-2 --exec 'python3 examples/rendezvous.py S1 S0 O1 H0'

A rule is a move (Stay, Half-way, to the Other) and the new colour. With full lights there is one
for each (own, other) colour in rising order; with external lights, one for each of the other's.
"""

import json
import math
import sys
from fractions import Fraction

SHARES = {"S": Fraction(0), "H": Fraction(1, 2), "O": Fraction(1)}
RULES = sys.argv[1:]

for line in sys.stdin:
    request = json.loads(line)
    if not request["robots"]:
        print(json.dumps({"move": [0, 0]}), flush=True)
        continue
    other = request.get("lights", [0])[0]
    rule = RULES[request.get("light", 0) * math.isqrt(len(RULES)) + other]
    answer: dict[str, object] = {
        "move": [str(Fraction(c) * SHARES[rule[0]]) for c in request["robots"][0]]}
    if "lights" in request:
        answer["light"] = int(rule[1:])
    print(json.dumps(answer), flush=True)
