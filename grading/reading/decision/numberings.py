"""Finds a report's own numbers for a pair of wheels: r_b6 and r_b7, where the task says r_b1 and r_b2."""

import re
from collections import defaultdict

from assignments.worksheets.usage import Topic
from grading.reading.mentions.model import Mention
from grading.reading.symbols.vocabulary import Vocabulary

_ENDING = re.compile(r"(.*?[^\W\d])[_ ]?(\d{1,2})")
# As many quantities must bear a number before it counts as a wheel's.
_LEAST_USES = 2


def own_numberings(mentions: list[Mention], vocabulary: Vocabulary) -> dict[str, tuple[str, ...]]:
    """By topic. Only symbols with a qualifier are evidence, since any wheel or link may have an r or a z."""
    unknown = {mention.label.symbol for mention in mentions if not mention.label.matches}
    endings = [ending for symbol in unknown if (ending := _ENDING.fullmatch(symbol))]
    found = {
        topic.key: _numbering(topic, endings, vocabulary)
        for topic in vocabulary.usage.topics
        if topic.numberings
    }
    return {key: numbering for key, numbering in found.items() if numbering}


def _numbering(topic: Topic, endings: list[re.Match[str]], vocabulary: Vocabulary) -> tuple[str, ...]:
    uses: defaultdict[str, set[str]] = defaultdict(set)
    for ending in endings:
        respelt = ending[1] + topic.numberings[0][0]
        for target in vocabulary.index.by_symbol(respelt):
            if target.key in topic.keys and vocabulary.index.qualifiers(respelt, target):
                uses[ending[2]].add(target.key)
    numbers = sorted((number for number, keys in uses.items() if len(keys) >= _LEAST_USES), key=int)
    return tuple(numbers) if len(numbers) == len(topic.numberings[0]) else ()
