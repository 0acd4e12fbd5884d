from .capacity import tube_capacity as tube_capacity
from .shell import shell_capacity as shell_capacity
from .tube import Tube as Tube
