"""The proofs of one layout, in the order that finds a failure soonest."""

from collections.abc import Generator
from contextlib import closing

from snailpy.checks.checklist import Checker
from snailpy.model.cases import LoadCase
from snailpy.parallel.threads import streamed
from snailpy.stability.stages import Stage, StageStudy, stages_of

Task = LoadCase | StageStudy

# A proved F is always a little under that of the worst mechanism, so the screens ask for more than
# the required F: at first by the least gap, and then by as much as the proofs show. All layouts are
# asked for up to the usual gap, and those with the same rows for up to the widest.
LEAST_GAP, USUAL_GAP, _WIDEST_GAP = 1.01, 1.025, 1.4


def attempted(checker: Checker, in_full: bool) -> Generator[Task, None, None]:
    """Yield each load case and stage once its proof is tried. The reader may stop at a failure.

    Unless `in_full`, a proof gets only the usual effort.
    """
    every = list(stages_of(checker.section))
    order = sorted(range(len(every)), key=lambda k: _urgency(every[k], len(checker.section.nails)))
    begun: dict[int, StageStudy] = {}
    # A glance at every stage comes first, since a mechanism that fails one is soon found.
    with closing(streamed(lambda k: StageStudy(every[k]), order, ahead=1)) as studies:
        for number, study in zip(order, studies, strict=True):
            if study.fails:
                yield study
            begun[number] = study
    stages = [begun[number] for number in range(len(every))]

    def tried(task: Task) -> Task:
        bracket = checker.study_of(task).bracket if isinstance(task, LoadCase) else task.bracket
        if bracket and not bracket.proves() and in_full and bracket.may_prove:
            bracket.narrow()
        return task

    tasks: list[Task] = [case for case in checker.cases if case.section.method == "all"]
    tasks += sorted(stages, key=lambda study: study.proved_margin if study.is_in_doubt else 1.0)
    yield from streamed(tried, tasks, ahead=1)
    checker.take_stages(stages)


def _urgency(stage: Stage, lifts: int) -> tuple[bool, int]:
    """The last lift and the second are the likeliest to kick out, and then those next to them."""
    return stage.is_open, min(abs(stage.lift.number - 2), lifts - stage.lift.number)


def target_after(upper: float, likely: float, required: float) -> float:
    """The F to ask of mechanisms, after a layout was not proved.

    `upper` was its worst mechanism's F, and `likely` about what could be proved.
    """
    gap = min(upper / likely, _WIDEST_GAP) if likely else 1.0
    return max(max(gap, LEAST_GAP) * required, 1.003 * min(upper, _WIDEST_GAP * required))
