"""What staff have marked and said, on the pages of a student's work."""

from typing import Any

from django import template

from assignments.documents.limits import MAX_FILE_BYTES, MEGABYTE
from assignments.models import Allocation
from grading.attachments import files
from grading.grades import Standing
from grading.models import FinalMark
from grading.services import attaching, rubrics

register = template.Library()


@register.inclusion_tag("marking/parts/staff_word.html", takes_context=True)
def staff_word(context: template.Context, allocation: Allocation) -> dict[str, Any]:
    """The final mark and the comments."""
    return {
        "allocation": allocation,
        "can_withdraw": context["request"].role != "owner" and not context["request"].is_read_only,
        "final_mark": FinalMark.objects.filter(allocation=allocation).select_related("made_by").first(),
        "comments": allocation.comments.select_related("author"),
    }


@register.inclusion_tag("marking/parts/hand_parts.html", takes_context=True)
def hand_parts(context: template.Context, allocation: Allocation, standing: Standing) -> dict[str, Any]:
    """Each part with its rubric, its points and its files."""
    parts, is_owner = rubrics.parts_of(allocation.assignment), context["request"].role == "owner"
    if not parts:
        return {}
    is_read_only = context["request"].is_read_only
    given = dict(allocation.criterion_marks.values_list("criterion", "points"))
    scores = {part.part_id: part.score for part in standing.parts}
    attached = [
        {
            "attachment": x,
            "is_late": bool(standing.terms.days_late(x.created_at)),
            "can_remove": not (is_read_only or (is_owner and attaching.why_kept(x))),
        }
        for x in allocation.attachments.all()
    ]
    return {
        "allocation": allocation,
        "standing": standing,
        "parts": [
            {
                "part": part,
                "score": scores.get(part.pk),
                "criteria": [(x, given.get(x.pk)) for x in part.criteria.all()],
                "files": [x for x in attached if x["attachment"].part_id == part.pk],  # type: ignore[attr-defined]
            }
            for part in parts
        ],
        "closed": is_owner and attaching.why_closed(allocation),
        "is_read_only": is_read_only,
        "ticket": context.get("ticket"),
        "accept": ",".join(f".{extension}" for extension in (*files.SHOWN, *files.KEPT)),
        "megabytes": MAX_FILE_BYTES // MEGABYTE,
        "most_files": files.MAX_FILES,
        "all_megabytes": files.MAX_TOTAL_BYTES // MEGABYTE,
    }
