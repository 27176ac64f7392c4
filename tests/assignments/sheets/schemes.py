"""Schemes that no bundled task has: every group kind, moving and inclined guides, offsets."""

from assignments.catalogue import Task, bundled_task


def edited(code, change):
    """Variant 1 of a bundled task, after `change` has altered its file."""
    content = bundled_task(code).model_dump(mode="json")
    change(content)
    return Task.model_validate(content).problem(1)


def with_linkage(pivots, groups, points=(), direction="right"):
    links = [link for group in groups for link in group["links"]]
    linkage = {
        "pivots": {"O": [0, 0], **pivots},
        "crank": {"length": 0.1, "speed": "n1", "direction": "ccw"},
        "groups": groups,
        "points": list(points),
        "bodies": [{"link": n, "mass": 4 * n, "inertia": 0.05, "distance": 0.06 * (n < 5)} for n in links],
        "load": {"link": links[-1], "direction": direction, "working": [[0, 900], [1, 400]]},
    }
    return edited("4", lambda content: content["scheme"].update(linkage=linkage))


def rod(links, pin, joint, length, **guide):
    return {
        "kind": "RRP",
        "links": links,
        "pin": pin,
        "joint": joint,
        "length": length,
        "guide": guide,
        "side": "ahead",
    }


LEVER = {"kind": "RPR", "links": [2, 3], "pins": ["A", "B"]}
FOUR_BAR = {
    "kind": "RRR",
    "links": [2, 3],
    "pins": ["A", "C"],
    "joint": "B",
    "lengths": [0.4, 0.3],
    "side": "left",
}

UNUSUAL = {
    "two blocks on one pin": with_linkage(
        {"B": [0, -0.3]},
        [
            LEVER,
            {"kind": "PRP", "links": [4, 5], "joint": "C", "guides": [{"link": 3}, {"through": [0, 0.25]}]},
        ],
    ),
    "offset slot and inclined guide": with_linkage(
        {"B": [0.05, -0.3]},
        [{**LEVER, "offset": 0.05}, rod([4, 5], "C", "D", 0.35, through=[0.2, 0.3], angle=20)],
        [{"name": "C", "link": 3, "distance": 0.5, "angle": -10}],
    ),
    "coupler point and slanted yoke": with_linkage(
        {"C": [0.4, -0.1]},
        [
            FOUR_BAR,
            {
                "kind": "RPP",
                "links": [4, 5],
                "pin": "D",
                "joint": "E",
                "guide": {"through": [0, 0.45]},
                "slot_angle": 70,
            },
        ],
        [{"name": "D", "link": 2, "distance": 0.28, "angle": 35}],
    ),
    "slider-crank": with_linkage({}, [rod([2, 3], "A", "B", 0.4, through=[0, 0.03])], direction="left"),
    "slider on the crank": with_linkage(
        {"C": [0.08, -0.05]},
        [rod([2, 3], "C", "B", 0.22, link=1), rod([4, 5], "B", "D", 0.6, through=[0, -0.05])],
    ),
    "yoke on a rocker": with_linkage(
        {"C": [0.4, -0.1], "F": [0.55, 0.05]},
        [
            FOUR_BAR,
            {
                "kind": "RPP",
                "links": [4, 5],
                "pin": "F",
                "joint": "D",
                "guide": {"link": 3},
                "slot_angle": 90,
            },
            rod([6, 7], "D", "E", 0.45, through=[0, -0.2]),
        ],
    ),
}
