"""The topics of our programs, in the order of the report, and the programs that each brings."""

# buildifier: disable=unsorted-dict-items
TOPICS = {
    "paper": ["tight_instances", "random_functions"],
    "orders": [],
    "theorems": [],
    "decompositions": [],
    "circuits": [],
    "reach": [],
    "sdd": [],
    "weighted": [],
    "quantum": ["simulate"],
}

PROGRAMS = ["aggregate", "draw", "measure", "reproduce"] + [name for names in TOPICS.values() for name in names]
