"""Known mechanisms, tried on many layouts of nails in the same ground."""

from snailpy.core.ground.records import Ground
from snailpy.core.jit import entry
from snailpy.core.mechanisms.nail_work import nail_work
from snailpy.core.mechanisms.records import Jump
from snailpy.core.nails.bond import place_nails
from snailpy.core.nails.records import NailTables
from snailpy.core.records import Floats, Integers, RecordTable
from snailpy.core.variations import Variations, load_variation


@entry
def screen_layouts(
    ground: Ground,
    nails: NailTables,
    jumps: RecordTable[Jump],
    starts: Integers,
    needed: Floats,
    variations: Variations,
    passes: RecordTable[bool],
) -> bool:
    """Write whether each layout's nails, at full capacity, resist the work that each one needs.

    Mechanism k has the jumps from starts[k] to starts[k + 1]. False if the nails need more room.
    """
    for row in range(len(variations.values)):
        load_variation(variations, row)
        if not place_nails(ground, nails):
            return False
        passes[row] = True
        for k in range(len(needed)):
            if nail_work(nails, jumps[starts[k] : starts[k + 1]]) < needed[k]:
                passes[row] = False
                break
    return True
